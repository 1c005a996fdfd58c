package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sdpl.print.Notation;
import sdpl.print.Printer;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.tidy.Listing;
import sdpl.tidy.Row;

/** Shows the rows of tidy listings. */
final class RowsText {
  private static final int INDENT = 5;
  private static final int GAP = 3;

  private final Printer printer;
  private final Page page;
  private final int digits;
  private final int valueColumn;
  private final int originColumn;

  /** Chooses columns that suit all of these rows. */
  RowsText(List<Row> rows, Printer printer, Page page) {
    this.printer = printer.withDigits(page.digits);
    this.page = page;
    List<Row> sample =
        rows.size() <= 200
            ? rows
            : Stream.concat(rows.stream().limit(100), rows.stream().skip(rows.size() - 100L))
                .toList();
    int terms =
        Math.min(
            page.width / 2 + 4,
            widest(
                sample,
                row ->
                    row.term().size > page.width
                        ? " ".repeat(page.width)
                        : text(row, this.printer)));
    int origins = widest(sample, RowsText::origin);
    int room = Math.max(page.width / 4, page.width - INDENT - terms - origins - 2 * GAP);
    this.digits =
        widest(sample, row -> value(row, page.digits, page.width)) <= room
            ? page.digits
            : Math.min(page.digits, 6);
    this.valueColumn = INDENT + terms + GAP;
    this.originColumn =
        valueColumn + GAP + Math.min(room, widest(sample, row -> value(row, digits, page.width)));
  }

  /** {@code x = 2}, or {@code a = 2, b = 5}. */
  static String point(Listing listing, Page page) {
    return listing.inputs.stream()
        .map(
            input ->
                requireNonNull(input.variable()).name
                    + " = "
                    + TermText.squeezed(requireNonNull(input.value()), page.digits, page.width / 3))
        .collect(joining(", "));
  }

  /** Each row with its value beside it, and for an adjoint, where that comes from. */
  void write(List<Row> rows) {
    page.folded(
        rows,
        "line",
        row -> {
          List<String> lines =
              text(
                      row,
                      printer.withWidth(
                          row.term().size > page.width
                                  || page.widthOf(text(row, printer)) > valueColumn - INDENT - 2
                              ? Math.max(20, valueColumn - INDENT - 4)
                              : Printer.ONE_LINE))
                  .lines()
                  .toList();
          page.code(String.join("\n  ", lines.subList(0, lines.size() - 1)), INDENT);
          Line line =
              page.draft()
                  .padTo(INDENT)
                  .add(
                      (lines.size() > 1 ? "  " : "") + lines.get(lines.size() - 1),
                      row.isGuard() ? Style.KEYWORD : Style.PLAIN)
                  .add(" ");
          String origin = origin(row);
          line.padTo(valueColumn)
              .add(
                  value(
                      row,
                      digits,
                      (origin.isEmpty() ? page.width : originColumn - GAP) - valueColumn),
                  row.value() == null ? Style.ERROR : Style.RESULT);
          page.add(
              line.width() + 1 + page.widthOf(origin) > page.width
                  ? line
                  : line.add(" ")
                      .padTo(Math.min(originColumn, page.width - page.widthOf(origin)))
                      .add(origin, Style.DIM));
        });
  }

  /** The rows as a term that can be pasted, with each guard as a comment. */
  static void writeAsTerm(List<Row> rows, Printer printer, Page page) {
    page.code(
        rows.stream()
            .map(
                row ->
                    row.isGuard()
                        ? "# " + printer.print(row.term()) + " is " + value(row, 1, 10)
                        : text(row, printer.withWidth(page.width - 16)))
            .collect(joining("\n")),
        2);
  }

  static String text(Row row, Printer printer) {
    Notation notation = printer.notation();
    String term = printer.print(row.term());
    if (row.variable() == null) {
      return row.isGuard() ? notation.spell(Notation.Piece.KEYWORD, "guard ") + term : term;
    }
    return notation.spell(Notation.Piece.KEYWORD, "let ")
        + printer.print(row.variable())
        + " = "
        + term
        + " "
        + notation.spell(Notation.Piece.KEYWORD, "in");
  }

  static String origin(Row row) {
    return row.origin().isEmpty() ? "" : "from " + row.origin();
  }

  private static String value(Row row, int digits, int columns) {
    return row.value() == null ? "no value" : TermText.squeezed(row.value(), digits, columns);
  }

  private int widest(List<Row> rows, Function<Row, String> cell) {
    return rows.stream().map(cell).mapToInt(page::widthOf).max().orElse(0);
  }
}
