package sdpl.repl.exploring;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sdpl.analysis.explore.Approximants;
import sdpl.analysis.explore.Curve;
import sdpl.analysis.explore.Range;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Report;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Svg;
import sdpl.run.interpreter.Interpreter;

/**
 * {@code :approx f from A to B}: where each approximant of a function is defined.
 *
 * @param least for each of some evenly spaced points, the first n at which it is defined there
 */
public record DomainsReport(Range range, List<OptionalInt> least) implements Report {
  public static final int POINTS = 60;

  /** No approximant past this one is tried. */
  public static final int DEEPEST = 1000;

  static Report of(Interpreter interpreter, Syntax.Parsed<Syntax.Curves> parsed) {
    if (parsed.tree().terms().size() > 1) {
      throw Failure.error(parsed.tree().terms().get(1).span(), ":approx takes one function");
    }
    Curve curve = Curve.of(interpreter, parsed.with(parsed.tree().terms().get(0)));
    Range range = Range.ofReals(interpreter, parsed.with(parsed.tree().range()));
    Interpreter share =
        interpreter.with(
            interpreter
                .settings()
                .withSteps(Math.max(1, interpreter.settings().steps() / (10 * POINTS))));
    return new DomainsReport(
        range,
        IntStream.range(0, POINTS)
            .mapToObj(cell -> Approximants.least(share, curve.at(pointAt(range, cell)), DEEPEST))
            .toList());
  }

  /** The middle of a cell, which keeps clear of the round numbers where ties lie. */
  public static double pointAt(Range range, int cell) {
    return range.at((cell + 0.5) / POINTS);
  }

  private List<Integer> changes() {
    return IntStream.concat(IntStream.of(0), least.stream().flatMapToInt(OptionalInt::stream))
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  @Override
  public void write(Page page) {
    page.figure(() -> Html.element("div.plot", svg()), () -> writeRows(page));
    page.paragraph(
        "█ marks where the nth approximant is defined."
            + (least.contains(OptionalInt.empty())
                ? " The rest stays undefined up to n = " + DEEPEST + "."
                : ""),
        Style.DIM);
  }

  private String svg() {
    List<Integer> rows = changes();
    Svg svg = new Svg(100 + 8 * POINTS, 20.0 * rows.size() + 24);
    for (int row = 0; row < rows.size(); row++) {
      svg.text(72, 20.0 * row + 14, "end", "dimgray", "n = " + rows.get(row));
      for (int cell = 0; cell < POINTS; cell++) {
        svg.add(
            "<rect x=\"{}\" y=\"{}\" width=\"8\" height=\"14\" shape-rendering=\"crispEdges\""
                + " fill=\""
                + (isDefined(cell, rows.get(row)) ? "seagreen" : "aliceblue")
                + "\"/>",
            80 + 8.0 * cell,
            20.0 * row + 3);
      }
    }
    svg.text(80, 20.0 * rows.size() + 16, "start", "dimgray", Numbers.rounded(range.low(), 6));
    svg.text(
        80 + 8 * POINTS,
        20.0 * rows.size() + 16,
        "end",
        "dimgray",
        Numbers.rounded(range.high(), 6));
    return svg.finish();
  }

  private boolean isDefined(int cell, int n) {
    return least.get(cell).orElse(Integer.MAX_VALUE) <= n;
  }

  private void writeRows(Page page) {
    int margin = ("n = " + Collections.max(changes())).length() + 2;
    int cells = Math.min(POINTS, page.width - margin);
    page.folded(
        changes(),
        "row",
        n -> {
          Line line = page.line().add("n = " + n, Style.DIM).padTo(margin);
          for (int cell = 0; cell < cells; cell++) {
            boolean defined = isDefined(cell * POINTS / cells, n);
            line.add(defined ? "█" : "·", defined ? Style.RESULT : Style.DIM);
          }
        });
    String high = Numbers.rounded(range.high(), 6);
    page.add(
        page.draft()
            .padTo(margin)
            .add(Numbers.rounded(range.low(), 6) + " ")
            .padTo(margin + cells - high.length())
            .add(high));
  }

  @Override
  public void describe(Json json) {
    json.objects(
        "points",
        IntStream.range(0, POINTS).boxed().toList(),
        cell -> {
          json.field("x", pointAt(range, cell));
          least.get(cell).ifPresent(n -> json.field("least", n));
        });
  }
}
