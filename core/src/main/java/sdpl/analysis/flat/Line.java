package sdpl.analysis.flat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import sdpl.language.primitive.Composite;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;

/** {@code let pattern = bound in}, where the bound is one operation on atoms. */
public final class Line {
  /** A variable, or a tuple of them. */
  public final Term pattern;

  /** For a conditional, or for a guard that was passed, it is the comparison. */
  public final Term bound;

  /** The two of a conditional. A trace has none. */
  public final List<Block> branches;

  /**
   * Whether a sweep back added it. It then has a value wherever the lines before it do, and can go
   * if it is unused.
   */
  public final boolean isDerived;

  /** The variables that it takes from outside. */
  public final List<Term.Var> uses;

  public Line(Term pattern, Term bound, List<Block> branches, boolean isDerived) {
    this.pattern = pattern;
    this.bound = bound;
    this.branches = branches;
    this.isDerived = isDerived;
    Set<Term.Var> all = new LinkedHashSet<>(Terms.variables(bound));
    branches.forEach(branch -> all.addAll(branch.uses()));
    this.uses = List.copyOf(all);
  }

  /** Whether it could be undefined, or never end. */
  public boolean isPartial() {
    return !branches.isEmpty()
        || bound instanceof Term.App
        || (bound instanceof Term.Op op
            && !SimplifyingBuilder.isTotal(op)
            && elementTaken(op).isEmpty());
  }

  public boolean isGuard() {
    return branches.isEmpty() && bound instanceof Term.Pred;
  }

  /** The i of {@code v[i]}, if that is a number in range. */
  public static OptionalInt elementTaken(Term term) {
    if (term instanceof Term.Op op
        && op.symbol.is(Composite.INDEX)
        && op.argument instanceof Term.Pair pair) {
      double i = SimplifyingBuilder.number(pair.right).orElse(-1);
      return i >= 0 && i % 1 == 0 && i < Math.max(1, pair.left.type.length().orElse(0))
          ? OptionalInt.of((int) i)
          : OptionalInt.empty();
    }
    return OptionalInt.empty();
  }
}
