package sdpl.numeric.fast;

import sdpl.language.primitive.Exp;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Tanh;

/**
 * The innermost loops of {@link ByElement}, each over a stretch of its vectors. A common function
 * has a loop of its own, with no choice left in it, and a method of its own, which a JVM compiles
 * sooner.
 */
final class ElementLoops {
  private ElementLoops() {}

  /** Fills in z = f(u, v), and fails where that has no value. */
  static void compute(Scalar f, StridedVector u, StridedVector v, double[] z, int start, int end) {
    boolean isFinite =
        switch (f) {
          case EXP -> exp(u, z, start, end);
          case TANH -> tanh(u, z, start, end);
          case MUL -> multiply(u, v, z, start, end);
          case ADD -> add(u, 1, v, z, start, end);
          case SUB -> add(u, -1, v, z, start, end);
          default -> any(f, u, v, z, start, end);
        };
    for (int i = start; i < end && !isFinite; i++) {
      z[i] = f.at(u.at(i), v.at(i));
    }
  }

  private static boolean exp(StridedVector u, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = Exp.of(u.at(i));
      if (!Double.isFinite(z[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean tanh(StridedVector u, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = Tanh.of(u.at(i));
    }
    return true;
  }

  /** Fills in the slope of tanh at u, given tanh(u). */
  static void slopeOfTanh(StridedVector u, double[] tanh, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = Tanh.slope(u.at(i), tanh[i]);
    }
  }

  private static boolean multiply(
      StridedVector u, StridedVector v, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = u.at(i) * v.at(i);
      if (!Double.isFinite(z[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean add(
      StridedVector u, double sign, StridedVector v, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = u.at(i) + sign * v.at(i);
      if (!Double.isFinite(z[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean any(
      Scalar f, StridedVector u, StridedVector v, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      z[i] = f.unchecked(u.at(i), v.at(i));
      if (!Double.isFinite(z[i])) {
        return false;
      }
    }
    return true;
  }

  /** The reverse of z = tanh(u). The adjoints of z are from {@code first} on. */
  static void addThroughTanh(
      double[] adjoints, int first, StridedVector u, double[] z, int start, int end) {
    for (int i = start; i < end; i++) {
      adjoints[u.nodeAt(i)] += adjoints[first + i] * Tanh.slope(u.at(i), z[i]);
    }
  }

  /** Likewise for z = 1 − tanh(u)². */
  static void addThroughSlopeOfTanh(
      double[] adjoints,
      int first,
      StridedVector u,
      double[] z,
      double[] tanh,
      int start,
      int end) {
    for (int i = start; i < end; i++) {
      adjoints[u.nodeAt(i)] += adjoints[first + i] * z[i] * (-2 * tanh[i]);
    }
  }

  /**
   * Adds to the adjoints of an operand those of the result, from {@code first} on, times a partial
   * derivative.
   */
  static void addProducts(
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
}
