package sdpl.repl.view;

import java.util.List;
import java.util.Optional;
import sdpl.explore.Adjoints;
import sdpl.failure.Span;
import sdpl.limit.Limits;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.syntax.Elision;
import sdpl.syntax.Printer;
import sdpl.syntax.Value;

/**
 * {@code :adjoints}.
 *
 * @param earlier how many differentiations came before this one
 */
public record AdjointsReport(List<Adjoints.Row> rows, Printer printer, int earlier, List<Span> ties)
    implements Report {
  /** {@code y = x * x}. */
  public String line(Adjoints.Row row, int columns) {
    return row.variable().name
        + " = "
        + new Elision(printer).fit(row.bound(), columns - row.variable().name.length() - 3);
  }

  @Override
  public void write(Page page) {
    int column = (page.width - 4) * 3 / 10;
    int digits = Math.min(page.digits, Math.max(3, column - 7));
    int kept = rows.size() <= page.maxLines ? rows.size() : page.maxLines / 2;
    Table table = new Table(page).row(Style.BOLD, "line", "value ↓", "adjoint ↑");
    for (int i = 0; i < rows.size(); i++) {
      Adjoints.Row row = rows.get(i);
      if (i < kept || i >= rows.size() - kept) {
        Value adjoint = row.adjoint();
        table.row(
            List.of(
                page.draft().add(line(row, page.width - 4 - 2 * column)),
                page.draft().add(cell(row.value(), digits, column)),
                adjoint == null
                    ? page.draft().add("·", Style.DIM)
                    : page.draft().add(cell(adjoint, digits, column), Style.RESULT)));
      } else if (i == kept) {
        table.row(Style.DIM, "⋮ " + Limits.count(rows.size() - 2 * kept, "line"));
      }
    }
    table.write(true);
    if (kept < rows.size()) {
      page.paragraph(":set lines off shows all the lines.", Style.DIM);
    }
    if (rows.stream().anyMatch(row -> row.adjoint() == null)) {
      page.paragraph("A line with · is constant or unused, so it has no adjoint.", Style.DIM);
    }
    if (earlier > 0) {
      page.paragraph(
          "This is the last of " + Limits.count(earlier + 1, "differentiation") + ".", Style.DIM);
    }
    Failures.warnOfTies(ties, page);
  }

  private static String cell(Value value, int digits, int columns) {
    String text = TermText.of(value, digits, columns);
    return text.contains(Elision.ELLIPSIS)
        ? TermText.of(value, Math.min(digits, 4), columns)
        : text;
  }

  @Override
  public void describe(Json json) {
    json.objects(
        "lines",
        rows,
        row -> {
          json.field("variable", row.variable().name)
              .field("term", Printer.PLAIN.print(row.bound()))
              .field("value", row.value());
          Optional.ofNullable(row.adjoint()).ifPresent(adjoint -> json.field("adjoint", adjoint));
        });
    Failures.warnOfTies(ties, json);
  }
}
