package sdpl.explore;

import java.util.List;
import java.util.stream.IntStream;
import sdpl.failure.Failure;
import sdpl.interpreter.Interpreter;
import sdpl.value.Numbers;

/**
 * Curves, sampled and ready to draw.
 *
 * @param unfinished how many points are gaps because they reached a limit
 * @param isSure whether enclosures show that nothing is hidden between the points
 */
public record Plot(
    List<Drawn> curves, String variable, Range x, Range y, int unfinished, boolean isSure) {
  /** A point of a curve. */
  public record Dot(double x, double y) {}

  /** A curve, as the runs of points that may be joined up, and the single points that it lacks. */
  public record Drawn(String label, List<List<Dot>> pieces, List<Dot> holes) {}

  private static final List<Range> USUAL_RANGES =
      List.of(new Range(-5, 5), new Range(-100, 100), new Range(-10_000, 10_000));

  public static Plot of(Interpreter interpreter, List<Curve> curves, Range x) {
    List<Sampler> samplers =
        curves.stream().map(curve -> new Sampler(interpreter, curve, x).refined()).toList();
    Range y = visibleRange(samplers);
    return new Plot(
        IntStream.range(0, curves.size())
            .mapToObj(
                i ->
                    new Drawn(
                        curves.get(i).label(), samplers.get(i).pieces(y), samplers.get(i).holes(y)))
            .toList(),
        curves.get(0).variable().name,
        x,
        y,
        samplers.stream().mapToInt(Sampler::unfinished).sum(),
        samplers.stream().allMatch(sampler -> sampler.hidesNothing(y)));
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

  private static Range visibleRange(List<Sampler> samplers) {
    double[] ends = samplers.stream().flatMapToDouble(Sampler::extent).sorted().toArray();
    if (ends.length == 0) {
      throw samplers.stream().anyMatch(sampler -> sampler.unfinished() > 0)
          ? Failure.limit("no point of the plot has an answer within its share of the steps")
              .note("Raise the limit with :set steps N.")
          : Failure.undefined("no curve is defined anywhere in this range")
              .note("Give another, as in :plot log(x) from 0 to 10.");
    }
    Range range = new Range(ends[0], ends[ends.length - 1]);
    double margin = Math.abs(range.low()) < 1e-305 ? 1 : Math.abs(range.low()) / 10;
    return range.length() > 1e-305 + 1e-10 * Math.abs(range.low())
        ? range.reachingNearTicks()
        : new Range(
            Math.max(-Double.MAX_VALUE, range.low() - margin),
            Math.min(Double.MAX_VALUE, range.high() + margin));
  }
}
