package sdpl.analysis.explore;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.transform.Transformed;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Watch;
import sdpl.language.syntax.Program;
import sdpl.language.value.Value;
import sdpl.numeric.fast.DerivativeProbe;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Accuracy;
import sdpl.run.truth.Exact;
import sdpl.run.truth.Outcome;
import sdpl.run.truth.SelfCheck;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * One term by every method that we have, with Figure 7 over the reals as the referee.
 *
 * @param differences null if the term is no derivative, or they have not converged
 * @param atTie whether a derivative was taken at a total comparison's tie, or at a total kink
 * @param warnings why the machine's answer is wrong, if it is
 */
public record CrossCheck(
    Outcome linear,
    Outcome paper,
    Outcome transformed,
    Exact exact,
    FiniteDifferences.@Nullable Estimate differences,
    boolean atTie,
    Verdict verdict,
    List<Warning> warnings) {
  /** The rules build terms, so they get this many steps. A longer run is left to the tape. */
  private static final long STEPS_BY_RULES = 500_000;

  /** A transformed recursion computes its values again, which can square its steps. */
  private static final long STEPS_TRANSFORMED = 20_000_000;

  /** Figure 6 is exponential, so it is given up much sooner than when it is asked for. */
  private static final int NODES_BY_FIGURE_SIX = 200_000;

  /** What the comparison shows. */
  public enum Verdict {
    AGREE,
    BOTH_UNDEFINED,
    BOTH_OVERFLOW,
    UNKNOWN,
    WRONG,
    WRONG_BY_RULES,
    WRONG_BY_FIGURE_SIX,
    WRONG_BY_TRANSFORMATION,
    WRONG_AT_TIE
  }

  public static CrossCheck of(Interpreter interpreter, Program program) {
    Watch watch = interpreter.watch();
    Settings settings = interpreter.settings();
    Interpreter brief = interpreter.within(STEPS_BY_RULES);
    FastMachine tape = interpreter.fastMachine(program);
    Outcome linear = Outcome.of(watch, tape::run);
    if (linear.isUnknown()) {
      return new CrossCheck(
          linear,
          linear,
          linear,
          new Exact(program.term().type, List.of(), linear.failure()),
          null,
          false,
          Verdict.UNKNOWN,
          List.of());
    }
    // The tape gives the answer that users get. The rules do the same sweep, in their own order.
    Outcome byRules =
        Outcome.of(
            watch, () -> brief.with(brief.settings().with(Strategy.LINEAR)).byRules(program));
    Outcome paper =
        byRules.isUnknown()
            ? byRules
            : Outcome.of(watch, () -> brief.byFigureSix(program, NODES_BY_FIGURE_SIX));
    Outcome transformed =
        Outcome.of(watch, () -> Transformed.value(interpreter.within(STEPS_TRANSFORMED), program));
    Exact exact = Exact.of(program, settings.totality(), interpreter.newBudget());
    Accuracy accuracy = new Accuracy(program);

    boolean atTie = !tape.ties().isEmpty();
    FiniteDifferences.Estimate differences =
        linear.value() == null ? null : differences(interpreter, program);
    boolean isOffAtTie =
        atTie && differences != null && !differences.isNear(requireNonNull(linear.value()));
    Verdict verdict =
        exact.isKnown()
            ? verdict(
                outcome -> accuracy.isWrong(outcome, exact),
                linear,
                byRules,
                paper,
                transformed,
                isOffAtTie)
            : Verdict.UNKNOWN;
    // Differences in doubles can settle on the same wrong number as the machine, or on another.
    Value truth = exact.rounded().value();
    boolean hasConverged =
        differences != null
            && (atTie || (truth == null ? !exact.isKnown() : differences.isNear(truth)));
    return new CrossCheck(
        linear,
        paper,
        transformed,
        exact,
        hasConverged ? differences : null,
        atTie,
        verdict,
        verdict == Verdict.WRONG
            ? List.of(SelfCheck.warning(program, linear, exact, settings, watch))
            : List.of());
  }

  /**
   * The first fault that there is. The other methods may overflow on the way, and are not blamed
   * for that.
   */
  private static Verdict verdict(
      Predicate<Outcome> isWrong,
      Outcome linear,
      Outcome byRules,
      Outcome paper,
      Outcome transformed,
      boolean isOffAtTie) {
    if (isWrong.test(linear)) {
      return Verdict.WRONG;
    }
    if (isWrong.test(byRules)) {
      return Verdict.WRONG_BY_RULES;
    }
    if (isWrong.test(paper) && !paper.is(Failure.Kind.OVERFLOW)) {
      return Verdict.WRONG_BY_FIGURE_SIX;
    }
    if (isWrong.test(transformed) && !transformed.is(Failure.Kind.OVERFLOW)) {
      return Verdict.WRONG_BY_TRANSFORMATION;
    }
    if (linear.value() == null) {
      return linear.is(Failure.Kind.OVERFLOW) ? Verdict.BOTH_OVERFLOW : Verdict.BOTH_UNDEFINED;
    }
    return isOffAtTie ? Verdict.WRONG_AT_TIE : Verdict.AGREE;
  }

  private static FiniteDifferences.@Nullable Estimate differences(
      Interpreter interpreter, Program program) {
    try {
      OptionalInt derivative =
          DerivativeProbe.numberOfResult(() -> interpreter.fastMachine(program));
      FiniteDifferences.Estimate estimate =
          derivative.isEmpty()
              ? null
              : FiniteDifferences.of(interpreter, program, derivative.getAsInt());
      return estimate != null
              && (estimate.hasConverged() || estimate.guards() == FiniteDifferences.Guards.CROSSED)
          ? estimate
          : null;
    } catch (Failure none) {
      interpreter.watch().check();
      return null;
    }
  }
}
