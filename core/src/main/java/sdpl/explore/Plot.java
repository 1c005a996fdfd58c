package sdpl.explore;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.interpreter.Interpreter;

/**
 * Curves, sampled and ready to draw.
 *
 * @param unfinished how many points are gaps because they reached a limit
 */
public record Plot(List<Drawn> curves, String variable, Interval x, Interval y, int unfinished) {
  /** A point of a curve. */
  public record Dot(double x, double y) {}

  /** A curve, as the runs of points that may be joined up. */
  public record Drawn(String label, List<List<Dot>> pieces) {}

  private static final List<Interval> USUAL_RANGES =
      List.of(new Interval(-5, 5), new Interval(-100, 100), new Interval(-10_000, 10_000));

  public static Plot of(Interpreter interpreter, List<Curve> curves, @Nullable Interval range) {
    Interval x = range == null ? chooseRange(interpreter, curves) : range;
    List<Sampler> samplers =
        curves.stream().map(curve -> new Sampler(interpreter, curve, x)).toList();
    Interval y = visibleRange(samplers);
    List<Drawn> drawn =
        IntStream.range(0, curves.size())
            .mapToObj(i -> new Drawn(curves.get(i).label(), samplers.get(i).pieces(y)))
            .toList();
    return new Plot(
        drawn,
        curves.get(0).variable().name,
        x,
        y,
        samplers.stream().mapToInt(Sampler::unfinished).sum());
  }

  /** The narrowest usual range in which something is defined, cut down to where that is. */
  private static Interval chooseRange(Interpreter interpreter, List<Curve> curves) {
    for (Interval range : USUAL_RANGES) {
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
        return new Interval(
            Math.max(range.low(), defined[0] - margin),
            Math.min(range.high(), defined[defined.length - 1] + margin));
      }
      if (samplers.stream().anyMatch(sampler -> sampler.unfinished() > 0)) {
        break;
      }
    }
    return USUAL_RANGES.get(0);
  }

  private static Interval visibleRange(List<Sampler> samplers) {
    double[] ends = samplers.stream().flatMapToDouble(Sampler::extent).sorted().toArray();
    if (ends.length == 0) {
      throw samplers.stream().anyMatch(sampler -> sampler.unfinished() > 0)
          ? Failure.limit("no point of the plot has an answer within its share of the steps")
              .note("Raise the limit with :set steps N.")
          : Failure.undefined("no curve is defined anywhere in this range")
              .note("Give another, as in :plot log(x) from 0 to 10.");
    }
    Interval range =
        new Interval(
            Math.max(-1e307, Math.min(1e307, ends[0])),
            Math.max(-1e307, Math.min(1e307, ends[ends.length - 1])));
    double margin = Math.max(1, Math.abs(range.low()) / 10);
    return range.isDrawable()
        ? range.reachingNearTicks()
        : new Interval(range.low() - margin, range.high() + margin);
  }
}
