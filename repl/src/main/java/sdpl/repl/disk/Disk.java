package sdpl.repl.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.repl.file.FileAccess;
import sdpl.repl.file.StoredFile;

/** The user's own files: any at all, named from the current folder. */
public final class Disk implements FileAccess {
  public static final Disk FILES = new Disk();

  private Disk() {}

  @Override
  public DiskFile forReading(String name, @Nullable StoredFile loading) {
    return loading instanceof DiskFile outer
        ? new DiskFile(outer.path().resolveSibling(forWriting(name).path()))
        : forWriting(name);
  }

  @Override
  public DiskFile forWriting(String name) {
    return new DiskFile(
        path(
            name.startsWith("~/")
                ? Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"))
                    + name.substring(1)
                : name));
  }

  @Override
  public List<String> list(String folder) {
    try (Stream<Path> entries = Files.list(forWriting(folder.isEmpty() ? "." : folder).path())) {
      return entries
          .map(entry -> entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
          .toList();
    } catch (IOException | UncheckedIOException | Failure unreadable) {
      return List.of();
    }
  }

  /** The path itself, or for a folder, the files in and below it that have the extension. */
  public static List<Path> find(Path path, String extension) {
    return find(path, name -> StoredFile.extensionOf(name).equals(extension));
  }

  public static List<Path> find(Path path, Predicate<String> wanted) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> all = Files.walk(path.resolve("."))) {
      return all.filter(Files::isRegularFile)
          .map(Path::normalize)
          .filter(file -> wanted.test(file.toString()))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw Failure.error("cannot read " + path + ": " + reason(e));
    } catch (UncheckedIOException e) {
      throw Failure.error(
          "cannot read all of " + path + ": " + reason(requireNonNull(e.getCause())));
    }
  }

  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw Failure.error(name + " is not a file name here: " + e.getReason());
    }
  }

  /** The cause, without the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
  }
}
