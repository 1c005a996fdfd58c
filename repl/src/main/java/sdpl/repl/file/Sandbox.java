package sdpl.repl.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;

/**
 * For a transcript from anyone: it reads only in its own folder, and writes only in a scratch
 * folder.
 */
public final class Sandbox implements FileAccess, AutoCloseable {
  private final @Nullable Path folder;
  private @Nullable Path scratch;

  /** With no transcript file, as for a lesson in the jar, nothing can be read. */
  public Sandbox(@Nullable Path transcript) {
    this.folder = transcript == null ? null : transcript.toAbsolutePath().getParent();
  }

  @Override
  public Path forReading(String name, @Nullable Path loading) {
    Failure outside =
        Failure.error(
            "cannot read " + name + ": a transcript reads only files in its own folder and below");
    if (folder == null) {
      throw outside;
    }
    try {
      Path root = folder.toRealPath();
      Path path =
          (loading == null
                  ? root.resolve(Disk.path(name))
                  : loading.resolveSibling(Disk.path(name)))
              .normalize();
      // The first test needs no disk, so nothing is learnt of what lies outside.
      if (!path.startsWith(root)
          || !path.toRealPath().startsWith(root)
          || !Files.isRegularFile(path)) {
        throw outside;
      }
      return path.toRealPath();
    } catch (IOException e) {
      Failure failure = Failure.error("cannot read " + name + ": " + Disk.reason(e));
      throw scratch == null
          ? failure
          : failure.note(
              "A transcript reads from its own folder, and not from the scratch folder that it"
                  + " writes to.");
    }
  }

  @Override
  public Path forWriting(String name) {
    Path relative = Disk.path(name).normalize();
    if (relative.getRoot() != null || relative.startsWith("..") || name.startsWith("~")) {
      throw Failure.error(
          "cannot write " + name + ": a transcript writes only into its scratch folder");
    }
    try {
      scratch = scratch == null ? Files.createTempDirectory("sdpl-replay") : scratch;
      Path path = scratch.resolve(relative);
      Files.createDirectories(requireNonNull(path.getParent()));
      return path;
    } catch (IOException e) {
      throw Failure.error("cannot write " + name + ": " + Disk.reason(e));
    }
  }

  @Override
  public void close() {
    if (scratch != null) {
      Disk.delete(scratch);
    }
  }
}
