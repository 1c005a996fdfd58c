package sdpl.repl.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sdpl.failure.Failure;

/** Writes files whole or not at all, and finds them in folders. */
public final class Disk {
  private Disk() {}

  /** Writes beside the file and then renames, so that a failure leaves the old file as it was. */
  public static void write(Path path, String name, byte[] bytes) {
    Path temporary = null;
    try {
      boolean exists = Files.exists(path);
      Path target = exists ? path.toRealPath() : path.toAbsolutePath();
      if (exists && !(Files.isRegularFile(target) && Files.isWritable(target))) {
        throw new FileSystemException(name, null, "it is not a file that can be written");
      }
      temporary = target.resolveSibling(".sdpl-" + Long.toHexString(System.nanoTime()) + ".tmp");
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        Channels.newOutputStream(channel).write(bytes);
        channel.force(true);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failure.error("cannot write " + name + ": " + reason(e));
    } finally {
      if (temporary != null) {
        delete(temporary);
      }
    }
  }

  /** The path itself, or for a folder, the files in and below it that have the extension. */
  public static List<Path> find(Path path, String extension) {
    return find(path, name -> extensionOf(name).equals(extension));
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

  public static String extensionOf(String name) {
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }

  public static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw Failure.error(name + " is not a file name here: " + e.getReason());
    }
  }

  /** Deletes a file or a folder of our own, if it can. */
  static void delete(Path path) {
    try (Stream<Path> all = Files.walk(path)) {
      for (Path each : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    } catch (IOException | UncheckedIOException gone) {
      // At worst a temporary file is left behind.
    }
  }

  /** The cause, without the path, which may be a scratch folder's. */
  public static String reason(IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "there is no such file or folder"
            : e instanceof AccessDeniedException
                ? "permission denied"
                : e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
  }
}
