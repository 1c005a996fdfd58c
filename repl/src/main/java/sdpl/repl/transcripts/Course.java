package sdpl.repl.transcripts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
    return parts().values().stream().flatMap(List::stream).toList();
  }

  /** The same, under the titles of the course's parts. */
  public static Map<String, List<String>> parts() {
    Map<String, List<String>> parts = new LinkedHashMap<>();
    for (String part : contents().split("\n\n", -1)) {
      parts.put(
          part.lines().findFirst().orElseThrow(),
          part.lines().skip(1).map(line -> line.split(" ", -1)[0]).toList());
    }
    return parts;
  }

  /**
   * A browser cannot list a folder. After each lesson's name stand the names that its matter had in
   * earlier releases.
   */
  private static String contents() {
    return Resources.read(Course.class, "lessons.txt");
  }

  public static int number(String lesson) {
    return Integer.parseInt(lesson.substring(0, lesson.indexOf('-')));
  }

  /** The lesson that has this text, if any has. */
  public static Optional<String> withLines(List<String> lines) {
    return matching(lines.get(0).replaceFirst("^# ([0-9]+)\\..*", "$1")).stream()
        .filter(lesson -> lines(lesson).equals(lines))
        .findFirst();
  }

  /** What to say at the end of a text. */
  static String farewell(List<String> lines) {
    return "That is the end of this lesson. "
        + withLines(lines)
            .filter(lesson -> number(lesson) < lessons().size())
            .map(lesson -> lessons().get(number(lesson)))
            .map(next -> "Next is :play " + number(next) + ", \"" + title(next) + "\".")
            .orElse(":play lists them all.");
  }

  /** The lesson with this number, or those that have these letters in their names. */
  public static List<String> matching(String name) {
    String wanted = name.toLowerCase(Locale.ROOT).replaceAll("\\.md$", "").replace(' ', '-');
    List<String> byOldName =
        contents()
            .lines()
            .map(line -> line.split(" ", 2))
            .filter(names -> names[0].matches("[0-9].*") && names[1].contains(wanted))
            .map(names -> names[0])
            .toList();
    if (byOldName.size() == 1 && !wanted.matches("[0-9]+")) {
      return byOldName;
    }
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
