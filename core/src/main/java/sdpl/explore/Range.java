package sdpl.explore;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.failure.Failure;
import sdpl.interpreter.Interpreter;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.value.Numbers;
import sdpl.value.Value;

/** The reals from low to high. */
public record Range(double low, double high) {
  /** The range that {@code from A to B} gives. */
  public static Range of(Interpreter interpreter, Syntax.Parsed<List<Expr>> ends) {
    double[] numbers =
        ends.tree().stream()
            .mapToDouble(
                end -> {
                  if (interpreter.evaluate(interpreter.program(ends.with(end))).value()
                      instanceof Value.Real real) {
                    return real.number();
                  }
                  throw Failure.error(end.span(), "the end of a range must be a real");
                })
            .toArray();
    Range range = new Range(numbers[0], numbers[1]);
    if (!range.isDrawable()) {
      throw Failure.error(
          ends.tree().get(0).span().to(ends.tree().get(1).span()),
          numbers[0] < numbers[1]
              ? "this range is too narrow or too wide to divide"
              : "a range goes from the smaller number to the larger");
    }
    return range;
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
