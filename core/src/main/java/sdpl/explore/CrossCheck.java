package sdpl.explore;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import sdpl.denotation.Denotation;
import sdpl.failure.Failure;
import sdpl.fast.FastMachine;
import sdpl.fast.Spotlight;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Watch;
import sdpl.machine.Settings;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.value.Tolerance;
import sdpl.value.Value;

/**
 * One term by every method that we have.
 *
 * @param differences null if the term is no derivative, or there is a {@code noDifferences}
 * @param atTie whether a derivative was taken at the tie of a total comparison
 */
public record CrossCheck(
    Outcome linear,
    Outcome paper,
    Outcome denotation,
    FiniteDifferences.@Nullable Estimate differences,
    @Nullable Failure noDifferences,
    boolean atTie) {
  public static final Tolerance TOLERANCE = new Tolerance(1e-8, 1e-10);

  /** The rules build terms, so they get this many steps. A longer run is left to the tape. */
  private static final long STEPS_BY_RULES = 5_000_000;

  /** What the comparison shows. */
  public enum Verdict {
    AGREE,
    BOTH_UNDEFINED,
    OVERFLOW,
    UNKNOWN,
    DISAGREE,
    WRONG_AT_TIE
  }

  public static CrossCheck of(Interpreter interpreter, Program program) {
    Watch watch = interpreter.watch();
    Settings brief =
        interpreter.settings().withSteps(Math.min(interpreter.settings().steps(), STEPS_BY_RULES));
    FastMachine tape = interpreter.fastMachine(program);
    Outcome linear = Outcome.of(watch, tape::run);
    Outcome paper = linear;
    if (!linear.isUnknown()) {
      Outcome byRules =
          Outcome.of(watch, () -> interpreter.with(brief.with(Strategy.LINEAR)).byRules(program));
      linear = byRules.isUnknown() ? linear : byRules;
      paper =
          byRules.isUnknown()
              ? byRules
              : Outcome.of(
                  watch, () -> interpreter.with(brief.with(Strategy.PAPER)).byRules(program));
    }
    Outcome denotation =
        linear.isUnknown()
            ? linear
            : Outcome.of(
                watch,
                () -> Denotation.of(program, brief.totalComparisons(), interpreter.newBudget()));
    boolean atTie = !tape.ties().isEmpty();
    try {
      OptionalInt derivative =
          linear.value() == null
              ? OptionalInt.empty()
              : Spotlight.numberOfResult(interpreter.fastMachine(program));
      return new CrossCheck(
          linear,
          paper,
          denotation,
          derivative.isEmpty()
              ? null
              : FiniteDifferences.of(interpreter, program, derivative.getAsInt()),
          null,
          atTie);
    } catch (Failure failure) {
      watch.check();
      return new CrossCheck(linear, paper, denotation, null, failure, atTie);
    }
  }

  public Verdict verdict() {
    if (linear.isUnknown() || denotation.isUnknown()) {
      return Verdict.UNKNOWN;
    }
    if (linear.is(Failure.Kind.OVERFLOW) || denotation.is(Failure.Kind.OVERFLOW)) {
      return Verdict.OVERFLOW;
    }
    boolean paperCounts = !paper.isUnknown() && !paper.is(Failure.Kind.OVERFLOW);
    if (!same(linear, denotation) || (paperCounts && !same(paper, denotation))) {
      return Verdict.DISAGREE;
    }
    return linear.value() == null
        ? Verdict.BOTH_UNDEFINED
        : atTie && differencesDiffer() ? Verdict.WRONG_AT_TIE : Verdict.AGREE;
  }

  /** Whether the finite differences are further from the machine than their error explains. */
  public boolean differencesDiffer() {
    Value value = linear.value();
    if (differences == null || value == null) {
      return false;
    }
    // Across a guard the estimate of the error means little: at a jump it is as large as the value.
    double error =
        differences.guards() == FiniteDifferences.Guards.CROSSED ? 1e-4 : 10 * differences.error();
    return !new Tolerance(1e-6, error).close(differences.value(), value);
  }

  private static boolean same(Outcome first, Outcome second) {
    Value a = first.value();
    Value b = second.value();
    return (a == null || b == null) ? (a == b) : TOLERANCE.close(a, b);
  }
}
