package sdpl.language.primitive;

import java.util.function.UnaryOperator;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * What the operations compute with. Each is made of {@link Scalar} functions and comparisons, so an
 * arithmetic that keeps a trace of those can differentiate all of them.
 */
public interface Arithmetic {
  Real apply(Scalar function, Real x, Real y);

  /** The sign of a − b. */
  int compare(Real a, Real b);

  /** The reverse derivative of a function at a point, applied to a seed. */
  Value reverse(UnaryOperator<Value> function, Value point, Value seed);

  Totality totality();

  /** bev(pred, ⟨a, b⟩). */
  default boolean test(Comparison comparison, Real a, Real b) {
    return Ties.test(comparison, compare(a, b), a.number(), totality());
  }

  /** Counts work towards the limit on steps. */
  void spend(long steps);

  default Real apply(Scalar function, Real x) {
    return apply(function, x, Real.ZERO);
  }

  default Real add(Real x, Real y) {
    return apply(Scalar.ADD, x, y);
  }

  /** A sweep starts from the seed 1, and leaving that factor out keeps nested traces short. */
  default Real mul(Real x, Real y) {
    return x.number() == 1 && !x.isTracked() ? y : apply(Scalar.MUL, x, y);
  }

  default Real times(double factor, Real x) {
    return apply(Scalar.MUL, Real.of(factor), x);
  }

  default Real div(Real x, Real y) {
    return apply(Scalar.DIV, x, y);
  }

  default Real neg(Real x) {
    return apply(Scalar.NEG, x);
  }
}
