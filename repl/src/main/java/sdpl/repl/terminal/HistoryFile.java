package sdpl.repl.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import sdpl.repl.disk.Disk;

/**
 * The history on disk: one entry to a line, in UTF-8, with {@code \n} for a line break and {@code
 * \\} for a backslash. It is only ever appended to, so two REPLs at once lose nothing, and damage
 * stays in its own line.
 */
final class HistoryFile {
  /** Only this much of the end of the file is read. */
  private static final int BYTES_READ = 1 << 20;

  private final Path path;

  HistoryFile(Path path) {
    this.path = path;
  }

  static HistoryFile standard() {
    String state = Objects.requireNonNullElse(System.getenv("XDG_STATE_HOME"), "");
    Path folder =
        Disk.path(state).isAbsolute()
            ? Disk.path(state)
            : Disk.FILES.forWriting("~/.local/state").path();
    return new HistoryFile(folder.resolve("sdpl").resolve("history"));
  }

  List<String> entries() {
    if (!Files.isRegularFile(path)) {
      return List.of();
    }
    try (InputStream stream = Files.newInputStream(path)) {
      long skipped = stream.skip(Math.max(0, Files.size(path) - BYTES_READ));
      return new String(stream.readNBytes(BYTES_READ), UTF_8)
          .lines()
          .skip(skipped > 0 ? 1 : 0)
          .filter(
              line ->
                  !line.isBlank()
                      && line.chars().noneMatch(c -> c == 0xfffd || (c < ' ' && c != '\t')))
          .map(HistoryFile::unescape)
          .toList();
    } catch (IOException unreadable) {
      return List.of();
    }
  }

  void append(String entry) throws IOException {
    Path folder = requireNonNull(path.getParent());
    Files.createDirectories(folder);
    keepPrivate(folder, "rwx------");
    try (FileChannel file =
            FileChannel.open(
                path,
                StandardOpenOption.CREATE,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE);
        FileLock lock = file.lock()) {
      keepPrivate(path, "rw-------");
      ByteBuffer last = ByteBuffer.allocate(1);
      boolean isCutShort =
          lock.isValid()
              && file.size() > 0
              && file.read(last, file.size() - 1) == 1
              && last.get(0) != '\n';
      String line =
          (isCutShort ? "\n" : "")
              + entry.replace("\\", "\\\\").replaceAll("\r\n?|\n", "\\\\n")
              + "\n";
      Channels.newOutputStream(file.position(file.size())).write(line.getBytes(UTF_8));
    }
  }

  /** This also mends what an earlier release made. Some file systems have no such permissions. */
  private static void keepPrivate(Path file, String permissions) {
    try {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
    } catch (IOException | UnsupportedOperationException notOurs) {
      // The history is still worth keeping.
    }
  }

  private static String unescape(String line) {
    return Arrays.stream(line.split("\\\\\\\\", -1))
        .map(part -> part.replace("\\n", "\n"))
        .collect(joining("\\"));
  }
}
