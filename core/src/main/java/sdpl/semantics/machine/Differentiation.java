package sdpl.semantics.machine;

import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.semantics.reverse.Strategy;

/**
 * What one use of S-Rd did.
 *
 * @param goal its judgment, whose ρ gives the free variables of C and R(C) their values
 * @param point the value V′ at which the body was traced
 */
public record Differentiation(Goal goal, Value point, Term trace, Strategy.Built reverse) {
  public Term.Rd redex() {
    return (Term.Rd) goal.focus();
  }

  /** W.R_V(x: T. C), not yet unfolded. */
  public Judgment.Clause clause() {
    return new Judgment.Clause(redex().variable, trace, redex().point, redex().seed);
  }
}
