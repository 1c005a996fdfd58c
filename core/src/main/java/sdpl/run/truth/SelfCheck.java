package sdpl.run.truth;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.syntax.Program;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;
import sdpl.numeric.real.Provenance;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Denotation;
import sdpl.semantics.machine.Settings;

/**
 * Runs a short term again on enclosures, cheap ones first, and says whether its answer is right.
 */
public final class SelfCheck {
  private static final long CHEAP_STEPS = 3_000_000;
  private static final long PRECISE_STEPS = 8_000_000;

  /** The precision at which a doubt is tried each way. */
  private static final int BITS_TO_TRY = 512;

  private final Program program;
  private final Outcome doubles;
  private final Settings settings;
  private final Watch watch;
  private final Accuracy accuracy;

  private SelfCheck(Program program, Outcome doubles, Settings settings, Watch watch) {
    this.program = program;
    this.doubles = doubles;
    this.settings = settings;
    this.watch = watch;
    this.accuracy = new Accuracy(program);
  }

  public static Check of(Program program, Outcome doubles, Settings settings, Watch watch) {
    try {
      return doubles.isUnknown()
          ? Check.SKIPPED
          : watch.host().onDeepStack(new SelfCheck(program, doubles, settings, watch)::run);
    } catch (Failure outOfRoom) {
      watch.check();
      return Check.SKIPPED;
    }
  }

  /** For an outcome that is wrong. */
  public static Warning warning(
      Program program, Outcome doubles, Exact exact, Settings settings, Watch watch) {
    return new SelfCheck(program, doubles, settings, watch).whyWrong(exact);
  }

  /** It throws a limit if even intervals take too long. */
  private Check run() {
    if (isRightByIntervals()) {
      return Check.RIGHT;
    }
    Exact exact = Exact.of(program, settings.totality(), new Budget(PRECISE_STEPS, watch));
    if (!exact.isKnown()) {
      return undecided(exact.nearest());
    }
    if (!accuracy.isWrong(doubles, exact)) {
      return Check.RIGHT;
    }
    List<String> data = Provenance.dataIn(program);
    if (!data.isEmpty() && turnsOnLastDigits()) {
      return undecided(
          "it turns on the last digits of "
              + String.join(" and ", data)
              + ", from a run that was too long to check",
          Optional.empty());
    }
    return new Check(Check.Verdict.WRONG, List.of(whyWrong(exact)));
  }

  private boolean isRightByIntervals() {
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
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      return doubles.is(Failure.Kind.UNDEFINED);
    }
  }

  /** It warns only if the doubt could change the status, or the digits that are needed. */
  private Check undecided(Exact.Attempt nearest) {
    Check quiet = new Check(Check.Verdict.UNDECIDED, List.of());
    if (nearest instanceof Exact.Attempt.Stopped stopped) {
      boolean isHarmless =
          IntStream.of(-1, 0, 1)
              .mapToObj(sign -> meaning(new BigArithmetic.Assumption.CloseCallsHaveSign(sign)))
              .allMatch(numbers -> numbers.filter(this::areAllNear).isPresent());
      return isHarmless
          ? quiet
          : undecided("over the reals, " + stopped.doubt().getMessage(), stopped.doubt().place());
    }
    if (nearest instanceof Exact.Attempt.TooWide wide) {
      return areAllNear(wide.numbers())
          ? quiet
          : undecided("over the reals, too few of its digits could be settled", Optional.empty());
    }
    return Check.SKIPPED;
  }

  private Check undecided(String cause, Optional<Span> place) {
    String subject = doubles.value() == null ? "this failure" : "this answer";
    List<String> notes =
        place.isEmpty() ? List.of() : List.of("Rounding has decided what happens here.");
    return new Check(
        Check.Verdict.UNDECIDED,
        List.of(
            new Warning(
                subject + " could not be confirmed: " + cause + ".",
                place.stream().toList(),
                notes,
                null)));
  }

  /** Whether the answer could be right, if the data had other last digits. */
  private boolean turnsOnLastDigits() {
    Budget budget = new Budget(PRECISE_STEPS, watch);
    try {
      List<BigReal> truth =
          denotation(new BigArithmetic.Assumption.DataIsBlurred(), budget).of(program);
      Value value = doubles.value();
      if (value == null || value instanceof Value.Truth) {
        return false;
      }
      double[] numbers = Values.numbers(value);
      return IntStream.range(0, numbers.length)
          .allMatch(
              i ->
                  truth.get(i).interval().contains(numbers[i])
                      || Accuracy.isNear(numbers[i], truth.get(i).interval()));
    } catch (Unsure unsure) {
      return true;
    } catch (Failure failure) {
      watch.check();
      return false;
    }
  }

  private Optional<List<BigReal>> meaning(BigArithmetic.Assumption assumption) {
    try {
      return Optional.of(denotation(assumption, new Budget(PRECISE_STEPS / 3, watch)).of(program));
    } catch (Unsure | Failure none) {
      watch.check();
      return Optional.empty();
    }
  }

  private Denotation<BigReal> denotation(BigArithmetic.Assumption assumption, Budget budget) {
    return new Denotation<>(
        new BigArithmetic(BITS_TO_TRY, budget, assumption), settings.totality(), budget);
  }

  private boolean areAllNear(List<BigReal> truth) {
    Value value = doubles.value();
    if (value == null || value instanceof Value.Truth) {
      return value != null && value == Value.Truth.of(truth.get(0).sign() > 0);
    }
    double[] numbers = Values.numbers(value);
    return IntStream.range(0, numbers.length)
        .allMatch(i -> Accuracy.isNear(numbers[i], truth.get(i).interval()));
  }

  private Warning whyWrong(Exact exact) {
    Value value = doubles.value();
    int wrong = value == null ? 0 : accuracy.firstWrong(value, exact).orElse(0);
    LostDigits.Finding finding = LostDigits.of(program, wrong, settings, watch);
    return new Warning(
        (value == null ? "this failure comes from doubles" : "rounding has made this answer wrong")
            + ". "
            + truth(exact, wrong),
        finding.place() == null ? List.of() : List.of(finding.place()),
        finding.sentences(),
        exact.failure() == null ? exact.decimals() : null);
  }

  private static String truth(Exact exact, int wrong) {
    if (exact.failure() != null) {
      return "Over the reals the term is undefined: " + exact.failure().message() + ".";
    }
    List<String> numbers = exact.decimals().numbers();
    return numbers.size() > 4
        ? "Real "
            + (wrong + 1)
            + " of "
            + numbers.size()
            + " should be "
            + shortened(numbers.get(wrong))
            + ". :exact shows them all."
        : "The true value is " + exact.decimals().written(SelfCheck::shortened) + ".";
  }

  /** A decimal to twelve digits, without its trailing zeros. */
  static String shortened(String decimal) {
    double number = Numbers.parse(decimal);
    return Double.isFinite(number) && (Math.abs(number) > 1e-300 || !decimal.contains("e"))
        ? Numbers.brief(number)
        : decimal.replaceFirst("(\\.[0-9]{11})[0-9]*", "$1").replaceFirst("\\.?0*e", "e");
  }
}
