package sdpl.repl.file;

import java.util.Locale;
import java.util.Optional;

/** A file, on a disk or in memory. It need not exist yet. A name is what messages call it. */
public interface StoredFile {
  /** Whether anything at all has this file's name. */
  boolean exists();

  boolean isPlainFile();

  boolean isSameAs(StoredFile other);

  /** The last part of its name. */
  String shortName();

  /** Its first bytes, up to a count. */
  byte[] read(String name, int mostBytes);

  /** Writes it whole, or leaves it as it was. */
  void write(String name, byte[] bytes);

  /**
   * The file that a name means from this file's folder, if that lies in the folder of a root or
   * below.
   */
  Optional<StoredFile> neighbour(String name, StoredFile root);

  static String extensionOf(String name) {
    return name.contains(".")
        ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
        : "";
  }
}
