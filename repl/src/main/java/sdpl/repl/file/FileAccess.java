package sdpl.repl.file;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides which files the names in commands mean, and whether they may be used. */
public interface FileAccess {
  /** The user's own: any file, from the current folder. */
  FileAccess FREE =
      new FileAccess() {
        @Override
        public Path forReading(String name, @Nullable Path loading) {
          return loading == null ? forWriting(name) : loading.resolveSibling(forWriting(name));
        }

        @Override
        public Path forWriting(String name) {
          return Disk.path(
              name.startsWith("~/")
                  ? Objects.requireNonNullElse(
                          System.getenv("HOME"), System.getProperty("user.home"))
                      + name.substring(1)
                  : name);
        }
      };

  /** The file to read. A name in a file that is being loaded is taken from that file's folder. */
  Path forReading(String name, @Nullable Path loading);

  Path forWriting(String name);
}
