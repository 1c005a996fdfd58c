package sdpl.repl.exploring;

import java.util.List;
import sdpl.analysis.listing.LastDerivative;
import sdpl.analysis.listing.Tangents;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Limits;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.value.Value;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/**
 * {@code :tangents}.
 *
 * @param earlier how many differentiations came before this one
 */
public record TangentsReport(
    Tangents tangents, Printer printer, int earlier, List<Warning> warnings) implements Report {
  public static final Command TANGENTS =
      Command.view(
          "tangents",
          "M",
          Argument.TERM,
          "forward mode: each line, with a tangent for each direction",
          "Under fd there is one direction, and otherwise one for each real of the point. Try"
              + " :tangents grad[2, 5](a, b. a * b + sin(b)).",
          TangentsReport::of);

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    LastDerivative last = LineTables.lastDerivative(session.interpreter(), program, term);
    Tangents tangents = Tangents.of(last.pass());
    return new TangentsReport(
        tangents,
        session.printer(program),
        last.earlier(),
        last.warnings(tangents.derivative(last.pass()), program, session.interpreter()));
  }

  /** Directions that do not fit beside each other get a table underneath. */
  @Override
  public void write(Page page) {
    int directions = tangents.directions().size();
    int shown = 0;
    int linesLeft = page.maxLines;
    do {
      int from = shown;
      int to = from + Math.min(directions - from, columnsThatFit(from, page));
      Table table =
          Table.withDigitsThatFit(page, page.width, digits -> table(from, to, digits, page));
      if (from > 0) {
        page.line();
      }
      page.figure(() -> table.html(true), () -> table.writeWrapped(0, true));
      shown = to;
      linesLeft -= tangents.entries().size() + 2;
    } while (shown < directions && linesLeft >= tangents.entries().size());
    if (shown < directions) {
      page.paragraph(
          Limits.count(directions - shown, "more direction")
              + " did not fit. Take one with fd, or :set lines off.",
          Style.DIM);
    }
    LineTables.noteEarlier(earlier, page);
    Failures.warn(warnings, page);
  }

  /** There is always room for one. */
  private int columnsThatFit(int from, Page page) {
    int digits = Math.min(page.digits, 4);
    int to = from + 1;
    while (to < tangents.directions().size()
        && table(from, to + 1, digits, page).width() <= page.width) {
      to++;
    }
    return to - from;
  }

  private Table table(int from, int to, int digits, Page page) {
    Table table =
        LineTables.headed(
            page,
            tangents.directions().subList(from, to).stream()
                .map(name -> tangents.isDirected() ? "tangent ↓" : "d/d" + name + " ↓"));
    Fold.of(tangents.entries(), page.maxLines)
        .forEach(
            "line",
            entry -> {
              List<Line> cells = LineTables.cells(entry.row(), printer, digits, page);
              for (Value tangent : entry.tangents().subList(from, to)) {
                cells.add(page.draft().add(LineTables.text(tangent, digits, page), Style.RESULT));
              }
              table.row(cells);
            },
            table::note);
    return table;
  }

  @Override
  public void describe(Json json) {
    json.objects(
        "lines",
        tangents.entries(),
        line -> {
          LineTables.describe(line.row(), printer, json);
          if (tangents.isDirected()) {
            json.field("tangent", line.tangents().get(0));
          } else {
            json.values("tangent", line.tangents());
          }
        });
    if (!tangents.isDirected()) {
      json.strings("directions", tangents.directions());
    }
    Failures.warn(warnings, json);
  }
}
