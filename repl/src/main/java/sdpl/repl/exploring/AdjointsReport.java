package sdpl.repl.exploring;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.LastDerivative;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.value.Value;
import sdpl.repl.graphs.Graph;
import sdpl.repl.graphs.GraphSvg;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/**
 * {@code :adjoints}.
 *
 * @param earlier how many differentiations came before this one
 */
public record AdjointsReport(
    List<AdjointTable.Entry> rows, Printer printer, int earlier, List<Warning> warnings)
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
    LastDerivative last = LineTables.lastDerivative(session.interpreter(), program, term);
    List<Warning> warnings =
        last.warnings(last.pass().derivative().orElseThrow(), program, session.interpreter());
    return new AdjointsReport(
        AdjointTable.entries(last.pass()), session.printer(program), last.earlier(), warnings);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    if (format == Format.DOT) {
      return Graph.of(rows, printer).dot();
    }
    return format == Format.SVG ? GraphSvg.of(Graph.of(rows, printer)) : null;
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.SVG, Format.DOT);
  }

  @Override
  public void write(Page page) {
    Table table = Table.withDigitsThatFit(page, page.width, digits -> table(digits, page));
    page.figure(
        () -> table.html(true) + Html.element("div.graph", GraphSvg.html(Graph.of(rows, printer))),
        () -> table.writeWrapped(0, true));
    if (rows.stream().anyMatch(row -> row.adjoint() == null)) {
      page.paragraph("A line with · is constant or unused, so it has no adjoint.", Style.DIM);
    }
    LineTables.noteEarlier(earlier, page);
    Failures.warn(warnings, page);
  }

  private Table table(int digits, Page page) {
    Table table = LineTables.headed(page, Stream.of("adjoint ↑"));
    Fold.of(rows, page.maxLines)
        .forEach(
            "line",
            entry -> {
              List<Line> cells = LineTables.cells(entry.row(), printer, digits, page);
              Value adjoint = entry.adjoint();
              cells.add(
                  adjoint == null
                      ? page.draft().add("·", Style.DIM)
                      : page.draft().add(LineTables.text(adjoint, digits, page), Style.RESULT));
              table.row(cells);
            },
            table::note);
    return table;
  }

  @Override
  public void describe(Json json) {
    json.objects(
        "lines",
        rows,
        row -> {
          LineTables.describe(row.row(), printer, json);
          Optional.ofNullable(row.adjoint()).ifPresent(adjoint -> json.field("adjoint", adjoint));
        });
    Failures.warn(warnings, json);
  }
}
