package sdpl.derivation;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Fault.Part;
import sdpl.failure.Failure;
import sdpl.fast.Tape;
import sdpl.limit.Budget;
import sdpl.primitive.Primitives;
import sdpl.primitive.Scalar;
import sdpl.primitive.Totality;
import sdpl.reverse.FigureSix;
import sdpl.reverse.LinearSweep;
import sdpl.reverse.Strategy;
import sdpl.rule.Goal;
import sdpl.rule.Judgment;
import sdpl.rule.Rule;
import sdpl.syntax.Alpha;
import sdpl.syntax.Closure;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Result;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * Judges each step of a derivation from its conclusion, its premises and the φ handed down to it.
 * It does not run the machine: the rules are stated a second time here, as conditions.
 */
public final class Checker {
  /**
   * A step's result as it is on the page, and as it should be. They differ by rounding, or by a
   * fault that is counted already; a step above that goes on from either one is right.
   */
  record Both(Result written, Result exact) {
    static Both of(Result result) {
      return new Both(result, result);
    }

    Both map(UnaryOperator<Result> change) {
      return written == exact
          ? of(change.apply(written))
          : new Both(change.apply(written), change.apply(exact));
    }
  }

  /** A step has no result of the right type, so those above it cannot be judged further. */
  static final class Abandoned extends RuntimeException {
    Abandoned() {
      super(null, null, false, false);
    }
  }

  final Rounding rounding;
  private final Totality totality;
  private final Budget budget;
  private @Nullable Fault first;

  private Checker(Rounding rounding, Totality totality, Budget budget) {
    this.rounding = rounding;
    this.totality = totality;
    this.budget = budget;
  }

  /** The wrong step with the lowest line, if any is wrong. */
  public static Optional<Fault> firstFault(
      Claim root, Rounding rounding, Totality totality, Budget budget) {
    Checker checker = new Checker(rounding, totality, budget);
    try {
      checker.judge(
          root,
          root.content() instanceof Claim.Statement statement
              ? statement.goal().values()
              : Env.empty());
    } catch (Abandoned abandoned) {
      // The fault that caused it is recorded.
    }
    return Optional.ofNullable(checker.first);
  }

  /** Judges a step and those under it, in the whole and exact ρ that reaches it. */
  Both judge(Claim claim, Env<Value> exactValues) {
    if (!(claim.content() instanceof Claim.Statement step)) {
      record(
          new Fault(
              claim.line(),
              Part.SYNTAX,
              ((Claim.Unreadable) claim.content()).failure().fullMessage()));
      throw new Abandoned();
    }
    budget.spend(1);
    Result exact = step.result();
    try {
      if (step.rule() != step.goal().rule()) {
        throw new Fault.Found(Part.RULE, whyNot(step.rule(), step.goal()));
      }
      Premises premises = new Premises(this, claim, step, exactValues);
      Both expected = conclusion(step, premises);
      premises.requireNoMore();
      exact = expected.exact;
      if (!accepts(step.result(), expected)) {
        throw new Fault.Found(
            Part.RESULT,
            "by "
                + step.rule()
                + " the result is "
                + Fault.show(expected.written)
                + ", not "
                + Fault.show(step.result()));
      }
    } catch (Fault.Found found) {
      record(new Fault(claim.line(), found.part, requireNonNull(found.getMessage())));
    }
    Type type =
        step.result() instanceof Term trace ? trace.type : Values.typeOf((Value) step.result());
    if (!type.equals(step.goal().split().term().type)
        || (step.result() instanceof Term trace && !isTrace(trace))) {
      throw new Abandoned();
    }
    return new Both(step.result(), exact);
  }

  /**
   * Takes the premises that the rule needs, in order, and gives the result that follows from them.
   */
  private Both conclusion(Claim.Statement step, Premises premises) {
    Goal goal = step.goal();
    Term redex = goal.focus();
    return switch (step.rule()) {
      case E_VAL, B_VAL -> premises.substitute(redex);
      case S_VAL, S_ADD, S_OP, S_FST, S_SND -> Both.of(redex);
      case E_ADD -> {
        Both r = premises.value(((Term.Add) redex).left);
        Both s = premises.value(((Term.Add) redex).right);
        Both pair =
            new Both(
                new Value.Pair((Value) r.written, (Value) s.written),
                new Value.Pair((Value) r.exact, (Value) s.exact));
        yield computed(
            pair, v -> Value.Real.of(Scalar.ADD.at(Values.numbers(v)[0], Values.numbers(v)[1])));
      }
      case E_OP -> {
        Term.Op op = (Term.Op) redex;
        yield computed(
            premises.value(op.argument),
            v -> Primitives.apply(new Tape(budget, totality), op.symbol, op.argument.type, v));
      }
      case E_PRED ->
          computed(
              premises.value(((Term.Pred) redex).argument),
              v -> test((Term.Pred) redex, Values.numbers(v)));
      case E_FST, E_SND ->
          premises
              .value(((Term.Projection) redex).pair)
              .map(pair -> ((Term.Projection) redex).of((Value) pair));
      case E_IF_TRUE, E_IF_FALSE, S_IF_TRUE, S_IF_FALSE ->
          premises.next(goal.about(((Term.If) redex).branchTaken()));
      case E_LETREC, E_LETREC_N, S_LETREC, S_LETREC_N ->
          premises.next(goal.inside((Term.Letrec) redex));
      case E_LET, S_LET -> {
        Term.Let let = (Term.Let) redex;
        yield premises
            .under(
                let.variable,
                premises.value(let.bound),
                goal.about(let.body),
                Premises.Scoping.BOUND)
            .around(Both.of(let.bound));
      }
      case E_APP, E_APP_N, S_APP, S_APP_N -> app(goal, (Term.App) redex, premises);
      case E_RD ->
          premises.next(premises.next(goal.symbolically()), trace -> goal.about((Term) trace));
      case S_RD -> reversed((Term.Rd) redex, goal, (Term) step.result(), premises);
      case E_CTX, B_CTX, S_CTX -> {
        Both first = premises.next(goal.about(redex));
        Both value =
            goal.symbolic()
                ? premises.next(first, trace -> goal.about((Term) trace).ordinarily())
                : first;
        Term.Var x = new Term.Var(Premises.ANY_FRESH_NAME, redex.type, true);
        yield premises.under(x, value, goal.filledWith(x), Premises.Scoping.FRESH).around(first);
      }
      case E_CTX_PRED, B_CTX_PRED, S_CTX_PRED ->
          premises.next(
              premises.next(goal.about(redex).ordinarily()),
              truth -> goal.filledWith(Term.Constant.of((Value) truth)));
      default -> throw new IllegalArgumentException(step.rule() + " is not a rule of evaluation");
    };
  }

  private static Both app(Goal goal, Term.App app, Premises premises) {
    Closure f = goal.functions().get(app.function);
    if (f.isExhausted()) {
      throw new Fault.Found(Part.SIDE_CONDITION, Closure.exhausted(f.signature).message());
    }
    Both argument = premises.value(app.argument);
    return premises
        .under(
            f.signature.parameter(),
            argument,
            goal.calling(f, (Value) argument.written),
            Premises.Scoping.ALONE)
        .around(Both.of(app.argument));
  }

  /** Either way of building R(C) is right. */
  private static Both reversed(Term.Rd rd, Goal goal, Term written, Premises premises) {
    Premises.Bound body =
        premises.under(
            rd.variable, premises.value(rd.point), goal.about(rd.body), Premises.Scoping.BOUND);
    return body.result()
        .map(
            trace -> {
              Judgment.Clause clause =
                  new Judgment.Clause(body.variable(), (Term) trace, rd.point, rd.seed);
              Term linear = new LinearSweep(clause).term();
              return Alpha.equivalent(linear, written)
                  ? linear
                  : FigureSix.build(clause, Math.max(Strategy.READABLE_NODES, written.size), null)
                      .orElse(linear);
            });
  }

  /** Applies ev or bev. The side condition is that it is defined; rounding may not make it so. */
  private static Both computed(Both argument, UnaryOperator<Value> function) {
    Value exact;
    try {
      exact = function.apply((Value) argument.exact);
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      throw new Fault.Found(Part.SIDE_CONDITION, "there is no result here: " + failure.message());
    }
    try {
      return new Both(function.apply((Value) argument.written), exact);
    } catch (Failure roundedOutOfTheDomain) {
      return Both.of(exact);
    }
  }

  private Value test(Term.Pred pred, double[] sides) {
    return Value.Truth.of(
        Primitives.test(
            pred.comparison, (int) Math.signum(sides[0] - sides[1]), sides[0], totality));
  }

  private boolean accepts(Result written, Both expected) {
    return written instanceof Term trace
        ? Alpha.equivalent(trace, (Term) expected.written)
            || Alpha.equivalent(trace, (Term) expected.exact)
        : rounding.accepts((Value) written, (Value) expected.written, (Value) expected.exact);
  }

  private static boolean isTrace(Term term) {
    return !Terms.any(
        term,
        part ->
            part instanceof Term.If
                || part instanceof Term.Letrec
                || part instanceof Term.App
                || part instanceof Term.Rd);
  }

  /** Why the rule that was named is not the one for this judgment. */
  private static String whyNot(Rule named, Goal goal) {
    String redex = Fault.show(goal.focus());
    String reason =
        named.isSymbolic() != goal.symbolic()
            ? "the evaluation is " + (goal.symbolic() ? "symbolic" : "ordinary")
            : goal.split().context() != null
                ? "the next redex, "
                    + redex
                    + ", stands inside a larger "
                    + (goal.split().context().isBoolean ? "boolean term" : "term")
                : goal.focus().isValue()
                    ? redex + " is a value"
                    : "the whole term, " + redex + ", is the redex";
    return named + " does not apply: " + reason + ". The rule is " + goal.rule();
  }

  private void record(Fault fault) {
    if (first == null || fault.line() < first.line()) {
      first = fault;
    }
  }
}
