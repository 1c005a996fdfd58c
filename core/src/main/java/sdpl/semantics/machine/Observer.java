package sdpl.semantics.machine;

import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/** Hears of the main events of a run, at far less cost than a listener to every rule. */
public interface Observer {
  Observer NONE =
      new Observer() {
        @Override
        public boolean keepsTraces() {
          return false;
        }
      };

  /** Whether it holds on to what it hears, which then counts as memory in use. */
  default boolean keepsTraces() {
    return true;
  }

  /** E-Rd begins. It is always an outermost differentiation: inner ones are symbolic. */
  default void differentiating(Goal goal) {}

  /** A rule of M ⇝ C begins. These rules alone add to a trace. */
  default void tracing(Rule rule, Goal goal) {}

  /** A sum, an operation or a comparison is about to be applied to these values. */
  default void applying(Term redex, Value argument) {}

  /** It has this result. */
  default void applied(Value result) {}

  /** A comparison in a trace had this outcome. */
  default void guard(Term.Pred comparison, boolean holds) {}

  /** S-Rd has built R(C), at any depth. */
  default void reversed(Differentiation differentiation) {}

  /** E-Rd ends. */
  default void differentiated(Value derivative) {}
}
