package sdpl.repl.tables;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * What stands between the cells of a row. Where two read a text equally well, the earlier is taken.
 */
enum Dialect {
  TABS('\t'),
  SEMICOLONS(';'),
  /** As in Markdown, with or without a bar at each end. */
  BARS('|'),
  COMMAS(','),
  /** Two spaces or more, so that a cell can have one in it. */
  GAPS('\t'),
  SPACES(' '),
  /** One column. */
  NOTHING('\0');

  private static final int SAMPLE = 300;

  /** A row that is not empty, without the empty cells at its end. */
  record Row(int line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long numbers() {
      return cells.stream().filter(Numeral::isOne).count();
    }
  }

  private final char separator;

  Dialect(char separator) {
    this.separator = separator;
  }

  /** A cell that shows that its row should have been divided by something else. */
  private static final Pattern BADLY_DIVIDED =
      Pattern.compile(".*[0-9][,;]|[,;].*|.*[^-+.,0-9],[-+.0-9]+|[-+.,0-9]+\\h+[-+.,0-9]+");

  /** Those that read the text best. There are several if they do equally well. */
  static List<Dialect> best(List<String> lines) {
    List<String> sample = lines.subList(0, Math.min(SAMPLE, lines.size()));
    List<Dialect> best = new ArrayList<>(List.of(NOTHING));
    double bestScore = 0;
    for (Dialect dialect : values()) {
      List<Row> rows = new ArrayList<>();
      var unused = dialect.read(sample, rows);
      List<Row> numeric = rows.stream().filter(row -> row.numbers() > 0).toList();
      long divided = rows.stream().filter(row -> row.cells.size() > 1).count();
      // A tab, a semicolon or a bar is seldom there by chance. Commas and spaces are, in text.
      if (dialect.compareTo(COMMAS) < 0
          && 2 * numeric.stream().filter(row -> row.cells.size() > 1).count() > numeric.size()
          && 2 * divided >= rows.size()) {
        return List.of(dialect);
      }
      double score =
          numeric.isEmpty() || (divided == 0 && dialect != NOTHING && dialect != BARS)
              ? 0
              : score(rows, numeric);
      if (score > bestScore
          && (divided > 0
              || dialect == NOTHING
              || sample.stream().anyMatch(line -> line.strip().startsWith("|")))) {
        best.clear();
        bestScore = score;
        best.add(dialect);
      } else if (score == bestScore) {
        best.add(dialect);
      }
    }
    return best;
  }

  /**
   * Each row with numbers earns a point, and another if it is cleanly divided. A header that fits
   * speaks for all of them.
   */
  private static double score(List<Row> rows, List<Row> numeric) {
    int width = usualWidth(rows);
    long clean =
        numeric.stream()
            .filter(
                row ->
                    row.cells.stream()
                        .allMatch(
                            cell -> Numeral.isOne(cell) || !BADLY_DIVIDED.matcher(cell).matches()))
            .count();
    int first =
        rows.indexOf(
            numeric.stream().filter(row -> row.cells.size() == width).findFirst().orElseThrow());
    boolean hasHeader = width > 1 && first > 0 && rows.get(first - 1).cells.size() == width;
    return (double) numeric.size()
        + clean
        + (hasHeader
            ? 0.75 * numeric.stream().filter(row -> row.cells.size() == width).count()
            : 0);
  }

  /** The number of cells that most rows with numbers have. */
  static int usualWidth(List<Row> rows) {
    Map<Integer, Long> widths =
        rows.stream()
            .filter(row -> row.numbers() > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.cells.size(), TreeMap::new, Collectors.counting()));
    return widths.entrySet().stream()
        .reduce((a, b) -> b.getValue() >= a.getValue() ? b : a)
        .orElseThrow()
        .getKey();
  }

  private String tidied(String line) {
    return switch (this) {
      case GAPS -> line.strip().replaceAll("\\h{2,}", "\t");
      case SPACES -> line.replaceAll("\\h+", " ").strip();
      case BARS -> line.replaceFirst("^\\h*\\|", "");
      default -> line;
    };
  }

  /** Adds the rows. It gives the line of a quotation mark that is never closed, if there is one. */
  OptionalInt read(List<String> lines, List<Row> rows) {
    String text = lines.stream().map(this::tidied).collect(joining("\n"));
    int line = 1;
    try (CSVParser parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get()
            .parse(new StringReader(text))) {
      for (CSVRecord row : parser) {
        List<String> cells = new ArrayList<>(row.toList());
        cells.replaceAll(cell -> cell.replace('\u00a0', ' ').strip());
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new Row(line, cells));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
      return OptionalInt.empty();
    } catch (IOException | UncheckedIOException unclosed) {
      return OptionalInt.of(line);
    }
  }
}
