package sdpl.repl.file;

import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;

/**
 * For a transcript from anyone: it reads only in its own folder, and what it writes is thrown away.
 */
public final class Sandbox implements FileAccess {
  private final @Nullable StoredFile transcript;
  private final MemoryFiles scratch = new MemoryFiles();

  /** With no transcript file, as for a lesson in the jar, nothing can be read. */
  public Sandbox(@Nullable StoredFile transcript) {
    this.transcript = transcript;
  }

  @Override
  public StoredFile forReading(String name, @Nullable StoredFile loading) {
    StoredFile file =
        transcript == null
            ? null
            : (loading == null ? transcript : loading).neighbour(name, transcript).orElse(null);
    if (file == null || (file.exists() && !file.isPlainFile())) {
      throw Failure.error(
          "cannot read " + name + ": a transcript reads only files in its own folder and below");
    }
    if (!file.exists() && !scratch.list("").isEmpty()) {
      throw Failure.error("cannot read " + name + ": there is no such file or folder")
          .note(
              "A transcript reads from its own folder, and not from the scratch folder that it"
                  + " writes to.");
    }
    return file;
  }

  @Override
  public StoredFile forWriting(String name) {
    if (name.matches("([/\\\\~]|[A-Za-z]:|\\.\\.[/\\\\]).*")) {
      throw Failure.error(
          "cannot write " + name + ": a transcript writes only into its scratch folder");
    }
    return scratch.forWriting(name);
  }
}
