package sdpl.numeric.fast;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import sdpl.language.primitive.Matrices;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value.Real;

/**
 * A matrix, factored once as P A = L U. For x = solve(A, b) and a seed w, the adjoint of b is y =
 * solve(Aᵀ, w), and that of A is −y xᵀ. So derivatives of every order are solves with these same
 * factors.
 */
final class Factors {
  private final Tape tape;
  private final StridedVector matrix;
  private final int n;

  /** The rows of U, with the multipliers of L to the left of the diagonal. */
  private final double[][] rows;

  /** Where each of those rows stood in the matrix. */
  private final int[] order;

  private Factors(Tape tape, StridedVector matrix, int n) {
    this.tape = tape;
    this.matrix = matrix;
    this.n = n;
    this.rows = new double[n][];
    Arrays.setAll(
        rows,
        i ->
            Arrays.copyOfRange(
                matrix.numbers(), matrix.offset() + i * n, matrix.offset() + i * n + n));
    this.order = IntStream.range(0, n).toArray();
  }

  /**
   * It is empty if a pivot may be rounding alone. Only exact arithmetic can then tell whether A is
   * singular.
   */
  static Optional<Factors> of(Tape tape, StridedVector matrix, int n) {
    Factors factors = new Factors(tape, matrix, n);
    return IntStream.range(0, n).allMatch(factors::eliminate)
        ? Optional.of(factors)
        : Optional.empty();
  }

  private boolean eliminate(int k) {
    int best = k;
    for (int i = k + 1; i < n; i++) {
      best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
    }
    double[] pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    int place = order[best];
    order[best] = order[k];
    order[k] = place;
    // No multiplier is over 1, so nothing larger than this was taken from the pivot.
    double taken = 0;
    for (int i = 0; i < k; i++) {
      taken = Math.max(taken, Math.abs(rows[i][k] * pivot[i]));
    }
    if (!Double.isFinite(pivot[k]) || Math.abs(pivot[k]) <= Matrices.SUSPECT * taken) {
      return false;
    }
    tape.spend((long) (n - k) * (n - k));
    for (int i = k + 1; i < n; i++) {
      rows[i][k] /= pivot[k];
      subtractMultiple(rows[i], rows[i][k], pivot, k + 1, n);
    }
    return true;
  }

  private static void subtractMultiple(
      double[] row, double factor, double[] other, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] -= factor * other[j];
    }
  }

  /** The x with A x = b, or with Aᵀ x = b. */
  StridedVector solve(StridedVector b, boolean isTransposed) {
    double[] numbers = substitute(b, isTransposed);
    // The result's own nodes are in its reverse, and they are the next ones on the tape.
    boolean isTracked = matrix.isTracked() || b.isTracked();
    StridedVector x = new StridedVector(numbers, 0, 1, n, isTracked ? tape.size() : Real.UNTRACKED);
    return tape.record(
        numbers,
        isTracked,
        new Dense(
            n,
            matrix,
            b,
            (adjoints, w) -> passBack(adjoints, b, x, w, isTransposed),
            (sweep, w) -> passBack(sweep, b, x, w, isTransposed)));
  }

  private void passBack(
      double[] adjoints, StridedVector b, StridedVector x, StridedVector w, boolean isTransposed) {
    double[] y = substitute(w, !isTransposed);
    double[] left = isTransposed ? x.numbers() : y;
    double[] right = isTransposed ? y : x.numbers();
    for (int i = 0; i < n; i++) {
      adjoints[b.nodeAt(i)] += y[i];
      if (matrix.isTracked()) {
        int row = matrix.node() + i * n;
        for (int j = 0; j < n; j++) {
          adjoints[row + j] -= left[i] * right[j];
        }
      }
    }
  }

  private void passBack(
      InnerSweep sweep, StridedVector b, StridedVector x, StridedVector w, boolean isTransposed) {
    StridedVector y = solve(w, !isTransposed);
    sweep.addTo(b, y);
    if (sweep.depends(matrix)) {
      StridedVector negated = ByElement.apply(tape, Scalar.NEG, y, StridedVector.ZERO, n);
      Bilinear square = new Bilinear(tape, n, n, n);
      sweep.addTo(matrix, isTransposed ? square.outer(x, negated) : square.outer(negated, x));
    }
  }

  private double[] substitute(StridedVector b, boolean isTransposed) {
    tape.spend((long) n * n);
    return isTransposed ? substituteTransposed(b) : substitute(b);
  }

  private double[] substitute(StridedVector b) {
    double[] x = new double[n];
    for (int i = 0; i < n; i++) {
      x[i] = lessProducts(b.at(order[i]), rows[i], x, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      x[i] = lessProducts(x[i], rows[i], x, i + 1, n) / rows[i][i];
    }
    return x;
  }

  private static double lessProducts(double start, double[] row, double[] x, int from, int to) {
    double rest = start;
    for (int j = from; j < to; j++) {
      rest -= row[j] * x[j];
    }
    return rest;
  }

  private double[] substituteTransposed(StridedVector b) {
    double[] z = new double[n];
    Arrays.setAll(z, b::at);
    for (int i = 0; i < n; i++) {
      z[i] /= rows[i][i];
      subtractMultiple(z, z[i], rows[i], i + 1, n);
    }
    double[] x = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      x[order[i]] = z[i];
      subtractMultiple(z, z[i], rows[i], 0, i);
    }
    return x;
  }
}
