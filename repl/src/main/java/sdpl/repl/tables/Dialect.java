package sdpl.repl.tables;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * What stands between the cells of a row. Where two read a text equally well, the earlier is taken.
 */
enum Dialect {
  TABS('\t'),
  SEMICOLONS(';'),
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

  /** The one that finds numbers in the most rows, and then the fewest other cells beside them. */
  static Dialect of(List<String> lines) {
    List<String> sample = lines.subList(0, Math.min(SAMPLE, lines.size()));
    Dialect best = NOTHING;
    double bestScore = 0;
    for (Dialect dialect : values()) {
      List<Row> rows = new ArrayList<>();
      var unused = dialect.read(sample, rows);
      List<Row> numeric = rows.stream().filter(row -> row.numbers() > 0).toList();
      long divided = rows.stream().filter(row -> row.cells.size() > 1).count();
      // A tab or a semicolon is seldom there by chance. Commas and spaces are, in text.
      if ((dialect == TABS || dialect == SEMICOLONS)
          && 2 * numeric.stream().filter(row -> row.cells.size() > 1).count() > numeric.size()
          && 2 * divided >= rows.size()) {
        return dialect;
      }
      boolean isEven =
          numeric.stream()
              .allMatch(
                  row -> row.cells.size() == numeric.get(0).cells.size() && row.cells.size() > 1);
      boolean hasHeader =
          isEven
              && !numeric.isEmpty()
              && rows.stream()
                  .anyMatch(
                      row -> row.numbers() == 0 && row.cells.size() == numeric.get(0).cells.size());
      double score =
          numeric.stream()
                  .mapToDouble(
                      row ->
                          1
                              + (row.cells.stream()
                                      .anyMatch(
                                          cell ->
                                              !Numeral.isOne(cell)
                                                  && cell.matches(
                                                      ".*[0-9][,;]|[,;].*|[-+.,0-9]+\\h+[-+.,0-9]+"))
                                  ? 0
                                  : 1))
                  .sum()
              + (hasHeader ? 0.5 : 0);
      if (score > bestScore && (divided > 0 || dialect == NOTHING)) {
        best = dialect;
        bestScore = score;
      }
    }
    return best;
  }

  /** Adds the rows. It gives the line of a quotation mark that is never closed, if there is one. */
  OptionalInt read(List<String> lines, List<Row> rows) {
    String text =
        lines.stream()
            .map(
                line ->
                    this == GAPS
                        ? line.strip().replaceAll("\\h{2,}", "\t")
                        : this == SPACES ? line.replaceAll("\\h+", " ").strip() : line)
            .collect(joining("\n"));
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
