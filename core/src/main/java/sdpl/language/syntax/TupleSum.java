package sdpl.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * M +_T N at a tuple type, known again in the expansion that {@link Abbreviations} gives it:
 *
 * <pre>
 * let (a1, a2) = M in      the first half
 * let (b1, b2) = N in      the second half
 * (a1 + b1, a2 + b2)
 * </pre>
 */
public final class TupleSum {
  private TupleSum() {}

  /** M + N, if the term is the whole expansion. */
  public static Optional<Term.Add> whole(Term term) {
    Term rest = afterTakingApart(term);
    return rest == null
        ? Optional.empty()
        : secondHalf(rest)
            .filter(sum -> startsWith(sum.left, ((Term.Let) ((Term.Let) term).body).variable))
            .map(sum -> new Term.Add(((Term.Let) term).bound, sum.right, sum.span));
  }

  /** (a1, a2) + N, if the term is what remains once M has been taken apart. */
  public static Optional<Term.Add> secondHalf(Term term) {
    if (!(afterTakingApart(term) instanceof Term.Pair sums)
        || !(firstOperand(sums.left) instanceof Term.Var a1 && a1.fresh)
        || !(firstOperand(sums.right) instanceof Term.Var a2 && a2.fresh)) {
      return Optional.empty();
    }
    Term.Let let = (Term.Let) term;
    // Nobody can write a use of a fresh variable, so only our own sum has one here.
    Term.Var b2 = ((Term.Let) ((Term.Let) let.body).body).variable;
    List<Term.Add> additions = new ArrayList<>();
    Terms.forEach(
        sums.right,
        part -> {
          if (part instanceof Term.Add add) {
            additions.add(add);
          }
        });
    return Terms.any(sums.right, part -> part == b2)
        ? Optional.of(
            new Term.Add(
                new Term.Pair(a1, a2),
                let.bound,
                additions.isEmpty() ? null : additions.get(0).span))
        : Optional.empty();
  }

  /** N, for {@code let (a1, a2) = M in N} where all the names are ours. */
  private static @Nullable Term afterTakingApart(Term term) {
    return term instanceof Term.Let whole
            && whole.variable.fresh
            && whole.body instanceof Term.Let first
            && takesPartOf(first, whole.variable)
            && first.body instanceof Term.Let second
            && takesPartOf(second, whole.variable)
        ? second.body
        : null;
  }

  private static boolean takesPartOf(Term.Let let, Term.Var whole) {
    return let.variable.fresh
        && let.bound instanceof Term.Projection projection
        && projection.pair == whole;
  }

  private static @Nullable Term firstOperand(Term sum) {
    return sum instanceof Term.Add || sum instanceof Term.Let ? sum.parts().get(0) : null;
  }

  private static boolean startsWith(Term pair, Term.Var variable) {
    return ((Term.Pair) pair).left == variable;
  }
}
