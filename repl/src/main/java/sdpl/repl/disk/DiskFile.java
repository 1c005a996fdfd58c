package sdpl.repl.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.repl.file.StoredFile;

/** A file on a disk. */
public record DiskFile(Path path) implements StoredFile {
  @Override
  public boolean exists() {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public boolean isPlainFile() {
    return Files.isRegularFile(path);
  }

  @Override
  public boolean isSameAs(StoredFile other) {
    try {
      return other instanceof DiskFile file && Files.isSameFile(path, file.path);
    } catch (IOException gone) {
      return false;
    }
  }

  @Override
  public String shortName() {
    return String.valueOf(path.getFileName());
  }

  @Override
  public byte[] read(String name, int mostBytes) {
    if (Files.isDirectory(path)) {
      throw Failure.error("cannot read " + name + ": it is a folder");
    }
    try (InputStream stream = Files.newInputStream(path)) {
      return stream.readNBytes(mostBytes);
    } catch (IOException e) {
      throw Failure.error("cannot read " + name + ": " + Disk.reason(e));
    }
  }

  /** Writes beside the file and then renames, so that a failure leaves the old file as it was. */
  @Override
  public void write(String name, byte[] bytes) {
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
      throw Failure.error("cannot write " + name + ": " + Disk.reason(e));
    } finally {
      if (temporary != null) {
        var unused = temporary.toFile().delete();
      }
    }
  }

  @Override
  public Optional<StoredFile> neighbour(String name, StoredFile root) {
    try {
      Path top = ((DiskFile) root).folder();
      Path wanted = folder().resolve(Disk.path(name)).normalize();
      // The first test needs no disk, so nothing is learnt of what lies outside.
      if (!wanted.startsWith(top)) {
        return Optional.empty();
      }
      Path real = Files.exists(wanted) ? wanted.toRealPath() : wanted;
      return real.startsWith(top) ? Optional.of(new DiskFile(real)) : Optional.empty();
    } catch (IOException e) {
      throw Failure.error("cannot read " + name + ": " + Disk.reason(e));
    }
  }

  private Path folder() throws IOException {
    return requireNonNull(path.toAbsolutePath().getParent()).toRealPath();
  }
}
