package sdpl.analysis.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Comparison;
import sdpl.language.syntax.Term;
import sdpl.numeric.real.BigReal;

/**
 * The open set on which a trace holds, collected as bounds on forms. What the others imply is
 * dropped.
 */
final class Region {
  /** Regions are for reading. Past this many nodes, we give up on one. */
  private static final int MOST_NODES = 1_000_000;

  /** A form is to be above its bound, or for the sign -1 below it, or for 0 equal to it. */
  private record Side(Form form, int sign) {
    Comparison comparison() {
      return switch (sign) {
        case 0 -> Comparison.EQUAL;
        case 1 -> Comparison.GREATER;
        default -> Comparison.LESS;
      };
    }
  }

  private final Algebra algebra;
  private final Map<Side, BigFraction> bounds = new LinkedHashMap<>();

  Region(Algebra algebra) {
    this.algebra = algebra;
  }

  /** Requires a − b to have this sign. It is 0 only at a tie of a total comparison. */
  void require(Form a, Form b, int sign) {
    Form difference = algebra.subtract(a, b);
    if (difference.isClosed) {
      return;
    }
    Map<Form, BigFraction> terms = Algebra.terms(difference);
    BigFraction leading =
        terms.entrySet().stream()
            .filter(term -> !term.getKey().isClosed)
            .findFirst()
            .orElseThrow()
            .getValue();
    BigFraction divisor = terms.size() == 1 ? leading : new BigFraction(leading.signum());
    Form form =
        terms.size() == 1
            ? terms.keySet().iterator().next()
            : algebra.scale(
                divisor, algebra.subtract(difference, algebra.constant(difference.constant)));
    Side side = new Side(form, sign * divisor.signum());
    bounds.merge(
        side,
        difference.constant.negate().divide(divisor),
        (old, other) -> old.compareTo(other) * side.sign >= 0 ? old : other);
  }

  /** The comparisons, in an order in which each is defined wherever the earlier ones hold. */
  List<Term> comparisons(List<Term> coordinates, Set<String> variables) {
    List<Term> comparisons = new ArrayList<>();
    FormBounds ranges = new FormBounds();
    long nodes = 0;
    // A bound on a bare coordinate is defined everywhere, so it can come first.
    for (Side side :
        bounds.keySet().stream()
            .sorted(Comparator.comparing(side -> side.form.kind != Form.Kind.COORDINATE))
            .toList()) {
      BigFraction bound = requireNonNull(bounds.get(side));
      if (side.sign != 0
          && (Double.isInfinite(BigReal.nearest(bound))
              || ranges.implies(side.form, side.sign, bound))) {
        continue;
      }
      if (side.sign != 0) {
        ranges.assume(side.form, side.sign, bound);
      }
      // x - y > 0 reads better as x > y.
      Form right = algebra.constant(bound);
      for (Map.Entry<Form, BigFraction> term : Algebra.terms(side.form).entrySet()) {
        if ((term.getValue().signum() < 0 && bound.signum() == 0) || term.getKey().isClosed) {
          right = algebra.subtract(right, algebra.scale(term.getValue(), term.getKey()));
        }
      }
      Form left = algebra.add(side.form, algebra.subtract(right, algebra.constant(bound)));
      Term.Pair sides =
          new Term.Pair(write(left, coordinates, variables), write(right, coordinates, variables));
      comparisons.add(new Term.Pred(side.comparison(), sides, null));
      nodes += sides.size;
      if (nodes > MOST_NODES) {
        throw Failure.limit("the region has more than " + Limits.count(MOST_NODES, "node"));
      }
    }
    return comparisons;
  }

  private static Term write(Form form, List<Term> coordinates, Set<String> variables) {
    FormWriter writing = new FormWriter(List.of(form), coordinates, variables);
    return writing.withLets(writing.termOf(form));
  }
}
