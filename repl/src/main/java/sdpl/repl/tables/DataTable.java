package sdpl.repl.tables;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Accents;
import sdpl.language.parse.Lexer;
import sdpl.repl.file.StoredFile;
import sdpl.repl.tables.Dialect.Row;
import sdpl.repl.text.Glyphs;
import sdpl.run.interpreter.Interpreter;

/**
 * The numeric columns of a table, as people save them. What could be read in two ways gets an error
 * or a warning.
 */
public final class DataTable {
  private static final int LONGEST_QUOTE = 40;

  /** A column of numbers, under a name that the language allows. */
  @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
  public record Column(String name, double[] numbers) {}

  /** A numeric column that is left out, and the first of its rows that has no number. */
  public record Gap(String name, Failure firstBadRow) {}

  public final List<Column> columns = new ArrayList<>();
  public final List<Gap> gaps = new ArrayList<>();

  /**
   * The columns again, as column1 and so on, where the header is one that the first releases
   * missed.
   */
  public final List<Column> aliases = new ArrayList<>();

  /** What was passed over, in words. */
  public final List<String> skipped;

  /** Where another reading was likely too, in words. */
  public final List<String> doubts;

  private final String file;
  private final List<String> lines;
  private final Dialect dialect;
  private final Layout layout;

  /** The ways in which numbers are written anywhere in the table. */
  private final Set<Numeral> everywhere;

  /**
   * Reads a table.
   *
   * @param wanted the columns to take, without the rows that have a gap in one; or none, for all
   *     the whole columns
   */
  public DataTable(String file, List<String> text, List<String> wanted) {
    this.file = file;
    this.lines = text;
    List<String> cleared = Margins.cleared(text);
    List<Dialect> best = Dialect.best(cleared);
    this.dialect = forOneColumnOrTwo(best.get(0), cleared);
    List<Row> rows = new ArrayList<>();
    dialect
        .read(cleared, rows)
        .ifPresent(
            line -> {
              throw error(line, "a quotation mark in row " + line + " is never closed");
            });
    if (rows.stream().allMatch(row -> row.numbers() == 0)) {
      throw noNumbers();
    }
    this.layout = new Layout(rows, dialect, text);
    this.skipped = layout.skipped;
    this.doubts = layout.doubts;
    if (dialect == Dialect.COMMAS && layout.header == null && best.contains(Dialect.SPACES)) {
      doubts.add(
          "the cells were divided at commas, but spaces would do too. A header would settle it");
    }
    this.everywhere =
        layout.body.stream()
            .flatMap(row -> row.cells().stream())
            .flatMap(cell -> Numeral.of(cell).stream())
            .collect(Collectors.toSet());
    int width = checkedWidth();
    if (wanted.isEmpty()) {
      IntStream.range(0, width).forEach(this::readIfWhole);
    } else {
      readWithoutGaps(wanted, width);
    }
    if (columns.isEmpty()) {
      throw gaps.isEmpty()
          ? noNumbers()
          : gaps.get(0).firstBadRow.note(adviceForAGap(gaps.get(0).name));
    }
  }

  public String adviceForAGap(String name) {
    return "To leave out the rows with gaps, use :data " + name + " from " + file;
  }

  /**
   * 1,5 could be two cells or one. The line above may settle that, or else the name of the file.
   */
  private Dialect forOneColumnOrTwo(Dialect guess, List<String> text) {
    List<String> filled = text.stream().map(String::strip).filter(line -> !line.isEmpty()).toList();
    List<String> above = filled.stream().takeWhile(line -> !Numeral.isOne(line)).toList();
    List<String> rest = filled.subList(above.size(), filled.size());
    String last = above.isEmpty() ? "" : above.get(above.size() - 1);
    if (guess != Dialect.COMMAS
        || rest.isEmpty()
        || last.contains(",")
        || !rest.stream().allMatch(line -> line.matches("[-+−]?[0-9]+(,[0-9]+)?"))) {
      return guess;
    }
    if (last.matches("[^\\h]+(\\h*[(\\[].*)?")) {
      return Dialect.NOTHING;
    }
    if (StoredFile.extensionOf(file).equals("csv")
        && rest.stream().allMatch(line -> line.matches(".*,(0|[1-9][0-9]*)"))) {
      return guess;
    }
    throw error(
            text.stream().map(String::strip).toList().indexOf(rest.get(0)) + 1,
            "this is ambiguous: it could be two columns, or one with decimal commas")
        .note("Put a header above it, such as x,y or x.");
  }

  /** Between spaces, nothing says which cell a short row lacks. */
  private int checkedWidth() {
    int room = layout.header == null ? layout.width : layout.header.cells().size();
    boolean isSpaced = dialect == Dialect.SPACES || dialect == Dialect.GAPS;
    for (Row row : layout.body) {
      if (row.cells().size() > room || (isSpaced && row.cells().size() < room)) {
        throw error(
            row.line(),
            "row "
                + row.line()
                + " has "
                + Limits.count(row.cells().size(), "cell")
                + ", but the table has "
                + Limits.count(room, "column"));
      }
    }
    return room;
  }

  private String title(int column) {
    return layout.header == null ? "" : layout.header.cell(column);
  }

  private void readIfWhole(int column) {
    String name = nameOf(column);
    List<String> filled =
        layout.body.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !Numeral.isMissing(cell))
            .toList();
    long numbers = filled.stream().filter(Numeral::isOne).count();
    if (numbers == 0 || 2 * numbers < filled.size()) {
      if (!filled.isEmpty() || !title(column).isEmpty()) {
        skipped.add(
            "the column "
                + quoted(title(column).isEmpty() ? name : title(column))
                + (filled.isEmpty() ? ", which is empty" : ", which is text"));
      }
      return;
    }
    Optional<Row> bad =
        layout.body.stream().filter(row -> !Numeral.isOne(row.cell(column))).findFirst();
    if (bad.isPresent()) {
      gaps.add(new Gap(name, notANumber(bad.get(), column)));
      return;
    }
    if (columns.stream().anyMatch(other -> other.name.equals(name))) {
      throw error(requireNonNull(layout.header).line(), "two columns would both be named " + name)
          .note("Give each a header of its own.");
    }
    double[] values = numbers(column, layout.body);
    if (layout.hasRowNames && column == 0) {
      skipped.add("the numbers of the rows");
    } else {
      columns.add(new Column(name, values));
    }
    if (!hasPlainHeader()
        && IntStream.range(0, layout.width)
            .noneMatch(other -> title(other).equals(byPlace(column)))) {
      aliases.add(new Column(byPlace(column), values));
    }
  }

  /** Whether the header, if there is one, is only names, and stands just above the body. */
  private boolean hasPlainHeader() {
    Row header = layout.header;
    if (header == null) {
      return true;
    }
    List<String> between = lines.subList(header.line(), layout.body.get(0).line() - 1);
    String line = lines.get(header.line() - 1);
    boolean isSetOff =
        line.strip().startsWith("#")
            ? !between.isEmpty()
            : between.stream().anyMatch(each -> !each.isBlank());
    return !isSetOff && !layout.hasRowNames && header.numbers() == 0 && !line.contains(":");
  }

  private void readWithoutGaps(List<String> wanted, int width) {
    Map<String, Integer> chosen = new LinkedHashMap<>();
    for (String name : wanted) {
      List<Integer> named =
          IntStream.range(0, width)
              .filter(column -> nameOf(column).equals(name) || title(column).equals(name))
              .boxed()
              .toList();
      List<Integer> found =
          named.isEmpty()
              ? IntStream.range(0, width)
                  .filter(column -> byPlace(column).equals(name))
                  .boxed()
                  .toList()
              : named;
      if (found.size() != 1) {
        throw Failure.error(
                file + " has " + (found.isEmpty() ? "no column " : "several columns named ") + name)
            .note(
                "Its columns are "
                    + IntStream.range(0, Math.min(width, 40))
                        .mapToObj(this::nameOf)
                        .collect(Collectors.joining(", "))
                    + ".");
      }
      chosen.put(named.isEmpty() ? name : nameOf(found.get(0)), found.get(0));
    }
    for (Row row : layout.body) {
      for (int column : chosen.values()) {
        if (!Numeral.isOneOrMissing(row.cell(column))) {
          throw notANumber(row, column).note("Mend it, or write NA for a gap.");
        }
      }
    }
    List<Row> whole =
        layout.body.stream()
            .filter(
                row -> chosen.values().stream().allMatch(column -> Numeral.isOne(row.cell(column))))
            .toList();
    if (whole.isEmpty()) {
      throw Failure.error("every row of " + file + " has a gap in " + String.join(" or ", wanted));
    }
    if (whole.size() < layout.body.size()) {
      skipped.add(
          Limits.count(layout.body.size() - whole.size(), "row")
              + " with a gap, of "
              + Limits.count(layout.body.size()));
    }
    chosen.forEach((name, column) -> columns.add(new Column(name, numbers(column, whole))));
  }

  private String place(Row row, int column) {
    return "row "
        + row.line()
        + ", column "
        + (title(column).isEmpty() ? byPlace(column) : title(column))
        + ": ";
  }

  private Failure notANumber(Row row, int column) {
    String cell = row.cell(column);
    return error(
        row.line(),
        place(row, column)
            + (cell.isEmpty() ? "the cell is empty" : quoted(cell) + " is not a number"));
  }

  private double[] numbers(int column, List<Row> rows) {
    List<Numeral> kinds =
        rows.stream().map(row -> Numeral.of(row.cell(column)).orElseThrow()).toList();
    Set<Numeral> own = Set.copyOf(kinds);
    Optional<Numeral> proof =
        kinds.stream().filter(kind -> kind.provesPoint() || kind.provesComma()).findFirst();
    boolean hasPoints = everywhere.stream().anyMatch(Numeral::provesPoint);
    boolean isComma =
        proof
            .map(Numeral::provesComma)
            .orElse(!hasPoints && everywhere.stream().anyMatch(Numeral::provesComma));
    // Semicolons are the habit of those who write 12.345 for twelve thousand.
    boolean mayGroupWithPoints =
        dialect == Dialect.SEMICOLONS && !isComma && !hasPoints && own.contains(Numeral.WHOLE);
    double[] numbers = new double[rows.size()];
    for (int i = 0; i < numbers.length; i++) {
      Row row = rows.get(i);
      String cell = row.cell(column);
      Numeral kind = kinds.get(i);
      if (isComma ? kind.provesPoint() : kind.provesComma()) {
        throw error(row.line(), place(row, column) + cell + " is ambiguous")
            .note("This column has both decimal points and decimal commas.");
      }
      boolean isUnprovenGrouping =
          kind == (isComma ? Numeral.EITHER_POINT : Numeral.EITHER_COMMA)
              && !own.contains(isComma ? Numeral.GROUPED_COMMA : Numeral.GROUPED_POINT);
      if (isUnprovenGrouping || (mayGroupWithPoints && kind == Numeral.EITHER_POINT)) {
        throw error(row.line(), place(row, column) + cell + " is ambiguous")
            .note("Its mark could be decimal, or could set off the thousands.");
      }
      numbers[i] = Numeral.value(cell, isComma);
      if (Double.isInfinite(numbers[i])) {
        throw error(row.line(), place(row, column) + cell + " is past the range of doubles");
      }
    }
    return numbers;
  }

  private static String byPlace(int column) {
    return "column" + (column + 1);
  }

  private String nameOf(int column) {
    String name =
        Accents.composed(title(column))
            .codePoints()
            .mapToObj(c -> Lexer.isNamePart(c) ? Character.toString(c) : "_")
            .collect(Collectors.joining())
            .replaceAll("_+", "_")
            .replaceAll("^_|_$", "");
    if (name.isEmpty()) {
      return byPlace(column);
    }
    if (!Character.isLetter(name.codePointAt(0))) {
      return "_" + name;
    }
    return Lexer.KEYWORDS.contains(name) || name.equals(Interpreter.IT) ? name + "_" : name;
  }

  static String quoted(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? Glyphs.prefix(text, LONGEST_QUOTE) + "…" : text).strip()
        + "'";
  }

  private Failure noNumbers() {
    return Failure.error(file + " has no column of numbers")
        .note("Cells are divided by commas, semicolons, tabs, bars or spaces.");
  }

  private Failure error(int line, String message) {
    return Failure.error(
        new Source(lines.get(Math.min(line, lines.size()) - 1), file, line).whole(), message);
  }
}
