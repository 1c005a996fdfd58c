package sdpl.semantics.reverse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Term;

/** One line of a flattened trace, {@code let y = …}, and what the backward sweep learns about y. */
final class TraceLine {
  final Term.Var variable;

  /** An addition, an operation or a projection of values; or a tuple of them. */
  final Term bound;

  /** Whether y depends on the variable of the derivative. */
  final boolean active;

  /** For {@code fst(p)} or {@code snd(p)}: the line of p. */
  final @Nullable TraceLine whole;

  /** fst(y) and snd(y), each made at most once. */
  @Nullable Term first;

  @Nullable Term second;

  /** The terms whose sum is ȳ, not counting what reaches y through its projections. */
  final List<Term> contributions = new ArrayList<>(1);

  /** Whether a contribution has reached one of its projections. */
  boolean reachedInPart;

  /** ȳ, unless y is constant or unused. */
  Term.@Nullable Var adjoint;

  TraceLine(Term.Var variable, Term bound, boolean active, @Nullable TraceLine whole) {
    this.variable = variable;
    this.bound = bound;
    this.active = active;
    this.whole = whole;
  }

  boolean isReached() {
    return reachedInPart || !contributions.isEmpty();
  }

  void contribute(Term term) {
    contributions.add(term);
    for (TraceLine outer = whole; outer != null && !outer.reachedInPart; outer = outer.whole) {
      outer.reachedInPart = true;
    }
  }
}
