package sdpl.repl.transcripts;

import java.util.List;
import java.util.Locale;
import sdpl.repl.text.Resources;

/** The lessons that ship in the jar. */
public final class Course {
  /** The table that a lesson fits. It is found even where there is no such file. */
  public static final String TABLE = "misra.csv";

  public static final String SHEET = "sheet.sdpl";

  private static final String FOLDER = "transcripts/";

  private Course() {}

  /** The names of the lessons, such as {@code 01-first-steps}, in order. */
  public static List<String> lessons() {
    // A browser cannot list a folder.
    return Resources.read(Course.class, "lessons.txt").lines().toList();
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
    return file(lesson + ".md").lines().toList();
  }

  public static String file(String name) {
    return Resources.read(Course.class, "/" + FOLDER + name);
  }

  public static String title(String lesson) {
    return lines(lesson).get(0).replaceFirst("^#+ *([0-9]+\\. )?", "");
  }
}
