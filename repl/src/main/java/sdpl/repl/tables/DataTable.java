package sdpl.repl.tables;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
 * The numeric columns of a table, as people save them. Whatever could be read in two ways is an
 * error.
 */
public final class DataTable {
  private static final Pattern MISSING =
      Pattern.compile("(?i)|#?n/?a|nan|null|none|missing|[-+]?inf(inity)?|[-–—?.]+|#[a-z/0]+[!?]");
  private static final int LONGEST_QUOTE = 40;

  /** A column of numbers, under a name that the language allows. */
  @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
  public record Column(String name, double[] numbers) {}

  public final List<Column> columns = new ArrayList<>();

  /** What was passed over, in words. */
  public final List<String> skipped = new ArrayList<>();

  private final String file;
  private final List<String> lines;
  private final Dialect dialect;
  private final List<Row> body = new ArrayList<>();
  private @Nullable Row header;

  public DataTable(String file, List<String> text) {
    this.file = file;
    this.lines = text;
    // Excel can put the separator on a line, a chat adds fences, and numpy a # before the header.
    List<String> bare =
        text.stream().map(line -> line.matches("\"?sep=.\"?|```\\w*") ? "" : line).toList();
    List<String> uncommented = new ArrayList<>(bare);
    int first =
        IntStream.range(0, bare.size())
            .filter(i -> !bare.get(i).isBlank() && !isComment(bare.get(i)))
            .findFirst()
            .orElse(0);
    for (int i = 0; i < bare.size(); i++) {
      uncommented.set(
          i,
          !isComment(bare.get(i))
              ? bare.get(i)
              : i == first - 1
                      && bare.get(first).matches("\\h*[-+.0-9].*")
                      && !bare.get(i).matches(".*[\\h,;][-+.0-9]+([\\h,;].*)?")
                  ? bare.get(i).strip().substring(1)
                  : "");
    }
    this.dialect = forOneColumnOrTwo(Dialect.of(uncommented), uncommented);
    List<Row> rows = new ArrayList<>();
    dialect
        .read(uncommented, rows)
        .ifPresent(
            line -> {
              throw error(line, "a quotation mark in row " + line + " is never closed");
            });
    divide(rows);
    int width =
        Math.max(
            header == null ? 0 : header.cells().size(),
            body.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
    Set<Numeral> everywhere =
        body.stream()
            .flatMap(row -> row.cells().stream())
            .flatMap(cell -> Numeral.of(cell).stream())
            .collect(Collectors.toSet());
    IntStream.range(0, width).forEach(column -> read(column, everywhere));
    if (columns.isEmpty()) {
      throw noNumbers();
    }
  }

  private static boolean isComment(String line) {
    return line.strip().matches("#(\\h.*|#.*)?");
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

  /** Finds the header. What stands above it is a title. */
  private void divide(List<Row> rows) {
    Map<Integer, Long> widths =
        rows.stream()
            .filter(row -> row.numbers() > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.cells().size(), TreeMap::new, Collectors.counting()));
    int width =
        widths.entrySet().stream()
            .reduce((a, b) -> b.getValue() >= a.getValue() ? b : a)
            .orElseThrow(this::noNumbers)
            .getKey();
    long most =
        rows.stream()
            .filter(row -> row.cells().size() == width)
            .limit(1_000)
            .mapToLong(Row::numbers)
            .max()
            .orElseThrow();
    int full =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).cells().size() == width && rows.get(i).numbers() == most)
            .findFirst()
            .orElseThrow();
    int start = full;
    while (start > 0 && isDamagedData(rows.get(start - 1), width)) {
      start--;
    }
    int top = start;
    if (top > 1
        && rows.get(top - 1).cells().stream().allMatch(cell -> cell.matches("|[(\\[].*[)\\]]"))) {
      skipped.add("the units in row " + rows.get(--top).line());
    }
    Row above = top == 0 ? null : rows.get(top - 1);
    boolean isSpaced = dialect == Dialect.SPACES || dialect == Dialect.GAPS;
    if (above != null
        && (above.cells().size() == width || (!isSpaced && above.cells().size() > 1))) {
      header = rows.get(--top);
    }
    if (top > 0) {
      skipped.add(
          0,
          (top == 1 ? "the title " : Limits.count(top, "row") + " above the table, from ")
              + quoted(lines.get(rows.get(0).line() - 1).replaceAll("[,;\\h]+$", "")));
    }
    body.addAll(rows.subList(start, rows.size()));
    int room = header == null ? width : header.cells().size();
    body.stream()
        .filter(
            row ->
                row.cells().size() > room
                    || (isSpaced
                        && row.cells().size() < room
                        && row.numbers() < row.cells().size()))
        .findFirst()
        .ifPresent(
            row -> {
              throw error(
                  row.line(),
                  "row "
                      + row.line()
                      + " has "
                      + Limits.count(row.cells().size(), "cell")
                      + ", but the table has "
                      + Limits.count(room, "column"));
            });
  }

  /** Such a row must get its error, and not pass for a title. */
  private boolean isDamagedData(Row row, int width) {
    return row.cells().stream()
            .allMatch(cell -> Numeral.isOne(cell) || MISSING.matcher(cell).matches())
        || (row.numbers() > 0
            && (row.cells().size() == width
                || (dialect != Dialect.SPACES && row.cells().size() > 1)));
  }

  private void read(int column, Set<Numeral> everywhere) {
    String title = header == null ? "" : header.cell(column);
    String name = nameFor(title, column);
    List<String> filled =
        body.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !MISSING.matcher(cell).matches())
            .toList();
    List<Numeral> kinds = filled.stream().flatMap(cell -> Numeral.of(cell).stream()).toList();
    if (kinds.isEmpty() || 2 * kinds.size() < filled.size()) {
      if (!filled.isEmpty() || !title.isEmpty()) {
        skipped.add(
            "the column "
                + quoted(title.isEmpty() ? name : title)
                + (filled.isEmpty() ? ", which is empty" : ", which is text"));
      }
      return;
    }
    if (columns.stream().anyMatch(other -> other.name.equals(name))) {
      throw error(requireNonNull(header).line(), "two columns would both be named " + name)
          .note("Give each a header of its own.");
    }
    Set<Numeral> own = Set.copyOf(kinds);
    Set<Numeral> proof =
        own.stream().anyMatch(kind -> kind.provesPoint() || kind.provesComma()) ? own : everywhere;
    boolean isComma =
        proof.stream().anyMatch(Numeral::provesComma)
            && (proof == own
                ? kinds.stream()
                    .filter(kind -> kind.provesPoint() || kind.provesComma())
                    .findFirst()
                    .orElseThrow()
                    .provesComma()
                : proof.stream().noneMatch(Numeral::provesPoint));
    double[] numbers = new double[body.size()];
    for (int i = 0; i < numbers.length; i++) {
      Row row = body.get(i);
      String cell = row.cell(column);
      String place = "row " + row.line() + ", column " + (title.isEmpty() ? name : title) + ": ";
      Numeral kind =
          Numeral.of(cell)
              .orElseThrow(
                  () ->
                      error(
                              row.line(),
                              place
                                  + (cell.isEmpty()
                                      ? "the cell is empty"
                                      : quoted(cell) + " is not a number"))
                          .note("Fill it in, or take the row out."));
      boolean isGrouping = kind == (isComma ? Numeral.EITHER_POINT : Numeral.EITHER_COMMA);
      if ((isComma ? kind.provesPoint() : kind.provesComma())
          || (isGrouping
              && !own.contains(isComma ? Numeral.GROUPED_COMMA : Numeral.GROUPED_POINT))) {
        throw error(row.line(), place + cell + " is ambiguous")
            .note(
                isGrouping
                    ? "Its mark could be decimal, or could set off the thousands."
                    : "This column has both decimal points and decimal commas.");
      }
      numbers[i] = Numeral.value(cell, isComma);
      if (Double.isInfinite(numbers[i])) {
        throw error(row.line(), place + cell + " is past the range of doubles");
      }
    }
    columns.add(new Column(name, numbers));
  }

  private static String nameFor(String title, int column) {
    String name =
        Accents.composed(title)
            .codePoints()
            .mapToObj(c -> Lexer.isNamePart(c) ? Character.toString(c) : "_")
            .collect(joining())
            .replaceAll("_+", "_")
            .replaceAll("^_|_$", "");
    if (name.isEmpty()) {
      return "column" + (column + 1);
    }
    if (!Character.isLetter(name.codePointAt(0))) {
      return "_" + name;
    }
    return Lexer.KEYWORDS.contains(name) || name.equals(Interpreter.IT) ? name + "_" : name;
  }

  private static String quoted(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? Glyphs.prefix(text, LONGEST_QUOTE) + "…" : text).strip()
        + "'";
  }

  private Failure noNumbers() {
    return Failure.error(file + " has no column of numbers")
        .note("Cells are divided by commas, semicolons, tabs or spaces.");
  }

  private Failure error(int line, String message) {
    return Failure.error(
        new Source(lines.get(Math.min(line, lines.size()) - 1), file, line).whole(), message);
  }
}
