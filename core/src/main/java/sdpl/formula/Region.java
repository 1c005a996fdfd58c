package sdpl.formula;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sdpl.failure.Failure;
import sdpl.limit.Limits;
import sdpl.syntax.Comparison;
import sdpl.syntax.Term;

/**
 * The open set on which a trace holds, collected as bounds on forms. Only the tightest are kept.
 */
final class Region {
  /** Regions are for reading. Past this many nodes, we give up on one. */
  private static final int MOST_NODES = 1_000_000;

  private record Side(Form form, Comparison comparison) {}

  private final Algebra algebra;
  private final Map<Side, Double> bounds = new LinkedHashMap<>();

  Region(Algebra algebra) {
    this.algebra = algebra;
  }

  /** Requires a − b to have this sign. It is 0 only at a tie of a total comparison. */
  void require(Form a, Form b, int sign) {
    Form difference = algebra.subtract(a, b);
    if (difference.isConstant()) {
      return;
    }
    Map<Form, Double> terms = Algebra.terms(difference);
    double leading = terms.values().iterator().next();
    double divisor = terms.size() == 1 ? leading : Math.signum(leading);
    Form form =
        terms.size() == 1
            ? terms.keySet().iterator().next()
            : algebra.scale(
                divisor, algebra.subtract(difference, algebra.constant(difference.constant)));
    double bound = -difference.constant / divisor + 0.0;
    Comparison comparison =
        sign == 0 ? Comparison.EQUAL : sign * divisor > 0 ? Comparison.GREATER : Comparison.LESS;
    boolean alwaysHolds =
        Double.isInfinite(bound)
            || (comparison == Comparison.GREATER
                && (form.positivity > 0 ? bound <= 0 : form.positivity == 0 && bound < 0));
    if (!alwaysHolds) {
      bounds.merge(
          new Side(form, comparison),
          bound,
          comparison == Comparison.GREATER ? Math::max : Math::min);
    }
  }

  /** The comparisons, in an order in which each is defined wherever the earlier ones hold. */
  List<Term> comparisons(List<Term> coordinates, Set<String> variables) {
    List<Term> comparisons = new ArrayList<>();
    long nodes = 0;
    for (Map.Entry<Side, Double> bound : bounds.entrySet()) {
      Form form = bound.getKey().form;
      // x - y > 0 reads better as x > y.
      Form right = algebra.constant(bound.getValue());
      for (Map.Entry<Form, Double> term : Algebra.terms(form).entrySet()) {
        if (term.getValue() < 0 && bound.getValue() == 0) {
          right = algebra.subtract(right, algebra.scale(term.getValue(), term.getKey()));
        }
      }
      Form left = bound.getValue() == 0 ? algebra.add(form, right) : form;
      Term.Pair sides =
          new Term.Pair(write(left, coordinates, variables), write(right, coordinates, variables));
      comparisons.add(new Term.Pred(bound.getKey().comparison, sides, null));
      nodes += sides.size;
      if (nodes > MOST_NODES) {
        throw Failure.limit("the region has more than " + Limits.count(MOST_NODES, "node"));
      }
    }
    return comparisons;
  }

  private static Term write(Form form, List<Term> coordinates, Set<String> variables) {
    Writing writing = new Writing(List.of(form), coordinates, variables);
    return writing.withLets(writing.termOf(form));
  }
}
