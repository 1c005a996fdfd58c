package sdpl.run.truth;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.syntax.Program;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;
import sdpl.semantics.machine.Settings;

/**
 * Runs a short term again on enclosures, cheap ones first, and warns if its answer is proven wrong.
 */
public final class SelfCheck {
  /** A run of more steps than this is not checked. An operation in a loop takes about four. */
  public static final int MOST_STEPS = 20_000;

  private static final long CHEAP_STEPS = 1_500_000;
  private static final long PRECISE_STEPS = 6_000_000;

  private SelfCheck() {}

  public static Optional<Warning> of(
      Program program, Outcome doubles, Settings settings, Watch watch) {
    Accuracy accuracy = new Accuracy(program);
    try {
      if (doubles.isUnknown()
          || watch
              .host()
              .onDeepStack(() -> needsNoMore(program, doubles, accuracy, settings, watch))) {
        return Optional.empty();
      }
      Exact exact =
          watch
              .host()
              .onDeepStack(
                  () -> Exact.of(program, settings.totality(), new Budget(PRECISE_STEPS, watch)));
      return accuracy.isWrong(doubles, exact)
          ? Optional.of(warning(program, doubles, exact, settings, watch))
          : Optional.empty();
    } catch (Failure outOfRoom) {
      watch.check();
      return Optional.empty();
    }
  }

  /** Whether intervals show that the answer is right, or that the term is too long to check. */
  private static boolean needsNoMore(
      Program program, Outcome doubles, Accuracy accuracy, Settings settings, Watch watch) {
    try {
      List<Interval> truth =
          new Denotation<>(
                  new IntervalArithmetic(), settings.totality(), new Budget(CHEAP_STEPS, watch))
              .of(program);
      Value value = doubles.value();
      if (value == null || value instanceof Value.Truth) {
        return value == Value.Truth.of(!truth.isEmpty() && truth.get(0).low() == 1);
      }
      double[] numbers = Values.numbers(value);
      return IntStream.range(0, numbers.length)
          .allMatch(i -> accuracy.isSurelyRight(numbers[i], truth.get(i)));
    } catch (Unsure unsure) {
      return false;
    } catch (Failure failure) {
      watch.check();
      return !failure.isAboutTheTerm() || doubles.is(Failure.Kind.UNDEFINED);
    }
  }

  /** For an outcome that is wrong. */
  public static Warning warning(
      Program program, Outcome doubles, Exact exact, Settings settings, Watch watch) {
    Value value = doubles.value();
    Warning.Decimals decimals = exact.failure() == null ? exact.decimals() : null;
    int wrong = value == null ? 0 : new Accuracy(program).firstWrong(value, exact).orElse(0);
    String truth =
        decimals == null
            ? "Over the reals the term is undefined: "
                + requireNonNull(exact.failure()).message()
                + "."
            : decimals.numbers().size() > 4
                ? "Real "
                    + (wrong + 1)
                    + " of "
                    + decimals.numbers().size()
                    + " should be "
                    + shortened(decimals.numbers().get(wrong))
                    + ". :exact shows them all."
                : "The true value is " + decimals.written(SelfCheck::shortened) + ".";
    LostDigits.Finding finding = LostDigits.of(program, wrong, settings, watch);
    return new Warning(
        (value == null ? "this failure comes from doubles" : "rounding has made this answer wrong")
            + ". "
            + truth,
        finding.place() == null ? List.of() : List.of(finding.place()),
        finding.sentences(),
        decimals);
  }

  /** A decimal to twelve digits, without its trailing zeros. */
  static String shortened(String decimal) {
    double number = Numbers.parse(decimal);
    return Double.isFinite(number) && (Math.abs(number) > 1e-300 || !decimal.contains("e"))
        ? Numbers.brief(number)
        : decimal.replaceFirst("(\\.[0-9]{11})[0-9]*", "$1").replaceFirst("\\.?0*e", "e");
  }
}
