package sdpl.repl.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.MovingPoint;
import sdpl.analysis.explore.Plot;
import sdpl.analysis.explore.Range;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
import sdpl.language.print.Elision;
import sdpl.language.value.Numbers;
import sdpl.language.value.Values;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.exploring.PlotSvg;
import sdpl.repl.report.Failures;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.Report;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/** Draws a point that is being dragged along a plot, and tells the story where it is. */
final class Slider {
  private final ExplainReport first;
  private final MovingPoint point;
  private final Interpreter interpreter;

  private record Drawn(MovingPoint.Track track, PlotSvg picture) {}

  private @Nullable Drawn drawn;

  private Slider(ExplainReport first, MovingPoint point, Interpreter interpreter) {
    this.first = first;
    this.point = point;
    this.interpreter = interpreter;
  }

  static Optional<Slider> of(ExplainReport report, Interpreter interpreter) {
    return Optional.of(report)
        .filter(ExplainReport::endsWithPass)
        .flatMap(story -> MovingPoint.of(story.program(), story.pass().point(), interpreter))
        .map(point -> new Slider(report, point, interpreter));
  }

  /**
   * Lays a track for one real, around a value of it or else where it is. Adds no fields if a run is
   * too long.
   */
  void describeTrack(int axis, double around, Range window, double pixels, Json json) {
    if (Double.isFinite(around)) {
      point.moveTo(axis, around);
    }
    List<String> axes = point.coordinates().stream().map(first.printer()::print).toList();
    MovingPoint.Track track = point.track(axis, window, label(), axes.get(axis)).orElse(null);
    if (track == null) {
      return;
    }
    drawn = new Drawn(track, PlotSvg.of(track.plot(), pixels));
    json.field("plot", drawn.picture.finish())
        .field("low", track.range().low())
        .field("high", track.range().high())
        .field(
            "step",
            Numbers.parse("1e" + (int) Math.floor(FastMath.log10(track.range().length() / 200))))
        .field("x", point.numbers()[axis])
        .strings("point", Arrays.stream(point.numbers()).mapToObj(Numbers::exact).toList())
        .strings("axes", axes);
  }

  /** Moves the point, and tells the story there. */
  Report move(double x, boolean sticks, Json json) {
    MovingPoint.Track track = requireNonNull(drawn).track;
    point.moveTo(track.axis(), x);
    if (sticks) {
      point.stick(track);
    }
    double here = point.numbers()[track.axis()];
    Outcome height = point.height(track);
    Outcome gradient = point.gradient();
    String overlay = drawn.picture.marking(point.stretches(track), here);
    Report story = story();
    String reading;
    if (gradient.value() != null && height.value() != null) {
      double slope = Values.numbers(gradient.value())[track.axis()];
      overlay +=
          drawn.picture.tangent(new Plot.Dot(here, Values.numbers(height.value())[0]), slope);
      reading = reading(slope, story instanceof ExplainReport told && !told.warnings().isEmpty());
    } else {
      Failure failure =
          requireNonNull(gradient.value() == null ? gradient.failure() : height.failure());
      reading =
          Html.element(
              "p",
              Html.styled(failure.kind().status + ": ", Style.ERROR)
                  + Glyphs.markup(failure.message()));
    }
    json.field("x", here).field("overlay", overlay).field("reading", reading);
    return story;
  }

  private String reading(double slope, boolean isInDoubt) {
    String number = Numbers.rounded(slope, 6);
    return (isInDoubt
            ? Html.text("p.warning", "The slope comes out as " + number + ", but see the warning.")
            : Html.text("p.result", "The slope is " + number + "."))
        + point
            .formula()
            .map(formula -> Html.text("p.holds", "This trace holds " + abridged(formula) + "."))
            .orElse("");
  }

  private Report story() {
    try {
      return ExplainReport.of(
          interpreter.within(50 * MovingPoint.MOST_STEPS),
          point.derivative(),
          subject(),
          first.printer());
    } catch (Failure failure) {
      return Failures.report(failure);
    }
  }

  private String abridged(Formula formula) {
    return formula.region().stream().mapToLong(each -> each.size).sum() > 40
        ? "in the shaded region"
        : RegionText.inline(formula.region(), formula.printer(interpreter.definitions()));
  }

  /** For f''(2), that is f''. */
  private Optional<String> function() {
    String written = first.subject();
    return written.matches("[^\\s(]+'\\([^()]*\\)")
        ? Optional.of(written.substring(0, written.indexOf('(')))
        : Optional.empty();
  }

  private String subject() {
    return function()
        .map(
            name ->
                Arrays.stream(point.numbers())
                    .mapToObj(Numbers::exact)
                    .collect(joining(", ", name + "(", ")")))
        .orElse("the result");
  }

  private String label() {
    return function()
        .map(name -> name.substring(0, name.length() - 1))
        .orElseGet(() -> new Elision(first.printer()).fit(point.body(), 40));
  }
}
