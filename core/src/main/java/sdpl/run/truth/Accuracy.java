package sdpl.run.truth;

import static java.util.Objects.requireNonNull;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.language.syntax.Program;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.Provenance;

/** The rule by which an answer in doubles is right or wrong. */
public final class Accuracy {
  /** With fewer right digits than this, a number is wrong. */
  public static final int DIGITS_NEEDED = 6;

  /** For a double that is the nearest to the true value. */
  public static final int ALL_DIGITS = 17;

  private static final double RELATIVE = 1e-6;

  /** An error below this passes, where the true value is 0 or no derivative is taken. */
  private static final double HARMLESS = 1e-12;

  private final boolean differentiates;

  public Accuracy(Program program) {
    this.differentiates = Provenance.differentiates(program);
  }

  /** Whether an outcome is proven wrong. */
  public boolean isWrong(Outcome doubles, Exact exact) {
    if (doubles.isUnknown() || !exact.isKnown()) {
      return false;
    }
    Outcome right = exact.rounded();
    Value value = doubles.value();
    if (value == null || right.value() == null) {
      return value != null || !right.is(requireNonNull(doubles.failure()).kind());
    }
    return value instanceof Value.Truth
        ? value != right.value()
        : firstWrong(value, exact).isPresent();
  }

  /** Which real of a value is the first that is wrong. */
  OptionalInt firstWrong(Value value, Exact exact) {
    double[] numbers = Values.numbers(value);
    return IntStream.range(0, Math.min(numbers.length, exact.numbers().size()))
        .filter(
            i -> {
              BigReal truth = exact.numbers().get(i);
              boolean isHarmless =
                  Math.abs(numbers[i] - truth.approximate()) < HARMLESS
                      && (truth.sign() == 0 || !differentiates);
              return !isHarmless && relativeError(numbers[i], truth) > RELATIVE;
            })
        .findFirst();
  }

  /** Whether a number is right, whichever real of an enclosure is the true one. */
  boolean isSurelyRight(double number, Interval truth) {
    double error = Interval.of(number).add(truth.negate()).abs().high();
    return error <= RELATIVE / 2 * truth.abs().low()
        || (error < HARMLESS && (!differentiates || truth.abs().high() == 0));
  }

  /** Whether two numbers agree in the digits that are needed, or differ harmlessly. */
  static boolean isNear(double number, Interval truth) {
    double error = Interval.of(number).add(truth.negate()).abs().high();
    return error <= RELATIVE * Math.abs(number) || error < HARMLESS;
  }

  /** The fewest right digits among the reals of a value. One that should be 0 counts its zeros. */
  public static int rightDigits(Value value, Exact exact) {
    double[] numbers = Values.numbers(value);
    return IntStream.range(0, numbers.length)
        .mapToDouble(
            i ->
                exact.numbers().get(i).sign() == 0
                    ? Math.abs(numbers[i])
                    : relativeError(numbers[i], exact.numbers().get(i)))
        .mapToInt(
            error ->
                error == 0
                    ? ALL_DIGITS
                    : (int)
                        Math.max(0, Math.min(ALL_DIGITS - 2, Math.floor(-FastMath.log10(error)))))
        .min()
        .orElse(ALL_DIGITS);
  }

  /** The distance from the true value rounded to doubles, in proportion to that. */
  static double relativeError(double number, BigReal truth) {
    double nearest = truth.sign() == 0 ? 0 : truth.approximate();
    double error = Math.abs(number - nearest);
    if (error <= (nearest == 0 ? 0 : Double.MIN_VALUE)) {
      return 0;
    }
    return Double.isFinite(nearest) ? error / Math.abs(nearest) : 1;
  }
}
