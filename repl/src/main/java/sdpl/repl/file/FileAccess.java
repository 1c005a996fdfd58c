package sdpl.repl.file;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which files the names in commands mean, and whether they may be used. */
public interface FileAccess {
  /** The file to read. A name in a file that is being loaded is taken from that file's folder. */
  StoredFile forReading(String name, @Nullable StoredFile loading);

  StoredFile forWriting(String name);

  /** For completion: the names in a folder, with a slash after each that is a folder too. */
  default List<String> list(String folder) {
    return List.of();
  }
}
