package sdpl.repl.transcript;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import sdpl.failure.Failure;
import sdpl.repl.file.Disk;
import sdpl.repl.text.Resources;

/** The lessons that ship in the jar. */
public final class Course {
  private static final String FOLDER = "transcripts/";

  private Course() {}

  /** The names of the lessons, such as {@code 01-first-steps}, in order. */
  public static List<String> lessons() {
    URL folder = requireNonNull(Course.class.getResource("/" + FOLDER));
    try {
      Stream<String> files =
          folder.openConnection() instanceof JarURLConnection jar
              ? jar.getJarFile().stream()
                  .map(ZipEntry::getName)
                  .filter(name -> name.startsWith(FOLDER))
                  .map(name -> name.substring(FOLDER.length()))
              : Disk.find(Path.of(folder.toURI()), "md").stream()
                  .map(path -> path.getFileName().toString());
      return files
          .filter(name -> name.endsWith(".md"))
          .map(name -> name.substring(0, name.length() - 3))
          .sorted()
          .toList();
    } catch (IOException | URISyntaxException e) {
      throw Failure.error("cannot read the lessons from the jar: " + e.getMessage());
    }
  }

  /** The lesson with this number, or those that have these letters in their names. */
  public static List<String> matching(String name) {
    String wanted = name.toLowerCase(Locale.ROOT).replaceAll("\\.md$", "").replace(' ', '-');
    return lessons().stream()
        .filter(
            lesson ->
                wanted.matches("[0-9]+")
                    ? lesson.matches("0*" + wanted + "-.*")
                    : lesson.contains(wanted))
        .toList();
  }

  public static List<String> lines(String lesson) {
    return Resources.read(Course.class, "/" + FOLDER + lesson + ".md").lines().toList();
  }

  public static String title(String lesson) {
    return lines(lesson).get(0).replaceFirst("^#+ *([0-9]+\\. )?", "");
  }
}
