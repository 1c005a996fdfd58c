package sdpl.repl.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Limits;
import sdpl.repl.tables.Dialect.Row;

/**
 * Divides the rows of a file into a title, a header, the body and a footer. Each is weighed against
 * the whole body.
 */
final class Layout {
  private static final int SAMPLE = 1_000;
  private static final String TOTAL = "(?i)(grand )?(total|sum|mean|average)s?:?";
  private static final String UNIT =
      "(?:[pnuµμmcdhkMG]?(?:m|s|g|V|A|W|J|N|Pa|Hz|K|[lL]|mol|eV|T|F|Ω|[oO]hms?|bar|rad|M|B)|min|h|hr|sec|deg[CF]?|°?[CF]|°|%|ppm|ppb|dB|rpm|psi|lbs?|ft|in|days?|years?|yr|counts?|USD|EUR|\\$|€)(?:\\^?-?[0-9²³])?";
  private static final Pattern UNITS =
      Pattern.compile("-?|[(\\[].*[)\\]]|(?:1/)?" + UNIT + "(?:[/*·. ]" + UNIT + ")*");

  /** What was passed over, in words. */
  final List<String> skipped = new ArrayList<>();

  /** Where another reading was likely too. */
  final List<String> doubts = new ArrayList<>();

  final List<Row> body = new ArrayList<>();
  final int width;
  @Nullable Row header;

  /** R and pandas number the rows, in a column that has no header. */
  boolean hasRowNames;

  private final List<String> lines;
  private final boolean isSpaced;
  private final Set<Integer> numericColumns = new HashSet<>();

  /** Some row must have a number. */
  Layout(List<Row> rows, Dialect dialect, List<String> lines) {
    this.lines = lines;
    this.isSpaced = dialect == Dialect.SPACES || dialect == Dialect.GAPS;
    this.width = Dialect.usualWidth(rows);
    List<Row> sample =
        rows.stream()
            .filter(row -> row.cells().size() == width && row.numbers() > 0)
            .limit(SAMPLE)
            .toList();
    IntStream.range(0, width)
        .filter(
            column ->
                2 * sample.stream().filter(row -> Numeral.isOne(row.cell(column))).count()
                    >= sample.size())
        .forEach(numericColumns::add);
    long most = sample.stream().mapToLong(Row::numbers).max().orElseThrow();
    int start =
        rows.indexOf(
            sample.stream().filter(row -> row.numbers() == most).findFirst().orElseThrow());
    while (start > 0 && isData(rows.get(start - 1), dialect)) {
      start--;
    }
    int end = rows.size();
    while (end > start + 1 && isFooter(rows.get(end - 1))) {
      end--;
    }
    body.addAll(rows.subList(start, end));
    List<Row> above = new ArrayList<>(rows.subList(0, start));
    takeHeader(above);
    if (!above.isEmpty()) {
      skipped.add(
          0,
          (above.size() == 1
                  ? "the title "
                  : Limits.count(above.size(), "row") + " above the table, from ")
              + quoted(above.get(0)));
    }
    if (end < rows.size()) {
      skipped.add("the footer, from " + quoted(rows.get(end)));
    }
    body.replaceAll(this::withoutNote);
    Row last = body.get(body.size() - 1);
    if (last.cell(0).matches(TOTAL)) {
      doubts.add("row " + last.line() + " was taken for data, but it looks like a total");
    }
  }

  static boolean areUnits(List<String> cells) {
    return cells.stream().allMatch(cell -> UNITS.matcher(cell).matches());
  }

  private String quoted(Row row) {
    return DataTable.quoted(lines.get(row.line() - 1).replaceAll("[,;\\h]+$", ""));
  }

  /** A row with gaps or damage must be reported as that, and not pass for a title or a header. */
  private boolean isData(Row row, Dialect dialect) {
    boolean fits =
        row.cells().size() == width || (dialect != Dialect.SPACES && row.cells().size() > 1);
    boolean hasNoWords =
        numericColumns.stream().allMatch(column -> Numeral.isOneOrMissing(row.cell(column)));
    boolean isLabelAlone = row.cells().size() == 1 && row.cell(0).matches("[-/:.T0-9]+");
    return row.cells().stream().allMatch(Numeral::isOneOrMissing)
        || (row.numbers() > 0 && fits)
        || (hasNoWords && (row.cells().size() >= width || isLabelAlone));
  }

  private boolean isFooter(Row row) {
    String first = row.cell(0);
    if (Numeral.isOneOrMissing(first)) {
      return false;
    }
    if (numericColumns.contains(0)) {
      return row.numbers() == 0 || row.cells().size() != width || first.matches(TOTAL);
    }
    // Under a column of labels, a short row may be a label with gaps.
    return row.cells().size() != width
        && (first.matches(".*:.*|\\[.*|.* .* .* .*")
            || (isSpaced && row.numbers() == 0 && row.cells().size() > width));
  }

  /** Words after the last number of a row are a note. */
  private Row withoutNote(Row row) {
    boolean hasNote =
        isSpaced
            && row.cells().size() > width
            && (header == null || header.cells().size() == width)
            && numericColumns.size() == width
            && row.cells().subList(0, width).stream().allMatch(Numeral::isOne)
            && !Numeral.isOneOrMissing(row.cell(width));
    if (!hasNote) {
      return row;
    }
    skipped.add("the note in row " + row.line());
    return new Row(row.line(), row.cells().subList(0, width));
  }

  private void takeHeader(List<Row> above) {
    int last = above.size() - 1;
    if (last > 0
        && areUnits(above.get(last).cells())
        && (above.get(last - 1).cells().size() == width
            || above.get(last).cell(0).matches("[(\\[].*"))) {
      skipped.add("the units in row " + above.remove(last--).line());
    }
    Row candidate = last < 0 ? null : above.get(last);
    if (candidate != null && candidate.cells().size() == width) {
      header = above.remove(last);
      if (!isSpaced
          && width > 1
          && last > 0
          && above.get(last - 1).cells().size() == width
          && above.get(last - 1).line() + 1 == candidate.line()) {
        doubts.add(
            "row "
                + candidate.line()
                + " was taken for the header, but the row above it could be too");
      }
    } else if (candidate != null && isOverRowNames(candidate)) {
      hasRowNames = true;
      header =
          new Row(
              above.remove(last).line(),
              Stream.concat(Stream.of(""), candidate.cells().stream()).toList());
    } else if (body.size() > 1
        && isHeaderOfNumbers(body.get(0), body.subList(1, Math.min(SAMPLE, body.size())))) {
      header = body.remove(0);
    } else if (candidate != null && !isSpaced && candidate.cells().size() > 1) {
      header = above.remove(last);
    }
  }

  private boolean isOverRowNames(Row candidate) {
    String line = lines.get(candidate.line() - 1);
    boolean areAllFull = body.stream().allMatch(row -> row.cells().size() == width);
    boolean isQuotedLikeR =
        line.startsWith("\"") && lines.get(body.get(0).line() - 1).startsWith("\"");
    boolean isIndentedLikePandas =
        isSpaced
            && line.startsWith(" ")
            && (!numericColumns.contains(0)
                || body.stream().allMatch(row -> row.cell(0).matches("[0-9]+")));
    return candidate.cells().size() == width - 1
        && areAllFull
        && (isQuotedLikeR || isIndentedLikePandas);
  }

  /** Years and wavelengths are in order, and are unlike what stands under them. */
  private boolean isHeaderOfNumbers(Row first, List<Row> rest) {
    List<Integer> columns =
        IntStream.range(0, width)
            .filter(column -> Numeral.isOne(first.cell(column)))
            .boxed()
            .toList();
    List<Double> numbers =
        columns.stream().map(column -> Numeral.roughly(first.cell(column))).toList();
    boolean isInOrder =
        Stream.of(1, -1)
            .anyMatch(
                sign ->
                    IntStream.range(1, numbers.size())
                        .allMatch(i -> sign * (numbers.get(i) - numbers.get(i - 1)) > 0));
    if (columns.isEmpty() || !isInOrder || width == 1) {
      return false;
    }
    boolean areUnlike =
        columns.stream().allMatch(column -> isUnlike(first.cell(column), rest, column));
    boolean hasWordOverNumbers =
        IntStream.range(0, width)
            .anyMatch(
                column ->
                    !Numeral.isOneOrMissing(first.cell(column))
                        && rest.stream().allMatch(row -> Numeral.isOne(row.cell(column))));
    boolean areYears =
        columns.stream()
            .allMatch(
                column ->
                    first.cell(column).matches("(18|19|20)[0-9]{2}")
                        && rest.stream()
                                    .filter(row -> row.cell(column).matches("(18|19|20)[0-9]{2}"))
                                    .count()
                                * 2
                            < rest.size());
    boolean isSure =
        (areYears && (areUnlike || columns.size() > 1)) || (hasWordOverNumbers && areUnlike);
    boolean isLikely =
        hasWordOverNumbers
            || (areUnlike
                && columns.size() > 1
                && numbers.stream().allMatch(number -> number >= 100));
    boolean isPossible =
        columns.size() > 2
            && (areUnlike
                || IntStream.range(0, width)
                    .allMatch(i -> first.cell(i).equals(Integer.toString(i))));
    if (!isSure && (isLikely || isPossible)) {
      doubts.add(
          "row "
              + first.line()
              + (isLikely
                  ? " was taken for a header, but it could be data"
                  : " was taken for data, but it could be a header"));
    }
    return isSure || isLikely;
  }

  /** Whether a number lies far outside those of a column. */
  private static boolean isUnlike(String cell, List<Row> rest, int column) {
    double[] below =
        rest.stream()
            .map(row -> row.cell(column))
            .filter(Numeral::isOne)
            .mapToDouble(Numeral::roughly)
            .sorted()
            .toArray();
    if (below.length == 0) {
      return false;
    }
    double low = below[0];
    double high = below[below.length - 1];
    double number = Numeral.roughly(cell);
    double distance = Math.max(low - number, number - high);
    return distance > 2 * (high - low)
        && distance > Math.min(Math.abs(number), Math.abs(high))
        && number != 0;
  }
}
