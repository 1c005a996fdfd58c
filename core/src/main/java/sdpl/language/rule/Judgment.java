package sdpl.language.rule;

import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;

/** The left side of a judgment. What it concludes is a {@link Result}, which is known later. */
public sealed interface Judgment permits Goal, Judgment.Typing, Judgment.Clause {
  /** The term that is judged. */
  Context.Split split();

  /** Φ │ Γ ⊢ M : ? */
  record Typing(Env<Type> variables, Term term) implements Judgment {
    @Override
    public Context.Split split() {
      return new Context.Split(null, term);
    }
  }

  /** W.R_V(x: T. C) = ? */
  record Clause(Term.Var variable, Term trace, Term point, Term seed) implements Judgment {
    public Term folded() {
      return Term.Rd.folded(point, seed, variable, trace);
    }

    @Override
    public Context.Split split() {
      return new Context.Split(null, trace);
    }
  }
}
