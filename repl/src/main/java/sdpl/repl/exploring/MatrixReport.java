package sdpl.repl.exploring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import sdpl.analysis.explore.Matrix;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/**
 * {@code :jacobian} and {@code :hessian}. A matrix too wide for the page is shown in blocks of
 * columns.
 */
public record MatrixReport(Matrix matrix) implements Report {
  public static final Command JACOBIAN =
      Command.view(
          "jacobian",
          "[L](x. N)",
          Argument.MATRIX,
          "the matrix of first derivatives at L",
          "Try :jacobian [2, 5](a, b. (a * b, a + b)). A function's name can stand for x. N.",
          (session, text) ->
              new MatrixReport(Matrix.of(session.interpreter(), text, Expr.Mode.JACOBIAN)));

  public static final Command HESSIAN =
      Command.view(
          "hessian",
          "[L](f)",
          Argument.MATRIX,
          "the matrix of second derivatives at L",
          "Try :hessian [2, 5](a, b. a * a * b). With several outputs, their Hessians are stacked.",
          (session, text) ->
              new MatrixReport(Matrix.of(session.interpreter(), text, Expr.Mode.HESSIAN)));

  private static final int FEWER_DIGITS = 6;

  @Override
  public void write(Page page) {
    List<String> columns = matrix.columnLabels();
    if (matrix.rows().isEmpty() || columns.isEmpty()) {
      page.paragraph(
          "The matrix is empty: it has "
              + Limits.count(matrix.rows().size(), "row")
              + " and "
              + Limits.count(columns.size(), "column")
              + ".");
      return;
    }
    int rows = Math.min(matrix.rows().size(), page.maxLines);
    int digits =
        blockEnd(0, rows, page.digits, page) == columns.size()
            ? page.digits
            : Math.min(page.digits, FEWER_DIGITS);
    int next = 0;
    for (int linesUsed = 0;
        next < columns.size() && (next == 0 || linesUsed + rows <= page.maxLines);
        linesUsed += rows + 2) {
      int end = blockEnd(next, rows, digits, page);
      if (next > 0) {
        page.line();
      }
      writeBlock(next, end, rows, digits, page);
      next = end;
    }
    if (next < columns.size() || rows < matrix.rows().size()) {
      page.paragraph(
          "This is a corner of a "
              + matrix.rows().size()
              + " by "
              + columns.size()
              + " matrix. :set lines off shows all.",
          Style.DIM);
    }
    Failures.warn(matrix.warnings(), page);
  }

  /** One past the last column that fits, from a given one on. */
  private int blockEnd(int first, int rows, int digits, Page page) {
    int used = matrix.rowLabels().stream().limit(rows).mapToInt(page::widthOf).max().orElse(0);
    for (int end = first; end < matrix.columnLabels().size(); end++) {
      int j = end;
      used +=
          2
              + Math.max(
                  page.widthOf(matrix.columnLabels().get(j)),
                  matrix.rows().stream()
                      .limit(rows)
                      .mapToInt(row -> Numbers.rounded(row[j], digits).length())
                      .max()
                      .orElse(0));
      if (used > page.width) {
        return Math.max(end, first + 1);
      }
    }
    return matrix.columnLabels().size();
  }

  private void writeBlock(int first, int end, int rows, int digits, Page page) {
    Table table =
        new Table(page)
            .row(
                Style.BOLD,
                Stream.concat(Stream.of(""), matrix.columnLabels().subList(first, end).stream())
                    .toArray(String[]::new));
    for (int i = 0; i < rows; i++) {
      List<Line> cells =
          new ArrayList<>(List.of(page.draft().add(matrix.rowLabels().get(i), Style.BOLD)));
      Arrays.stream(matrix.rows().get(i), first, end)
          .forEach(entry -> cells.add(page.draft().add(Numbers.rounded(entry, digits))));
      table.row(cells);
    }
    table.write(true);
  }

  @Override
  public void describe(Json json) {
    json.matrix("matrix", matrix.rows())
        .strings("rows", matrix.rowLabels())
        .strings("columns", matrix.columnLabels());
    Failures.warn(matrix.warnings(), json);
  }
}
