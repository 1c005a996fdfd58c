package sdpl.repl.exploring;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.failure.Span;
import sdpl.failure.Warning;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.tidy.Tangents;
import sdpl.tidy.TidyRun;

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
    Interpreter interpreter = session.interpreter();
    List<Warning> warnings =
        interpreter.with(interpreter.settings().with(Strategy.LINEAR)).evaluate(program).warnings();
    TidyRun run = interpreter.tidy(program);
    if (run.failure() != null) {
      throw run.failure();
    }
    if (run.passes().isEmpty()) {
      throw Failures.notADerivative(term);
    }
    int last = run.passes().size() - 1;
    return new TangentsReport(
        Tangents.of(run, run.passes().get(last)), session.printer(program), last, warnings);
  }

  @Override
  public void write(Page page) {
    List<Tangents.Line> lines = tangents.lines();
    int kept = lines.size() <= page.maxLines ? lines.size() : page.maxLines / 2;
    List<Tangents.Line> shown =
        kept == lines.size()
            ? lines
            : Stream.concat(lines.stream().limit(kept), lines.stream().skip(lines.size() - kept))
                .toList();
    int directions = tangents.directions().size();
    int digits =
        IntStream.of(page.digits, 6)
            .filter(
                count ->
                    count <= page.digits
                        && table(shown, directions, count, kept, page).width() <= page.width)
            .findFirst()
            .orElse(Math.min(page.digits, 4));
    int columns = Math.min(directions, page.width / 3);
    while (columns > 1 && table(shown, columns, digits, kept, page).width() > page.width) {
      columns--;
    }
    table(shown, columns, digits, kept, page).write(true);
    if (columns < directions) {
      page.paragraph(
          Limits.count(directions - columns, "more direction")
              + " did not fit. Take one with fd, or :set width.",
          Style.DIM);
    }
    if (earlier > 0) {
      page.paragraph(
          "This is the last of " + Limits.count(earlier + 1, "differentiation") + ".", Style.DIM);
    }
    Failures.warn(warnings, page);
  }

  private Table table(List<Tangents.Line> lines, int directions, int digits, int kept, Page page) {
    Stream<String> heads =
        tangents.isDirected()
            ? Stream.of("tangent ↓")
            : tangents.directions().stream().limit(directions).map(name -> "d/d" + name + " ↓");
    Table table =
        new Table(page)
            .row(
                Style.BOLD,
                Stream.concat(Stream.of("line", "value ↓"), heads).toArray(String[]::new));
    int cell = page.width * 3 / 10;
    for (int i = 0; i < lines.size(); i++) {
      Tangents.Line line = lines.get(i);
      if (i == kept) {
        table.row(Style.DIM, "⋮ " + Limits.count(tangents.lines().size() - 2 * kept, "line"));
      }
      List<Line> cells = new ArrayList<>();
      cells.add(
          page.draft()
              .add(
                  line.variable().name
                      + " = "
                      + new Elision(printer.withDigits(digits)).fit(line.term(), cell)));
      cells.add(page.draft().add(TermText.squeezed(line.value(), digits, cell)));
      line.tangents().stream()
          .limit(directions)
          .forEach(
              tangent ->
                  cells.add(
                      page.draft().add(TermText.squeezed(tangent, digits, cell), Style.RESULT)));
      table.row(cells);
    }
    return table;
  }

  @Override
  public void describe(Json json) {
    json.objects(
        "lines",
        tangents.lines(),
        line -> {
          json.field("variable", line.variable().name)
              .field("term", printer.unnamed().print(line.term()))
              .field("value", line.value());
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
