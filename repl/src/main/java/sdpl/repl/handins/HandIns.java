package sdpl.repl.handins;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;

/** Finds every file in a folder or a zip, and its text. Nothing is unpacked to a disk. */
public final class HandIns {
  private static final int MEGABYTES_FOR_A_CLASS = 128;
  private static final int MEGABYTES_FOR_A_STUDENT = 20;
  private static final Pattern LITTER =
      Pattern.compile("(?s)(.*/)?(\\.(?!\\.?/)|__MACOSX/|~\\$|Thumbs\\.db$|desktop\\.ini$).*");
  private static final Pattern BY_HAND =
      Pattern.compile("pdf|png|jpe?g|gif|bmp|tiff?|heic|webp|svg|doc|odt|rtf|pages|pptx?|xlsx?");

  /** Where a file is: for messages, for a table of marks, and inside how many zips. */
  private record Place(String path, String name, int depth, @Nullable Archive archive) {
    Place inside(String entry, Archive zip, boolean keepsName) {
      return new Place(path + "/" + entry, keepsName ? name + "/" + entry : entry, depth + 1, zip);
    }
  }

  private final List<HandIn> found = new ArrayList<>();

  private HandIns() {}

  /**
   * The files of a folder, of a zip, or the one file at a path.
   *
   * @param isOneOfSeveral whether a folder's own name is needed to tell its files from others
   */
  public static List<HandIn> at(Path path, boolean isOneOfSeveral) {
    HandIns all = new HandIns();
    Path whole = path.toAbsolutePath().normalize();
    String own = String.valueOf(whole.getFileName());
    if (!Files.isDirectory(path)) {
      all.addFile(path, own, isOneOfSeveral);
      return all.found;
    }
    for (Path file : Disk.find(path, name -> true)) {
      String within = whole.relativize(file.toAbsolutePath().normalize()).toString();
      String name = isOneOfSeveral ? own + "/" + within : within;
      if (LITTER.matcher(within.replace('\\', '/')).matches()) {
        all.found.add(new HandIn.Litter(file.toString(), name));
      } else {
        all.addFile(file, name, true);
      }
    }
    return all.found;
  }

  private void addFile(Path file, String name, boolean keepsName) {
    Place place = new Place(file.toString(), name, 0, null);
    attempt(
        place,
        () -> {
          if (StoredFile.extensionOf(name).equals("zip")) {
            Archive zip = new Archive(MEGABYTES_FOR_A_CLASS, null);
            zip.read(
                file,
                (entry, contents) ->
                    addEntry(place.inside(entry, zip, keepsName), entry, contents));
          } else {
            refuseByName(name);
            add(place, new DiskFile(file).read(file.toString(), Limits.INPUT_BYTES + 1));
          }
        });
  }

  private void addEntry(Place place, String entry, Archive.Contents contents) {
    if (LITTER.matcher(entry).matches()) {
      found.add(new HandIn.Litter(place.path, place.name));
      return;
    }
    attempt(
        place,
        () -> {
          refuseByName(entry);
          add(place, contents.open().readNBytes(Limits.INPUT_BYTES + 1));
        });
  }

  /** Reading that may fail. */
  @FunctionalInterface
  private interface Work {
    void run() throws IOException;
  }

  /**
   * A zip that is refused halfway gives none of its files, so that no mark rests on a part of it.
   */
  private void attempt(Place place, Work work) {
    int before = found.size();
    Failure reason;
    try {
      work.run();
      if (found.size() > before) {
        return;
      }
      reason = Failure.error("the archive is empty");
    } catch (IOException e) {
      reason = Failure.error("it cannot be read as a zip: " + Disk.reason(e));
    } catch (Failure failure) {
      reason = failure;
    }
    found.subList(before, found.size()).clear();
    found.add(new HandIn.Unreadable(place.path, place.name, reason));
  }

  private static void refuseByName(String name) {
    String extension = StoredFile.extensionOf(name);
    if (BY_HAND.matcher(extension).matches()) {
      throw byHand("a ." + extension + " file");
    }
  }

  private static Failure byHand(String what) {
    return Failure.error("it is " + what + ", and needs marking by hand");
  }

  private void add(Place place, byte[] bytes) throws IOException {
    if (bytes.length > Limits.INPUT_BYTES) {
      throw Limits.inputTooLong().note(place.path + " is too large.");
    }
    String start = new String(bytes, 0, Math.min(8, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.startsWith("PK\003\004")) {
      addZip(place, bytes);
      return;
    }
    if (start.matches("(?s)(%PDF|\u0089PNG|\u00ff\u00d8\u00ff|GIF8|\\{\\\\rtf).*")) {
      throw byHand("a PDF, a picture or rich text");
    }
    TextFile text = TextFile.decode(bytes, place.path);
    boolean isHtml = StoredFile.extensionOf(place.name).matches("x?html?");
    found.add(
        new HandIn.Legible(
            place.path,
            place.name,
            isHtml ? new TextFile(Documents.ofHtml(text.text()), text.charset(), false) : text));
  }

  /** A Word document is a zip too. */
  private void addZip(Place place, byte[] bytes) throws IOException {
    Archive zip = new Archive(MEGABYTES_FOR_A_STUDENT, place.archive);
    if (StoredFile.extensionOf(place.name).equals("docx")) {
      zip.read(
          bytes,
          (entry, contents) -> {
            if (entry.equals("word/document.xml")) {
              String text =
                  Documents.ofWord(
                      new String(contents.open().readAllBytes(), StandardCharsets.UTF_8));
              found.add(
                  new HandIn.Legible(
                      place.path, place.name, new TextFile(text, StandardCharsets.UTF_8, false)));
            }
          });
    } else if (place.depth >= Archive.DEEPEST) {
      throw Failure.limit(
          "the archive is too deep: zips are opened only "
              + Archive.DEEPEST
              + " inside each other");
    } else {
      zip.read(
          bytes, (entry, contents) -> addEntry(place.inside(entry, zip, true), entry, contents));
    }
  }
}
