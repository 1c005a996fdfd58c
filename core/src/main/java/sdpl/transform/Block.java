package sdpl.transform;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import sdpl.flat.Simple;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;

/**
 * A term in flat form: one operation to a line, and then a tuple of variables and constants. Each
 * variable is one object, and is bound once.
 */
record Block(List<Line> lines, Term result) {
  /** {@code let pattern = bound in}. If it has branches, the bound is their guard. */
  static final class Line {
    /** A variable, or a tuple of them. */
    final Term pattern;

    final Term bound;
    final List<Block> branches;

    /**
     * Whether a sweep back added it. It then has a value wherever the lines before it do, and can
     * go if it is unused.
     */
    final boolean isDerived;

    /** The variables that it takes from outside. */
    final Set<Term.Var> uses;

    /** Whether it could be undefined, or never end. */
    final boolean isPartial;

    Line(Term pattern, Term bound, List<Block> branches, boolean isDerived) {
      this.pattern = pattern;
      this.bound = bound;
      this.branches = branches;
      this.isDerived = isDerived;
      this.uses = new LinkedHashSet<>(variables(bound));
      branches.forEach(branch -> uses.addAll(branch.uses()));
      this.isPartial =
          !branches.isEmpty()
              || bound instanceof Term.App
              || (bound instanceof Term.Op op && !Simple.isTotal(op) && elementTaken(op).isEmpty());
    }
  }

  Set<Term.Var> uses() {
    Set<Term.Var> uses = new LinkedHashSet<>();
    lines.forEach(line -> uses.addAll(line.uses));
    uses.addAll(variables(result));
    lines.forEach(line -> variables(line.pattern).forEach(uses::remove));
    return uses;
  }

  /** From left to right, once for each use. */
  static List<Term.Var> variables(Term term) {
    List<Term.Var> found = new ArrayList<>();
    Terms.forEach(
        term,
        part -> {
          if (part instanceof Term.Var variable) {
            found.add(variable);
          }
        });
    return found;
  }

  /** The i of {@code v[i]}, if that is a number in range. */
  static OptionalInt elementTaken(Term term) {
    if (term instanceof Term.Op op
        && op.symbol.equals(OpSymbol.binary("index"))
        && op.argument instanceof Term.Pair pair) {
      double i = Simple.number(pair.right).orElse(-1);
      return i >= 0 && i % 1 == 0 && i < Math.max(1, pair.left.type.length().orElse(0))
          ? OptionalInt.of((int) i)
          : OptionalInt.empty();
    }
    return OptionalInt.empty();
  }
}
