package sdpl.repl.handins;

import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;

/** Reads zips in memory, within limits on all that one of them unpacks to. */
final class Archive {
  static final int DEEPEST = 3;
  private static final int MOST_FILES = 20_000;

  /** What old Windows programs write names in. A name that is marked as UTF-8 is read as that. */
  private static final Charset DOS = Charset.forName("IBM437");

  /** The contents of a file in a zip. It can be opened once. */
  @FunctionalInterface
  interface Contents {
    InputStream open() throws IOException;
  }

  /** What is done with each file. */
  @FunctionalInterface
  interface Visitor {
    void visit(String name, Contents contents) throws IOException;
  }

  private final int megabytes;
  private final @Nullable Archive outer;
  private long bytesRead;
  private int files;

  /** What is unpacked counts against the limits of the {@code outer} archive too. */
  Archive(int megabytes, @Nullable Archive outer) {
    this.megabytes = megabytes;
    this.outer = outer;
  }

  /** A zip on a disk has a directory, so what is never opened is never unpacked. */
  void read(Path path, Visitor visitor) throws IOException {
    try (ZipFile zip = open(path)) {
      if (zip.size() > MOST_FILES) {
        throw tooManyFiles();
      }
      for (ZipEntry entry :
          zip.stream()
              .filter(each -> !each.isDirectory())
              .sorted(Comparator.comparing(ZipEntry::getName))
              .toList()) {
        visitor.visit(entry.getName().replace('\\', '/'), () -> counted(zip.getInputStream(entry)));
        requireRoom();
      }
    }
  }

  void read(byte[] bytes, Visitor visitor) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), DOS)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (++files > MOST_FILES) {
          throw tooManyFiles();
        }
        InputStream contents = counted(zip);
        if (!entry.isDirectory()) {
          visitor.visit(entry.getName().replace('\\', '/'), () -> contents);
        }
        contents.transferTo(OutputStream.nullOutputStream());
        requireRoom();
      }
    } catch (IllegalArgumentException malformedName) {
      throw new ZipException("a name in it is damaged");
    }
  }

  private static ZipFile open(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile(), StandardCharsets.UTF_8);
    } catch (ZipException notUtf8) {
      return new ZipFile(path.toFile(), DOS);
    }
  }

  private InputStream counted(InputStream stream) {
    return new FilterInputStream(stream) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        requireRoom();
        int count = super.read(buffer, offset, length);
        for (Archive archive = Archive.this; archive != null; archive = archive.outer) {
          archive.bytesRead += Math.max(0, count);
        }
        return count;
      }
    };
  }

  private void requireRoom() {
    if (bytesRead > (long) megabytes << 20) {
      throw Failure.limit("the archive is too large: it unpacks to over " + megabytes + " MB");
    }
  }

  private static Failure tooManyFiles() {
    return Failure.limit(
        "the archive is too large: it has over " + Limits.count(MOST_FILES, "file"));
  }
}
