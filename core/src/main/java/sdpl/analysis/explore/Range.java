package sdpl.analysis.explore;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Numbers;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;

/** The reals from low to high. */
public record Range(double low, double high) {
  /**
   * The ranges that {@code from A to B} gives: one between reals, two between pairs, and none if it
   * is left out.
   */
  public static List<Range> of(Interpreter interpreter, Syntax.Parsed<List<Expr>> ends) {
    List<double[]> corners =
        ends.tree().stream()
            .map(
                end ->
                    Values.numbers(
                        interpreter.evaluate(interpreter.program(ends.with(end))).value()))
            .toList();
    if (corners.isEmpty()) {
      return List.of();
    }
    Span place = ends.tree().get(0).span().to(ends.tree().get(1).span());
    int count = corners.get(0).length;
    if (count == 0 || count > 2 || corners.get(1).length != count) {
      throw Failure.error(
          place, "the ends of a range must be two reals, or for contours two pairs");
    }
    List<Range> ranges =
        IntStream.range(0, count)
            .mapToObj(i -> new Range(corners.get(0)[i], corners.get(1)[i]))
            .toList();
    for (Range range : ranges) {
      if (!range.isDrawable()) {
        throw Failure.error(
            place,
            range.low < range.high
                ? "this range is too narrow or too wide to divide"
                : "a range goes from the smaller number to the larger");
      }
    }
    return ranges;
  }

  /** The same where it must be one range. */
  public static Range ofReals(Interpreter interpreter, Syntax.Parsed<List<Expr>> ends) {
    List<Range> ranges = of(interpreter, ends);
    if (ranges.size() != 1) {
      throw Failure.error(ends.tree().get(0).span(), "the end of a range must be a real");
    }
    return ranges.get(0);
  }

  public boolean contains(double x) {
    return low <= x && x <= high;
  }

  public double length() {
    return high - low;
  }

  boolean isDrawable() {
    return Double.isFinite(length()) && length() > 1e-300 + 1e-10 * Math.abs(low);
  }

  /** The point that is this fraction of the way along. */
  public double at(double fraction) {
    return low * (1 - fraction) + high * fraction;
  }

  public double fractionOf(double x) {
    return (x / 2 - low / 2) / (high / 2 - low / 2);
  }

  /**
   * A little wider, if that takes in a round number at either end: tanh then reaches from -1 to 1.
   */
  Range reachingNearTicks() {
    if (!(Math.max(-low, high) < 1e307)) {
      return this;
    }
    List<Double> ticks = new Range(low - length() / 30, high + length() / 30).ticks(6);
    return new Range(Math.min(low, ticks.get(0)), Math.max(high, ticks.get(ticks.size() - 1)));
  }

  /** Round numbers within it, at most about this many. */
  public List<Double> ticks(int most) {
    double rough = high / most - low / most;
    double unit = FastMath.pow(10, Math.floor(FastMath.log10(rough)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(multiple -> multiple * unit)
            .filter(each -> each >= rough * 0.999)
            .findFirst()
            .orElse(10 * unit);
    List<Double> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(low / step - 1e-9);
        k <= (long) Math.floor(high / step + 1e-9);
        k++) {
      ticks.add((double) k * step);
    }
    return ticks;
  }

  /** The number with the fewest digits from one to another. */
  public static double simplestBetween(double low, double high) {
    return low <= 0 && high >= 0
        ? 0
        : IntStream.rangeClosed(1, Numbers.EXACT)
            .mapToDouble(
                digits ->
                    Numbers.nearest(
                        new BigDecimal(Numbers.exact(low / 2 + high / 2))
                            .round(new MathContext(digits))))
            .filter(x -> low <= x && x <= high)
            .findFirst()
            .orElse(low);
  }
}
