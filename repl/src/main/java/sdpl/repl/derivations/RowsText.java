package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sdpl.analysis.listing.Row;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.value.Value;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** The rows of a listing, in a terminal. */
final class RowsText {
  private static final int MARGIN = 5;

  private RowsText() {}

  /** Each row with its value beside it. Digits go first, then remarks, and then cells wrap. */
  static void write(List<ShownRow> rows, Printer printer, Page page) {
    Fold<ShownRow> fold = Fold.of(rows, page.maxLines);
    int room = page.width - MARGIN;
    Table table =
        Table.withDigitsThatFit(page, room, digits -> table(fold, true, digits, printer, page));
    if (table.width() > room) {
      table =
          Table.withDigitsThatFit(page, room, digits -> table(fold, false, digits, printer, page));
    }
    table.writeWrapped(MARGIN, false);
  }

  /** The rows as a term that can be pasted, with each guard as a comment. */
  static void writeAsTerm(List<Row> rows, Printer printer, Page page) {
    Printer wrapping = printer.withWidth(page.width - 16);
    page.code(
        rows.stream()
            .map(
                row -> {
                  if (row.isGuard()) {
                    return "# "
                        + printer.print(row.term())
                        + " is "
                        + (row.value() == Value.Truth.TRUE);
                  }
                  String term = wrapping.print(row.term());
                  return row.binder() == null
                      ? term
                      : "let " + printer.print(row.binder()) + " = " + term + " in";
                })
            .collect(joining("\n")),
        2);
  }

  private static Table table(
      Fold<ShownRow> rows, boolean hasRemarks, int digits, Printer printer, Page page) {
    Table table = new Table(page);
    rows.forEach(
        "line",
        row -> {
          List<Line> cells = new ArrayList<>();
          for (Function<Printer, String> formula : row.formulas()) {
            cells.add(
                page.draft()
                    .add(
                        formula.apply(printer.withDigits(page.digits)),
                        row.isGuard() ? Style.KEYWORD : Style.PLAIN));
          }
          cells.add(outcome(row, digits, page));
          if (hasRemarks && row.value() != null && !row.remark().isEmpty()) {
            cells.add(page.draft().add(row.remark(), Style.DIM));
          }
          table.row(cells);
        },
        table::note);
    return table;
  }

  private static Line outcome(ShownRow row, int digits, Page page) {
    if (row.value() != null) {
      return page.draft().add(ValueText.of(row.value(), digits, page.width * 2 / 5), Style.RESULT);
    }
    return row.hasFailed()
        ? page.draft().add("no value", Style.ERROR)
        : page.draft().add(row.remark(), Style.DIM);
  }
}
