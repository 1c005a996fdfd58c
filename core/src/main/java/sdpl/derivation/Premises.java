package sdpl.derivation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Checker.Both;
import sdpl.derivation.Fault.Part;
import sdpl.limit.Limits;
import sdpl.rule.Goal;
import sdpl.rule.Rule;
import sdpl.syntax.Alpha;
import sdpl.syntax.Context;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Result;
import sdpl.value.Value;

/**
 * The written premises of one step, matched one by one with those that its rule needs. A writer may
 * leave out an E-Val and the bindings that a term does not use, and chooses the names of new
 * variables.
 */
final class Premises {
  /** Stands for the x of E[x], until we see what the writer called it. */
  static final String ANY_FRESH_NAME = "‹fresh›";

  /** How a premise's new variable joins ρ. */
  enum Scoping {
    /** It may hide a variable of the same name. */
    BOUND,
    /** It must not be in ρ. */
    FRESH,
    /** It is the whole of the new ρ. */
    ALONE
  }

  /** The result of a premise, and its new variable by the writer's name. */
  record Bound(Term.Var variable, Both result) {
    /** A trace gets {@code let x = bound in} in front. A value stays as it is. */
    Both around(Both bound) {
      return result.written() instanceof Value
          ? result
          : new Both(
              new Term.Let(variable, (Term) bound.written(), (Term) result.written()),
              new Term.Let(variable, (Term) bound.exact(), (Term) result.exact()));
    }
  }

  private final Checker checker;
  private final Claim.Statement conclusion;
  private final Env<Value> exactValues;
  private final Deque<Claim> written;
  private int taken;

  Premises(Checker checker, Claim claim, Claim.Statement conclusion, Env<Value> exactValues) {
    this.checker = checker;
    this.conclusion = conclusion;
    this.exactValues = exactValues;
    this.written = new ArrayDeque<>(claim.premises());
    if (written.size() > conclusion.rule().premises) {
      throw wrongCount();
    }
  }

  /** ρ(V). */
  Both substitute(Term value) {
    return new Both(
        Terms.substitute(value, conclusion.goal().values()), Terms.substitute(value, exactValues));
  }

  /** The premise ρ ⊢ V ⇒ V′. */
  Both value(Term value) {
    return next(conclusion.goal().about(value).ordinarily());
  }

  Both next(Goal expected) {
    return take(expected, exactValues);
  }

  /** A premise whose form depends on the result of an earlier one. */
  Both next(Both earlier, Function<Result, Goal> form) {
    Goal fromPage = form.apply(earlier.written());
    Goal exact = form.apply(earlier.exact());
    return next(
        mismatch(fromPage, exactValues) != null && mismatch(exact, exactValues) == null
            ? exact
            : fromPage);
  }

  /** A premise in which x has the given value. */
  Bound under(Term.Var x, Both value, Goal expected, Scoping scoping) {
    Term term = expected.split().term();
    Term.Var chosen = x.renamed(chosenName(x, term));
    if (scoping == Scoping.FRESH && conclusion.goal().values().find(chosen.name) != null) {
      throw new Fault.Found(
          Part.SIDE_CONDITION,
          "the variable for the redex must be fresh, but " + chosen.name + " is bound already");
    }
    Env<Value> page =
        (scoping == Scoping.ALONE ? Env.<Value>empty() : expected.values())
            .with(chosen.name, (Value) value.written());
    Env<Value> exact =
        (scoping == Scoping.ALONE ? Env.<Value>empty() : exactValues)
            .with(chosen.name, (Value) value.exact());
    // The writer's term is the expected one but for that name, if a name was found.
    Context.Split split = chosen == x ? expected.split() : requireNonNull(nextGoal()).split();
    return new Bound(
        chosen, take(new Goal(expected.symbolic(), expected.functions(), page, split, 0), exact));
  }

  void requireNoMore() {
    if (!written.isEmpty() && nextGoal() == null) {
      // The fault is in that line itself.
      checker.judge(written.getFirst(), exactValues);
    }
    if (!written.isEmpty()) {
      throw new Fault.Found(
          Part.PREMISES,
          "line " + written.getFirst().line() + " is not a premise of this " + conclusion.rule());
    }
  }

  /** What the next premise calls x, if it has the expected term with another name in x's place. */
  private String chosenName(Term.Var x, Term expected) {
    Goal goal = nextGoal();
    Set<String> names = new HashSet<>();
    boolean matches =
        goal != null
            && Alpha.equivalent(
                expected,
                goal.split().term(),
                (ours, theirs) -> {
                  if (ours.equals(x.name)) {
                    names.add(theirs);
                  }
                  return ours.equals(x.name) || ours.equals(theirs);
                });
    String name = matches && names.size() == 1 ? names.iterator().next() : x.name;
    return x.name.equals(ANY_FRESH_NAME) || !Terms.freeVariables(expected).containsKey(name)
        ? name
        : x.name;
  }

  private Both take(Goal expected, Env<Value> exact) {
    int stillNeeded = conclusion.rule().premises - taken++;
    String mismatch = mismatch(expected, exact);
    if (expected.rule() == Rule.E_VAL
        && written.size() < stillNeeded
        && (mismatch != null || nextGoal() == null)) {
      return new Both(
          Terms.substitute(expected.focus(), expected.values()),
          Terms.substitute(expected.focus(), exact));
    }
    if (mismatch != null) {
      throw new Fault.Found(Part.PREMISES, mismatch);
    }
    return checker.judge(written.removeFirst(), exact);
  }

  /** How the next written premise differs from the one that is needed, if it does. */
  private @Nullable String mismatch(Goal expected, Env<Value> exact) {
    Goal goal = nextGoal();
    if (goal == null) {
      return written.isEmpty()
          ? "a premise is missing: " + conclusion.rule() + " needs " + describe(expected)
          : null;
    }
    String premise = "the premise on line " + written.getFirst().line();
    if (goal.symbolic() != expected.symbolic()
        || !Alpha.equivalent(expected.split().term(), goal.split().term())) {
      return premise + " should be " + describe(expected);
    }
    for (Env.Binding<Value> binding : goal.values().bindings()) {
      Value exactValue = exact.find(binding.name());
      if (exactValue == null) {
        return premise + " binds " + binding.name() + ", which is not in its environment";
      }
      Value onPage = Objects.requireNonNullElse(expected.values().find(binding.name()), exactValue);
      if (!checker.rounding.accepts(binding.meaning(), onPage, exactValue)) {
        return premise + " should have " + binding.name() + " = " + Fault.show(onPage);
      }
    }
    return null;
  }

  private @Nullable Goal nextGoal() {
    return !written.isEmpty() && written.getFirst().content() instanceof Claim.Statement statement
        ? statement.goal()
        : null;
  }

  private static String describe(Goal goal) {
    return Fault.show(goal.split().term()) + (goal.symbolic() ? " ~> …" : " => …");
  }

  private Fault.Found wrongCount() {
    return new Fault.Found(
        Part.PREMISES,
        conclusion.rule()
            + " has "
            + Limits.count(conclusion.rule().premises, "premise")
            + ", not "
            + written.size());
  }
}
