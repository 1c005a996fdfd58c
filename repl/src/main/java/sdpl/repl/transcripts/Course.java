package sdpl.repl.transcripts;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import sdpl.repl.text.Resources;

/** The lessons that ship in the jar. */
public final class Course {
  private static final String FOLDER = "transcripts/";

  private static final String INDEX = "README.md";
  private static final Pattern LINK = Pattern.compile("\\]\\(([0-9][-\\w]*)\\.md\\)");

  private Course() {}

  /** The names of the lessons, such as {@code 01-first-steps}, in order. */
  public static List<String> lessons() {
    // A browser cannot list a folder, so the index of the course names its lessons.
    return LINK.matcher(Resources.read(Course.class, "/" + FOLDER + INDEX))
        .results()
        .map(link -> link.group(1))
        .toList();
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
