package sdpl.numeric.fast;

import org.hipparchus.util.FastMath;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/** A scalar function on each real of whole arrays, as one block of the tape. */
final class ByElement {
  /** A long loop is cut into calls of this length, which a JVM compiles sooner and better. */
  private static final int STRETCH = 128;

  private final Tape tape;

  ByElement(Tape tape) {
    this.tape = tape;
  }

  Value apply(Scalar function, StridedVector u, StridedVector v, Type type) {
    double[] z = new double[(int) type.reals()];
    for (int start = 0; start < z.length; start += STRETCH) {
      compute(function, u, v, z, start, Math.min(z.length, start + STRETCH));
    }
    return tape.record(
        type,
        z,
        u.isTracked() || v.isTracked(),
        (adjoints, first) -> {
          // For these, each partial derivative is at hand already.
          StridedVector inU =
              switch (function) {
                case MUL -> v;
                case EXP -> new StridedVector(z, 0, 1, z.length, Real.UNTRACKED);
                case ADD, SUB -> StridedVector.ONE;
                default -> null;
              };
          StridedVector inV =
              switch (function) {
                case MUL -> u;
                case ADD -> StridedVector.ONE;
                default -> StridedVector.MINUS_ONE;
              };
          for (int start = 0; start < z.length; start += STRETCH) {
            int end = Math.min(z.length, start + STRETCH);
            if (inU == null) {
              passBack(function, u, v, z, adjoints, first, start, end);
            } else {
              addProducts(adjoints, first, u, inU, start, end);
              addProducts(adjoints, first, v, inV, start, end);
            }
          }
        });
  }

  private static void compute(
      Scalar function, StridedVector u, StridedVector v, double[] z, int start, int end) {
    double[] x = u.numbers();
    double[] y = v.numbers();
    int j = u.offset();
    int k = v.offset();
    // Each common case has a loop of its own, with no choice left in it.
    if (function == Scalar.EXP) {
      for (int i = start; i < end; i++) {
        z[i] = FastMath.exp(x[j + i]);
      }
    } else if (function == Scalar.ADD || function == Scalar.SUB) {
      double sign = function == Scalar.ADD ? 1 : -1;
      for (int i = start; i < end; i++) {
        z[i] = x[j + i * u.stride()] + sign * y[k + i * v.stride()];
      }
    } else {
      for (int i = start; i < end; i++) {
        z[i] = function.unchecked(x[j + i * u.stride()], y[k + i * v.stride()]);
      }
    }
    for (int i = start; i < end; i++) {
      if (!Double.isFinite(z[i])) {
        z[i] = function.at(u.at(i), v.at(i));
      }
    }
  }

  private static void addProducts(
      double[] adjoints,
      int first,
      StridedVector operand,
      StridedVector partial,
      int start,
      int end) {
    if (!operand.isTracked()) {
      return;
    }
    double[] slopes = partial.numbers();
    int from = partial.offset();
    int node = operand.node();
    if (operand.stride() == 0) {
      double sum = adjoints[node];
      for (int i = start; i < end; i++) {
        sum += adjoints[first + i] * slopes[from + i * partial.stride()];
      }
      adjoints[node] = sum;
    } else if (partial.stride() == 0) {
      double slope = slopes[from];
      for (int i = start; i < end; i++) {
        adjoints[node + i] += adjoints[first + i] * slope;
      }
    } else {
      for (int i = start; i < end; i++) {
        adjoints[node + i] += adjoints[first + i] * slopes[from + i];
      }
    }
  }

  private void passBack(
      Scalar function,
      StridedVector u,
      StridedVector v,
      double[] z,
      double[] adjoints,
      int first,
      int start,
      int end) {
    for (int i = start; i < end; i++) {
      double w = adjoints[first + i];
      if (w != 0) {
        double x = u.numbers()[u.offset() + i * u.stride()];
        double y = v.numbers()[v.offset() + i * v.stride()];
        if (u.node() != Real.UNTRACKED) {
          adjoints[u.node() + i * u.stride()] += OutermostSweep.inX(tape, function, x, y, z[i], w);
        }
        if (v.node() != Real.UNTRACKED) {
          adjoints[v.node() + i * v.stride()] += OutermostSweep.inY(tape, function, x, y, z[i], w);
        }
      }
    }
  }
}
