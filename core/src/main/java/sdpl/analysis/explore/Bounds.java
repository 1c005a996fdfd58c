package sdpl.analysis.explore;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Value;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;
import sdpl.run.interpreter.Interpreter;

/**
 * What is certain of a curve over a range.
 *
 * @param outer holds every value of the curve; null if it has none
 * @param inner from a number that it is proven to come down to, to one that it comes up to; null if
 *     there are none in that order
 * @param doubts the stretches outside which it is defined
 */
public record Bounds(
    String label, @Nullable Interval outer, @Nullable Interval inner, List<Interval> doubts) {
  private static final long STEPS = 40_000_000;
  private static final int SAMPLES = 101;
  private static final int MOST_BOXES = 20_000;

  /** The aim for each end, as a part of the range. */
  private static final double SLACK = 0.002;

  public static Bounds of(Interpreter interpreter, Curve curve, Range range) {
    CurveEnclosure survey = new CurveEnclosure(interpreter, curve, range, STEPS);
    // Each end stands for a real that may be just outside the double.
    IntervalArithmetic ends = new IntervalArithmetic();
    Interval whole =
        ends.constant(Value.Real.of(range.low())).hull(ends.constant(Value.Real.of(range.high())));
    List<Interval> samples =
        IntStream.range(0, SAMPLES)
            .mapToObj(i -> survey.at(range.at((i + 0.5) / SAMPLES)))
            .filter(Objects::nonNull)
            .toList();
    double lowest =
        samples.stream().mapToDouble(Interval::high).min().orElse(Double.POSITIVE_INFINITY);
    double highest =
        samples.stream().mapToDouble(Interval::low).max().orElse(Double.NEGATIVE_INFINITY);
    CurveEnclosure.Peak top =
        new CurveEnclosure(interpreter, curve, range, STEPS)
            .highest(whole, 1, highest, reached -> slack(reached, lowest), MOST_BOXES);
    CurveEnclosure.Peak foot =
        new CurveEnclosure(interpreter, curve, range, STEPS)
            .highest(whole, -1, -lowest, reached -> slack(top.reached(), -reached), MOST_BOXES);
    return new Bounds(
        curve.label(),
        top.bound() == Double.NEGATIVE_INFINITY || foot.bound() == Double.NEGATIVE_INFINITY
            ? null
            : new Interval(-foot.bound(), top.bound()),
        Double.isFinite(top.reached())
                && Double.isFinite(foot.reached())
                && -foot.reached() <= top.reached()
            ? new Interval(-foot.reached(), top.reached())
            : null,
        survey.doubts(whole, MOST_BOXES));
  }

  /** How much wider the bounds may be than the true range, as a part of that. */
  public double looseness() {
    if (outer == null || !outer.isBounded()) {
      return Double.POSITIVE_INFINITY;
    }
    if (inner == null) {
      return outer.width() <= 1e-13 * outer.abs().high() ? 0 : Double.POSITIVE_INFINITY;
    }
    double excess = (outer.high() - inner.high()) + (inner.low() - outer.low());
    return excess <= 1e-13 * outer.abs().high() ? 0 : excess / inner.width();
  }

  private static double slack(double high, double low) {
    return Double.isFinite(high - low) ? Math.max(SLACK * (high - low), 1e-14 * Math.abs(high)) : 0;
  }
}
