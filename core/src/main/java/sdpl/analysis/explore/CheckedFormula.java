package sdpl.analysis.explore;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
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
 *
 * @param isAccurate whether it also gives the derivative in doubles, wherever it was tried and the
 *     machine does
 */
public record CheckedFormula(Formula formula, boolean isAccurate) {
  private static final long STEPS_AT_A_POINT = 3_000_000;

  /** How far the other points are, in proportion to each coordinate. */
  private static final List<Double> MOVES = List.of(0.0, 1e-4, -0.013, 0.11, -0.37, 0.9);

  /** The most readable style that is right. It throws if none is. */
  public static CheckedFormula of(
      Interpreter interpreter, Program program, int differentiation, int mostOperations) {
    Program derivative = interpreter.derivative(program, differentiation);
    Formula fallback = null;
    Failure failure =
        Failure.limit("no formula could be confirmed against the derivative")
            .note("Rounding may have decided a branch here. See :exact.");
    for (Formula.Style style : Formula.Style.values()) {
      try {
        Formula formula =
            Formula.of(interpreter.fastMachine(program), differentiation, mostOperations, style);
        Verdict verdict =
            MOVES.stream()
                .map(move -> tryAt(move, formula, derivative, interpreter))
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (verdict == Verdict.RIGHT) {
          return new CheckedFormula(formula, true);
        }
        fallback = fallback == null && verdict == Verdict.INACCURATE ? formula : fallback;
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
    return new CheckedFormula(fallback, false);
  }

  private enum Verdict {
    RIGHT,
    INACCURATE,
    WRONG
  }

  private static Verdict tryAt(
      double move, Formula formula, Program derivative, Interpreter interpreter) {
    Lets around = new Lets();
    Term rest = derivative.term();
    for (; rest instanceof Term.Let let; rest = let.body) {
      around.add(let.variable, let.bound);
    }
    Term.Rd outer = (Term.Rd) rest;
    Term.Rd rd = outer.asWritten();
    Value centre = interpreter.fastMachine(derivative.with(around.around(rd.point))).run();
    double[] numbers = Values.numbers(centre);
    // Each coordinate moves by its own amount, or a symmetric mistake could hide.
    Arrays.setAll(
        numbers, i -> numbers[i] + move * (numbers[i] == 0 ? 1 : numbers[i]) * (1 - 0.3 * (i % 3)));
    if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
      return Verdict.RIGHT;
    }
    Value point = move == 0 ? centre : Values.of(rd.type, numbers);
    Term moved = rd.withParts(List.of(Term.Constant.of(point), rd.seed, rd.body));
    Program original =
        derivative.with(
            around.around(
                rd == outer ? moved : outer.withParts(List.of(outer.point, outer.seed, moved))));
    Lets variables = new Lets();
    Iterator<Value.Real> reals = Values.reals(point).iterator();
    Coordinates.variables(rd)
        .forEach(
            variable ->
                variables.add(
                    variable,
                    Term.Constant.of(
                        Values.map(Values.zero(variable.type), zero -> reals.next()))));
    Function<Term, Outcome> inDoubles =
        term ->
            Outcome.of(
                interpreter.watch(),
                () ->
                    interpreter
                        .fastMachine(new Program(variables.around(term), Env.empty()))
                        .run());
    Term inside = Term.Constant.of(1);
    for (int i = formula.region().size() - 1; i >= 0; i--) {
      inside = new Term.If(formula.region().get(i), inside, Term.Constant.of(0));
    }
    if (!Value.Real.ONE.equals(inDoubles.apply(inside).value())) {
      return Verdict.RIGHT;
    }
    Outcome machine =
        Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(original).run());
    Outcome pasted = inDoubles.apply(formula.term());
    if (machine.isUnknown() || agree(machine, pasted, 0)) {
      return Verdict.RIGHT;
    }
    // They differ, so one of them has lost digits, or the formula is wrong. The true values tell
    // which.
    Function<Program, Outcome> truly =
        term ->
            Exact.of(
                    term,
                    interpreter.settings().totality(),
                    interpreter.within(STEPS_AT_A_POINT).newBudget(),
                    x -> x.isSettled() || x.top() < -1100)
                .rounded();
    Outcome truth = truly.apply(original);
    Outcome meant = truly.apply(new Program(variables.around(formula.term()), Env.empty()));
    if (truth.isUnknown() || meant.isUnknown()) {
      return machine.value() == null || agree(machine, pasted, 1e-10)
          ? Verdict.RIGHT
          : Verdict.WRONG;
    }
    if (truth.value() == null) {
      return truth.is(Failure.Kind.OVERFLOW) ? Verdict.RIGHT : Verdict.WRONG;
    }
    return !agree(
            truth,
            meant,
            move == 0
                    || Values.reals(requireNonNull(truth.value())).stream()
                        .anyMatch(x -> x.number() == 0)
                ? 1e-13
                : 0)
        ? Verdict.WRONG
        : agree(truth, pasted, 0) || !agree(truth, machine, 0) ? Verdict.RIGHT : Verdict.INACCURATE;
  }

  private static boolean agree(Outcome first, Outcome second, double absolute) {
    return first.value() != null
        && second.value() != null
        && new Tolerance(1e-9, absolute + 4 * Double.MIN_VALUE)
            .close(first.value(), second.value());
  }
}
