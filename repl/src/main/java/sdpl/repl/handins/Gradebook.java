package sdpl.repl.handins;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.repl.file.TextFile;

/**
 * A table of students from Moodle, from Canvas, or typed as a plain list, with one column to fill
 * in.
 */
public final class Gradebook {
  private static final String FULL_NAME = "(?i)(full |student )?name|student";
  private static final String PART_OF_NAME = "(?i)(first|last|given|family|sur) ?name|first|last";
  private static final String LOGIN =
      "(?i)(.*[ _])?(id|login|user|username|e-?mail)([ _].*)?|student (number|no\\.?)";
  private static final String MARK = "(?i)grade|marks?|score|points";

  private final String name;
  private final TextFile file;
  private final Cells cells;

  /** Empty for a bare list of names. */
  private final List<String> heads;

  private final int column;
  private final String newHead;
  private final List<Student> students = new ArrayList<>();
  private final Map<Integer, String> marks = new HashMap<>();
  private String pointsPossible = "";

  public Gradebook(String name, TextFile file, @Nullable String wanted) {
    this.name = name;
    this.file = file;
    this.cells = Cells.of(file.text());
    if (cells.rows().isEmpty()) {
      throw Failure.error(name + " has no students");
    }
    List<String> first = cells.rows().get(0).stream().map(Cells.Cell::value).toList();
    boolean hasHeader =
        first.stream()
            .anyMatch(
                head ->
                    head.equals(wanted)
                        || Stream.of(FULL_NAME, PART_OF_NAME, LOGIN, MARK, "Identifier")
                            .anyMatch(head::matches));
    this.heads = hasHeader ? first : List.of();
    this.newHead = Objects.requireNonNullElse(wanted, "Grade");
    this.column = wanted == null ? onlyColumn() : columnNamed(wanted);
    for (int row = hasHeader ? 1 : 0; row < cells.rows().size(); row++) {
      if (cells.value(row, 0).equals("Points Possible")) {
        pointsPossible = cells.value(row, column);
      } else if (idColumn() < 0
          || !cells.value(row, idColumn()).isEmpty()
          || !isFromACourseSystem()) {
        students.add(student(row));
      }
    }
  }

  public List<Student> students() {
    return students;
  }

  /**
   * Enters a share of the full mark, and gives it as "7.5 of 10".
   *
   * @param otherwise the full mark, if the gradebook names none
   */
  public String enter(Student student, double share, double otherwise) {
    String written =
        heads.contains("Maximum Grade")
            ? cells.value(student.row(), heads.indexOf("Maximum Grade"))
            : pointsPossible;
    if (!written.matches("([0-9]+([.,][0-9]+)?)?")) {
      throw Failure.error(
          "the full mark for "
              + student.name()
              + " in "
              + name
              + " is "
              + written
              + ", which is not a number");
    }
    double full = written.isEmpty() ? otherwise : Numbers.parse(written.replace(',', '.'));
    String mark = Numbers.exact((double) Math.round(share * full * 100) / 100);
    marks.put(student.row(), written.contains(",") ? mark.replace('.', ',') : mark);
    return mark + " of " + Numbers.exact(full);
  }

  /** The file again, in its own encoding, with the marks that were entered. */
  public byte[] filledIn() {
    Map<Integer, String> values = new HashMap<>(marks);
    if (column >= cells.width()) {
      students.forEach(student -> values.putIfAbsent(student.row(), ""));
      if (!heads.isEmpty()) {
        values.put(0, newHead);
      }
    }
    return file.encode(cells.with(column, values));
  }

  private boolean isFromACourseSystem() {
    return heads.contains("Identifier")
        || (heads.contains("ID") && heads.stream().anyMatch(Gradebook::isAssignment));
  }

  /** Canvas puts an assignment's number after its name. */
  private static boolean isAssignment(String head) {
    return head.matches("(?s).*\\([0-9]+\\)");
  }

  private int idColumn() {
    return heads.contains("Identifier")
        ? heads.indexOf("Identifier")
        : columns("(?i)id").stream().findFirst().orElse(-1);
  }

  private List<Integer> columns(String pattern) {
    return IntStream.range(0, heads.size())
        .filter(i -> heads.get(i).matches(pattern))
        .boxed()
        .toList();
  }

  private int onlyColumn() {
    List<Integer> likely =
        IntStream.range(0, heads.size())
            .filter(i -> heads.get(i).matches(MARK) || isAssignment(heads.get(i)))
            .boxed()
            .toList();
    if (likely.isEmpty()) {
      likely = IntStream.range(1, cells.width()).filter(this::isEmpty).boxed().toList();
    }
    if (likely.size() > 1 || (likely.isEmpty() && isFromACourseSystem())) {
      throw Failure.error("it is not plain which column of " + name + " is for the marks")
          .note("Choose with --column: " + listed(likely) + ".");
    }
    return likely.isEmpty() ? cells.width() : likely.get(0);
  }

  private boolean isEmpty(int index) {
    return IntStream.range(heads.isEmpty() ? 0 : 1, cells.rows().size())
        .allMatch(row -> cells.value(row, index).isEmpty());
  }

  /** A list that has nothing but names and numbers gets a new column. */
  private int columnNamed(String wanted) {
    List<Integer> named =
        heads.contains(wanted)
            ? columns(Pattern.quote(wanted))
            : columns("(?i)" + Pattern.quote(wanted) + "( \\([0-9]+\\))?");
    if (named.size() == 1) {
      return named.get(0);
    }
    if (named.isEmpty()
        && columns(FULL_NAME + "|" + PART_OF_NAME + "|" + LOGIN).size() == heads.size()) {
      return cells.width();
    }
    throw Failure.error(
            name + " has " + (named.isEmpty() ? "no column " : "several columns ") + wanted)
        .note("Choose with --column: " + listed(named) + ".");
  }

  private String listed(List<Integer> indices) {
    return String.join(", ", indices.isEmpty() ? heads : indices.stream().map(heads::get).toList());
  }

  private Student student(int row) {
    List<Integer> nameColumns =
        columns(PART_OF_NAME).isEmpty() ? columns(FULL_NAME) : columns(PART_OF_NAME);
    String written =
        (nameColumns.isEmpty() ? List.of(0) : nameColumns)
            .stream().map(i -> cells.value(row, i)).collect(Collectors.joining(" "));
    String id = cells.value(row, idColumn()).replaceFirst("^\\p{L}+ (?=[0-9]+$)", "");
    List<Set<String>> aliases =
        Stream.concat(
                Stream.of(written, written.replace(" ", "")),
                columns(LOGIN).stream().map(i -> cells.value(row, i).replaceFirst("@.*", "")))
            .map(Student::words)
            .filter(words -> !words.isEmpty())
            .toList();
    return new Student(row, written.isBlank() ? id : written, id, aliases);
  }
}
