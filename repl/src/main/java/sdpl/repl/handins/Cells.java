package sdpl.repl.handins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A table in CSV, in which each cell knows its place in the text. A library would write every cell
 * afresh, and a gradebook has to come back as it was.
 */
record Cells(String text, char separator, List<List<Cell>> rows) {
  /** A cell's value, and where it starts and ends, with its quotation marks. */
  record Cell(String value, int start, int end) {}

  /** It takes the separator that gives the first row the most cells. */
  static Cells of(String text) {
    Cells best = read(text, ',');
    for (char separator : ";\t".toCharArray()) {
      Cells other = read(text, separator);
      best = other.width() > best.width() ? other : best;
    }
    return best;
  }

  int width() {
    return rows.isEmpty() ? 0 : rows.get(0).size();
  }

  String value(int row, int column) {
    return column >= 0 && column < rows.get(row).size() ? rows.get(row).get(column).value : "";
  }

  /** The text with new values in one column, by row. A row that is too short is made longer. */
  String with(int column, Map<Integer, String> values) {
    StringBuilder result = new StringBuilder(text);
    for (int row = rows.size() - 1; row >= 0; row--) {
      String value = values.get(row);
      List<Cell> cells = rows.get(row);
      if (value == null) {
        continue;
      }
      String written =
          value.indexOf(separator) >= 0 || value.contains("\"")
              ? '"' + value.replace("\"", "\"\"") + '"'
              : value;
      if (column < cells.size()) {
        result.replace(cells.get(column).start, cells.get(column).end, written);
      } else {
        result.insert(
            cells.get(cells.size() - 1).end,
            String.valueOf(separator).repeat(column + 1 - cells.size()) + written);
      }
    }
    return result.toString();
  }

  private static Cells read(String text, char separator) {
    List<List<Cell>> rows = new ArrayList<>();
    List<Cell> row = new ArrayList<>();
    boolean isQuoted = false;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : '\n';
      isQuoted = at < text.length() && isQuoted != (c == '"' && text.charAt(start) == '"');
      if (isQuoted || (c != separator && c != '\n' && c != '\r')) {
        continue;
      }
      String value =
          text.substring(start, at)
              .replaceFirst("(?s)^\"(.*)\"$", "$1")
              .replace("\"\"", "\"")
              .strip();
      row.add(new Cell(value, start, at));
      start = at + 1;
      if (c != separator) {
        // Excel can name the separator on a line of its own.
        if (row.stream().anyMatch(cell -> !cell.value.isEmpty())
            && !text.startsWith("sep=", row.get(0).start)) {
          rows.add(row);
        }
        row = new ArrayList<>();
      }
    }
    return new Cells(text, separator, rows);
  }
}
