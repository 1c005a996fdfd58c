package sdpl.analysis.explore;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Exact;
import sdpl.run.truth.Outcome;

/**
 * A formula that has been tried against the derivative, at its point and at others of its region.
 */
public record CheckedFormula(Formula formula, Verdict verdict) {
  private static final long STEPS_AT_A_POINT = 3_000_000;

  /** How far the other points are, in proportion to each coordinate. */
  private static final List<Double> MOVES = List.of(0.0, 1e-4, -0.013, 0.11, -0.37, 0.9);

  /** The most readable style that is right. It throws if none is. */
  public static CheckedFormula of(
      Interpreter interpreter, Program program, int differentiation, int mostOperations) {
    Program derivative = interpreter.derivative(program, differentiation);
    CheckedFormula fallback = null;
    Referee referee = new Referee(interpreter);
    Failure failure =
        Failure.limit("no formula could be confirmed against the derivative")
            .note("Rounding may have decided a branch here. See :exact.");
    for (Formula.Style style : Formula.Style.values()) {
      try {
        Formula formula =
            Formula.of(interpreter.fastMachine(program), differentiation, mostOperations, style);
        Verdict verdict =
            MOVES.stream()
                .map(move -> tryAt(move, formula, derivative, interpreter, referee))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (verdict == Verdict.RIGHT) {
          return new CheckedFormula(formula, verdict);
        }
        if (verdict.compareTo(fallback == null ? Verdict.WRONG : fallback.verdict) < 0) {
          fallback = new CheckedFormula(formula, verdict);
        }
      } catch (Failure unwritable) {
        if (unwritable.kind() != Failure.Kind.OVERFLOW) {
          throw unwritable;
        }
        failure = unwritable;
      }
    }
    if (fallback == null) {
      throw failure;
    }
    return fallback;
  }

  /** From best to worst. */
  public enum Verdict {
    RIGHT,

    /** It is the derivative over the reals, but it loses digits that the machine keeps. */
    INACCURATE,

    /**
     * It gives what the machine does, but over the reals that is wrong: rounding has got into it.
     */
    ROUNDED,
    WRONG
  }

  /**
   * One point at which to compare.
   *
   * @param derivative the derivative, taken at that point
   * @param variables binds the formula's variables to it
   */
  private record Trial(Program derivative, Lets variables) {
    Program at(Term term) {
      return new Program(variables.around(term), Env.empty());
    }
  }

  /** A point outside the region, or outside the doubles, says nothing against the formula. */
  private static Verdict tryAt(
      double move, Formula formula, Program derivative, Interpreter interpreter, Referee referee) {
    Function<Program, Outcome> inDoubles =
        program -> Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(program).run());
    Trial trial = moved(derivative, move, interpreter).orElse(null);
    if (trial == null
        || !Value.Real.ONE.equals(inDoubles.apply(trial.at(formula.indicator())).value())) {
      return Verdict.RIGHT;
    }
    Outcome machine = inDoubles.apply(trial.derivative);
    Outcome pasted = inDoubles.apply(trial.at(formula.term()));
    if (machine.isUnknown()) {
      return Verdict.RIGHT;
    }
    // Both are computed in doubles, and can be wrong together. The true values tell.
    Outcome truth = referee.overTheReals(trial.derivative);
    Outcome meant = truth.isUnknown() ? truth : referee.overTheReals(trial.at(formula.term()));
    boolean isTheMachines = agree(machine, pasted, 1e-10);
    if (meant.isUnknown()) {
      return machine.value() == null || isTheMachines ? Verdict.RIGHT : Verdict.WRONG;
    }
    Verdict untrue = isTheMachines ? Verdict.ROUNDED : Verdict.WRONG;
    if (truth.value() == null) {
      return truth.is(Failure.Kind.OVERFLOW) ? Verdict.RIGHT : untrue;
    }
    // A constant of the formula may be rounded, which shows where the truth is 0, or is about to
    // be.
    boolean mayBeZero =
        move == 0 || Values.reals(truth.value()).stream().anyMatch(x -> x.number() == 0);
    if (!agree(truth, meant, mayBeZero ? 1e-13 : 0)) {
      return untrue;
    }
    return agree(truth, pasted, 0) || !agree(truth, machine, 0)
        ? Verdict.RIGHT
        : Verdict.INACCURATE;
  }

  /** The derivative is an {@code rd} under some {@code let}s. This moves its point. */
  private static Optional<Trial> moved(Program derivative, double move, Interpreter interpreter) {
    Lets around = new Lets();
    Term rest = derivative.term();
    for (; rest instanceof Term.Let let; rest = let.body) {
      around.add(let.variable, let.bound);
    }
    // For an fd, the point that the user wrote is that of an inner rd.
    Term.Rd outer = (Term.Rd) rest;
    Term.Rd written = outer.asWritten();
    Value centre = interpreter.fastMachine(derivative.with(around.around(written.point))).run();
    double[] numbers = Values.numbers(centre);
    // Each coordinate moves by its own amount, or a symmetric mistake could hide.
    Arrays.setAll(
        numbers, i -> numbers[i] + move * (numbers[i] == 0 ? 1 : numbers[i]) * (1 - 0.3 * (i % 3)));
    if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    Value point = move == 0 ? centre : Values.of(written.type, numbers);
    Term moved = written.withParts(List.of(Term.Constant.of(point), written.seed, written.body));
    Term whole =
        written == outer ? moved : outer.withParts(List.of(outer.point, outer.seed, moved));
    Lets variables = new Lets();
    Iterator<Value.Real> reals = Values.reals(point).iterator();
    for (Term.Var variable : Coordinates.variables(written)) {
      variables.add(
          variable, Term.Constant.of(Values.map(Values.zero(variable.type), zero -> reals.next())));
    }
    return Optional.of(new Trial(derivative.with(around.around(whole)), variables));
  }

  /** Gives true values, until one takes too long. */
  private static final class Referee {
    private final Interpreter interpreter;
    private @Nullable Outcome givenUp;

    Referee(Interpreter interpreter) {
      this.interpreter = interpreter;
    }

    Outcome overTheReals(Program program) {
      if (givenUp != null) {
        return givenUp;
      }
      Budget budget = interpreter.within(STEPS_AT_A_POINT).newBudget();
      Outcome truth =
          Exact.of(
                  program,
                  interpreter.settings().totality(),
                  budget,
                  x -> x.isSettled() || x.top() < -1100)
              .rounded();
      givenUp = truth.isUnknown() ? truth : null;
      return truth;
    }
  }

  private static boolean agree(Outcome first, Outcome second, double absolute) {
    return first.value() != null
        && second.value() != null
        && new Tolerance(1e-9, absolute + 4 * Double.MIN_VALUE)
            .close(first.value(), second.value());
  }
}
