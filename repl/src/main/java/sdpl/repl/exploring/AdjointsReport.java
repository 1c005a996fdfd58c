package sdpl.repl.exploring;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.explore.Adjoints;
import sdpl.failure.Span;
import sdpl.failure.Warning;
import sdpl.interpreter.Tracing;
import sdpl.limit.Limits;
import sdpl.machine.Differentiation;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.graphs.Graph;
import sdpl.repl.graphs.GraphSvg;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.syntax.Program;
import sdpl.value.Value;

/**
 * {@code :adjoints}.
 *
 * @param earlier how many differentiations came before this one
 */
public record AdjointsReport(
    List<Adjoints.Row> rows, Printer printer, int earlier, List<Warning> warnings)
    implements Report {
  public static final Command ADJOINTS =
      Command.view(
          "adjoints",
          "M",
          Argument.TERM,
          "each line of the trace, with its value and its adjoint",
          "Try :adjoints grad[2, 5](a, b. a * b + sin(b)).",
          AdjointsReport::of);

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    Tracing tracing = new Tracing(session.interpreter(), program);
    if (tracing.failure() != null) {
      throw tracing.failure();
    }
    List<Differentiation> all =
        tracing.entries().stream()
            .map(Tracing.Entry::differentiation)
            .filter(Objects::nonNull)
            .toList();
    if (all.isEmpty()) {
      throw Failures.notADerivative(term);
    }
    return new AdjointsReport(
        Adjoints.of(session.interpreter(), all.get(all.size() - 1)),
        session.printer(program),
        all.size() - 1,
        session.interpreter().warnings(program));
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    return format == Format.DOT
        ? Graph.of(rows, printer).dot()
        : format == Format.SVG ? GraphSvg.of(Graph.of(rows, printer)) : null;
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.SVG, Format.DOT);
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
                page.draft().add(Graph.line(row, printer, page.width - 4 - 2 * column)),
                page.draft().add(cell(row.value(), digits, column)),
                adjoint == null
                    ? page.draft().add("·", Style.DIM)
                    : page.draft().add(cell(adjoint, digits, column), Style.RESULT)));
      } else if (i == kept) {
        table.row(Style.DIM, "⋮ " + Limits.count(rows.size() - 2 * kept, "line"));
      }
    }
    page.figure(
        () -> table.html(true) + Html.element("div.graph", GraphSvg.of(Graph.of(rows, printer))),
        () -> table.write(true));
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
    Failures.warn(warnings, page);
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
              .field("term", printer.unnamed().print(row.bound()))
              .field("value", row.value());
          Optional.ofNullable(row.adjoint()).ifPresent(adjoint -> json.field("adjoint", adjoint));
        });
    Failures.warn(warnings, json);
  }
}
