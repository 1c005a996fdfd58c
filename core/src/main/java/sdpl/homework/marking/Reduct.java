package sdpl.homework.marking;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Limits;
import sdpl.homework.written.Claim;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleSum;
import sdpl.semantics.reverse.Strategy;

/**
 * How a written step is to be judged. Most go by their rule. But a folded R has no steps of its
 * own, and one line of a pasted tree can stand for several.
 *
 * @param goal the judgment whose rule applies
 */
record Reduct(Way way, Goal goal, boolean isFlat) {
  enum Way {
    BY_ITS_RULE,
    /** It has no premises to show: R(C), a trace for the second time, or a sum of tuples. */
    AT_ONCE,
    /** A tuple {@code let}, with its body as the one premise. */
    TAKING_APART,
    /** A sum of tuples takes its first operand apart, which leaves the same term to be seen. */
    PASSING_ON
  }

  static Reduct of(Claim claim, Goal goal, Checker.Place place) {
    Term term = goal.split().term();
    boolean isFlat = claim.marks().contains(Claim.Mark.FLAT);
    boolean hasFoldedR = TermEquivalence.hasFoldedR(term);
    boolean isEvaluatedTrace =
        !goal.symbolic()
            && claim.premises().stream()
                .allMatch(premise -> premise.content() instanceof Claim.Unfolding)
            && (hasFoldedR || (claim.isFolded() && place.isInsideReverse()))
            && !Terms.any(term, part -> !Terms.canBeInATrace(part));
    if (isEvaluatedTrace) {
      return new Reduct(Way.AT_ONCE, goal, isFlat);
    }
    if (hasFoldedR && goal.focus() instanceof Term.Rd rd && rd.isFolded()) {
      return new Reduct(Way.BY_ITS_RULE, goal.about(unfolded(goal, Strategy.PAPER)), isFlat);
    }
    Optional<Term.Add> sum =
        isFlat ? TupleSum.whole(term).filter(add -> add.left.isValue()) : Optional.empty();
    if (sum.isPresent() && sum.get().right.isValue() && claim.isFolded()) {
      return new Reduct(Way.AT_ONCE, goal, true);
    }
    if (sum.isPresent() && !sum.get().right.isValue()) {
      return claim.isFolded()
          ? new Reduct(Way.PASSING_ON, goal, true)
          : new Reduct(Way.BY_ITS_RULE, goal.about(sum.get()), true);
    }
    boolean takesApart = !isFlat && claim.isFolded() && TermEquivalence.pattern(term) != null;
    return new Reduct(takesApart ? Way.TAKING_APART : Way.BY_ITS_RULE, goal, isFlat);
  }

  /** What is wrong with the rule that the step names, if anything is. */
  Optional<Fault.Found> faultInName(@Nullable Rule named) {
    boolean evaluatesFoldedR =
        way == Way.AT_ONCE && TermEquivalence.hasFoldedR(goal.split().term());
    if (named == goal.rule() && !evaluatesFoldedR) {
      return Optional.empty();
    }
    // With its copies left out, a trace no longer shows which rule it starts with.
    boolean isRight =
        (isFlat
                && way == Way.AT_ONCE
                && !goal.symbolic()
                && named != null
                && named.toString().startsWith("E-"))
            || (evaluatesFoldedR
                ? startsReverse(named)
                : isTupleLet() && named == (goal.symbolic() ? Rule.S_CTX : Rule.E_CTX));
    if (isRight) {
      return Optional.empty();
    }
    return Optional.of(
        new Fault.Found(
            Fault.Part.RULE,
            evaluatesFoldedR
                ? named + " is not the rule that R(C) starts with. This line needs no rule"
                : Mistakes.ofRule(named, goal)));
  }

  private boolean isTupleLet() {
    return way == Way.TAKING_APART
        || (isFlat && TermEquivalence.pattern(goal.split().term()) != null);
  }

  private boolean startsReverse(@Nullable Rule named) {
    return named == null
        || Stream.of(Strategy.values())
            .anyMatch(by -> goal.about(unfolded(goal, by)).rule() == named)
        || (goal.split().context() != null && named == goal.rule());
  }

  private static Term unfolded(Goal goal, Strategy by) {
    return TermEquivalence.unfolded(goal.split().term(), by, Limits.NODES / 100);
  }
}
