package sdpl.numeric.fast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.language.primitive.Arithmetic;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * Runs a formula for one real on whole vectors, so that {@link ChainRule} serves for both. Here a
 * real with a node stands for a vector, and one with none is itself.
 */
final class VectorArithmetic implements Arithmetic {
  private final Tape tape;
  private final int length;
  private final List<StridedVector> vectors = new ArrayList<>();

  VectorArithmetic(Tape tape, int length) {
    this.tape = tape;
    this.length = length;
  }

  /** A formula that looks at its argument's number has to be run real by real. */
  static boolean suits(Scalar function, StridedVector y) {
    return function != Scalar.ERF && (function != Scalar.WHOLE_POWER || Math.abs(y.at(0)) < 0x1p53);
  }

  Real standingFor(StridedVector vector) {
    if (vector.stride() == 0 && !vector.isTracked()) {
      return Real.of(vector.at(0));
    }
    vectors.add(vector);
    return new Real(Double.NaN, vectors.size());
  }

  StridedVector vectorOf(Real real) {
    return real.isTracked() ? vectors.get(real.node() - 1) : StridedVector.of(real);
  }

  @Override
  public Real apply(Scalar function, Real x, Real y) {
    return x.isTracked() || y.isTracked()
        ? standingFor(ByElement.apply(tape, function, vectorOf(x), vectorOf(y), length))
        : Real.of(function.at(x.number(), y.number()));
  }

  @Override
  public int compare(Real a, Real b) {
    throw new UnsupportedOperationException("the chain rule compares nothing");
  }

  @Override
  public Value reverse(UnaryOperator<Value> function, Value point, Value seed) {
    throw new UnsupportedOperationException("the chain rule takes no derivative");
  }

  @Override
  public Totality totality() {
    return tape.totality();
  }

  @Override
  public void spend(long steps) {
    tape.spend(steps);
  }
}
