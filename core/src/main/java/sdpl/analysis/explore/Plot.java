package sdpl.analysis.explore;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/**
 * Curves, sampled and ready to draw.
 *
 * @param unfinished how many points are gaps because they reached a limit
 * @param isSure whether enclosures show that nothing is hidden between the points
 * @param relief if the curves are contours, what they are of; the label of each is then its level
 */
public record Plot(
    List<Drawn> curves,
    String variable,
    Range x,
    Range y,
    int unfinished,
    boolean isSure,
    List<ScatterPoints> points,
    @Nullable Relief relief) {
  /** A function of two reals, and the name of the one that goes up. */
  public record Relief(String label, String upwards) {}

  /** A point of a curve. */
  public record Dot(double x, double y) {}

  /** A curve, as the runs of points that may be joined up, and the single points that it lacks. */
  public record Drawn(String label, List<List<Dot>> pieces, List<Dot> holes) {}

  private static final List<Range> USUAL_RANGES =
      List.of(new Range(-5, 5), new Range(-100, 100), new Range(-10_000, 10_000));

  /** Fails if a curve or an end of the range has no type. Nothing is run. */
  public static void check(Interpreter interpreter, Syntax.Parsed<Syntax.Curves> input) {
    for (Expr term : input.tree().terms()) {
      if (!ScatterPoints.standsIn(term, interpreter)
          && !Surface.standsIn(input.with(term), interpreter)) {
        var unused = Curve.ofReals(interpreter, input.with(term));
      }
    }
    input.tree().range().forEach(end -> interpreter.program(input.with(end)));
  }

  /** From what follows {@code :plot}. */
  public static Plot of(Interpreter interpreter, Syntax.Parsed<Syntax.Curves> input) {
    List<ScatterPoints> points =
        input.tree().terms().stream()
            .filter(term -> ScatterPoints.standsIn(term, interpreter))
            .map(term -> ScatterPoints.of(interpreter, input.with(term)))
            .toList();
    List<Expr> terms =
        input.tree().terms().stream()
            .filter(term -> !ScatterPoints.standsIn(term, interpreter))
            .toList();
    List<Range> ranges = Range.of(interpreter, input.with(input.tree().range()));
    if (ranges.size() == 2
        || (ranges.isEmpty()
            && terms.size() == 1
            && Surface.standsIn(input.with(terms.get(0)), interpreter))) {
      if (terms.size() != 1) {
        throw Failure.error("contours are of one function of two reals")
            .note("Try :plot x^2 + 3 * y^2 from (-2, -2) to (2, 2).");
      }
      Function<Integer, Range> axis =
          i -> {
            if (!ranges.isEmpty()) {
              return ranges.get(i);
            }
            return points.isEmpty()
                ? USUAL_RANGES.get(0)
                : ScatterPoints.extent(points, i == 0 ? Dot::x : Dot::y, 0.25);
          };
      return Surface.plot(
          interpreter, input.with(terms.get(0)), axis.apply(0), axis.apply(1), points);
    }
    List<Curve> curves =
        terms.stream().map(term -> Curve.ofReals(interpreter, input.with(term))).toList();
    if (!ranges.isEmpty()) {
      return of(interpreter, curves, ranges.get(0), points);
    }
    return of(
        interpreter,
        curves,
        points.isEmpty()
            ? chooseRange(interpreter, curves)
            : ScatterPoints.extent(points, Dot::x, 0.04),
        points);
  }

  public static Plot of(
      Interpreter interpreter, List<Curve> curves, Range x, List<ScatterPoints> points) {
    List<Sampler> samplers =
        curves.stream().map(curve -> new Sampler(interpreter, curve, x).refined()).toList();
    Range y =
        visibleRange(
            samplers,
            points.stream()
                .flatMap(each -> each.dots().stream())
                .filter(dot -> x.contains(dot.x()))
                .mapToDouble(Dot::y));
    return drawn(curves, samplers, x, y, points);
  }

  /**
   * One curve, at a scale that suits one of its points: a spike elsewhere goes out of the picture.
   */
  public static Plot around(Interpreter interpreter, Curve curve, Range x, double point) {
    double height =
        Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(curve.at(point)).run())
                    .value()
                instanceof Value.Real real
            ? real.number()
            : Double.NaN;
    Sampler sampler = new Sampler(interpreter, curve, x);
    List<Dot> even = sampler.defined();
    Range all = visibleRange(List.of(sampler.refined()), DoubleStream.empty());
    double[] heights = even.stream().mapToDouble(Dot::y).sorted().toArray();
    Range y =
        even.stream()
            .min(Comparator.comparingDouble(dot -> Math.abs(dot.x() - point)))
            .map(
                own ->
                    new Range(
                        Math.min(own.y(), heights[heights.length / 5]),
                        Math.max(own.y(), heights[heights.length * 4 / 5])))
            .filter(usual -> usual.isDrawable() && all.length() > 12 * usual.length())
            .map(
                usual ->
                    new Range(
                        Math.max(all.low(), usual.at(-1.5)), Math.min(all.high(), usual.at(2.5))))
            .filter(Range::isDrawable)
            .orElse(all);
    Range wider = new Range(Math.min(y.low(), height), Math.max(y.high(), height));
    return drawn(List.of(curve), List.of(sampler), x, wider.isDrawable() ? wider : y, List.of());
  }

  private static Plot drawn(
      List<Curve> curves, List<Sampler> samplers, Range x, Range y, List<ScatterPoints> points) {
    return new Plot(
        IntStream.range(0, curves.size())
            .mapToObj(
                i ->
                    new Drawn(
                        curves.get(i).label(), samplers.get(i).pieces(y), samplers.get(i).holes(y)))
            .toList(),
        curves.isEmpty() ? "" : curves.get(0).variable().name,
        x,
        y,
        samplers.stream().mapToInt(Sampler::unfinished).sum(),
        samplers.stream().allMatch(sampler -> sampler.hidesNothing(y)),
        points,
        null);
  }

  /** The narrowest usual range in which something is defined, cut down to where that is. */
  public static Range chooseRange(Interpreter interpreter, List<Curve> curves) {
    for (Range range : USUAL_RANGES) {
      List<Sampler> samplers =
          curves.stream().map(curve -> new Sampler(interpreter, curve, range)).toList();
      double[] defined =
          samplers.stream()
              .flatMap(sampler -> sampler.defined().stream())
              .mapToDouble(Dot::x)
              .sorted()
              .toArray();
      if (defined.length > 0) {
        double margin = range.length() / Sampler.INTERVALS;
        return new Range(
            Math.max(range.low(), Numbers.parse(Numbers.brief(defined[0] - margin))),
            Math.min(
                range.high(), Numbers.parse(Numbers.brief(defined[defined.length - 1] + margin))));
      }
      if (samplers.stream().anyMatch(sampler -> sampler.unfinished() > 0)) {
        break;
      }
    }
    return USUAL_RANGES.get(0);
  }

  static Failure nothingToDraw(boolean ranOutOfSteps) {
    return ranOutOfSteps
        ? Failure.limit("no point of the plot has an answer within its share of the steps")
            .note("Raise the limit with :set steps N.")
        : Failure.undefined("no curve is defined anywhere in this range")
            .note("Give another, as in :plot log(x) from 0 to 10.");
  }

  private static Range visibleRange(List<Sampler> samplers, DoubleStream points) {
    double[] ends =
        DoubleStream.concat(samplers.stream().flatMapToDouble(Sampler::extent), points)
            .sorted()
            .toArray();
    if (ends.length == 0) {
      throw nothingToDraw(samplers.stream().anyMatch(sampler -> sampler.unfinished() > 0));
    }
    Range range = new Range(ends[0], ends[ends.length - 1]);
    double margin = Math.abs(range.low()) < 1e-305 ? 1 : Math.abs(range.low()) / 10;
    return range.length() > 1e-305 + 1e-10 * Math.abs(range.low())
        ? range.reachingNearTicks()
        : new Range(
            Math.max(-Double.MAX_VALUE, range.low() - margin),
            Math.min(Double.MAX_VALUE, range.high() + margin));
  }

  public boolean shows(Dot dot) {
    return x.contains(dot.x()) && y.contains(dot.y());
  }

  /** The number of the colour for one of the sets of points. The curves have the first ones. */
  public int colourOf(int set) {
    return set + (relief == null ? curves.size() : 1);
  }
}
