package sdpl.repl.exploring;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Line;
import sdpl.repl.text.Style;

/**
 * A grid of character cells to draw curves on: two by four braille dots each, or one ASCII mark.
 */
final class Canvas {

  private static final int[][] DOT_BITS = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

  private final int columns;
  private final int rows;
  private final int[][] dots;
  private final char[][] marks;
  private final Style[][] styles;

  Canvas(int columns, int rows) {
    this.columns = columns;
    this.rows = rows;
    this.dots = new int[rows][columns];
    this.marks = new char[rows][columns];
    this.styles = new Style[rows][columns];
  }

  /** Places are fractions: across from the left, and up from the foot. */
  int columnAt(double across) {
    return dotAt(across, 2 * columns) / 2;
  }

  int rowAt(double up) {
    return dotAt(1 - up, 4 * rows) / 4;
  }

  /**
   * A straight line, or what there is of it on the canvas. With a mark, it is drawn in that
   * character.
   */
  void line(
      double across0,
      double up0,
      double across1,
      double up1,
      Style style,
      Optional<Character> mark) {
    // The part that is on the canvas, as fractions of the way along.
    double start = 0;
    double end = 1;
    for (double[] ends : List.of(new double[] {across0, across1}, new double[] {up0, up1})) {
      double enters = (-1e-9 - ends[0]) / (ends[1] - ends[0]);
      double leaves = (1 + 1e-9 - ends[0]) / (ends[1] - ends[0]);
      start = Math.max(start, Math.min(enters, leaves));
      end = Math.min(end, Math.max(enters, leaves));
    }
    int steps =
        1
            + (int)
                ((end - start)
                    * (Math.abs(up1 - up0) * 8 * rows + Math.abs(across1 - across0) * 4 * columns));
    for (int i = 0; start <= end && i <= steps; i++) {
      double along = start + (end - start) * i / steps;
      double across = across0 + (across1 - across0) * along;
      double up = up0 + (up1 - up0) * along;
      dots[rowAt(up)][columnAt(across)] |=
          DOT_BITS[dotAt(1 - up, 4 * rows) % 4][dotAt(across, 2 * columns) % 2];
      styles[rowAt(up)][columnAt(across)] = style;
      mark.ifPresent(character -> mark(across, up, style, character));
    }
  }

  void mark(double across, double up, Style style, char character) {
    marks[rowAt(up)][columnAt(across)] = character;
    styles[rowAt(up)][columnAt(across)] = style;
  }

  /** Adds one row to a line. Cells that nothing was drawn in show the background. */
  void addRow(int row, Line line, IntFunction<String> background) {
    for (int column = 0; column < columns; column++) {
      if (marks[row][column] != 0 || dots[row][column] != 0) {
        line.add(
            Character.toString(
                marks[row][column] != 0 ? marks[row][column] : Glyphs.BRAILLE + dots[row][column]),
            styles[row][column]);
      } else {
        String cell = background.apply(column);
        line.add(cell, cell.isBlank() ? Style.PLAIN : Style.DIM);
      }
    }
  }

  private static int dotAt(double fraction, int count) {
    return (int) Math.max(0, Math.min(count - 1, Math.round(fraction * (count - 1))));
  }
}
