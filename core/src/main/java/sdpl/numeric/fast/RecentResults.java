package sdpl.numeric.fast;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import sdpl.language.primitive.Scalar;

/**
 * The numbers that some costly operations on long vectors last gave. Each row of a Hessian or a
 * Jacobian runs its function again at the same point, and finds them here. Nobody changes an array
 * of numbers, so the same arrays give the same result.
 */
final class RecentResults {
  private static final int MOST_KEPT = 16;

  /** An operation with fewer steps is not worth looking for. */
  static final int LEAST_WORK = 1_000;

  /** More reals are not worth their memory. */
  private static final int MOST_REALS = 1_000_000;

  /** What is done to two operands, for a result of some length. */
  sealed interface Work permits OnEachReal, Windows {}

  record OnEachReal(Scalar function, int length) implements Work {}

  record Windows(int rows, int width, int stride) implements Work {}

  @SuppressWarnings("ArrayRecordComponent") // Results are never compared.
  private record Result(Work work, StridedVector u, StridedVector v, double[] z) {
    long reals() {
      return (long) u.numbers().length + v.numbers().length + z.length;
    }
  }

  private final Deque<Result> results = new ArrayDeque<>();
  private long reals;

  double[] of(Work work, StridedVector u, StridedVector v, Supplier<double[]> compute) {
    for (Result known : results) {
      if (known.u.hasNumbersOf(u) && known.v.hasNumbersOf(v) && known.work.equals(work)) {
        return known.z;
      }
    }
    Result result = new Result(work, u, v, compute.get());
    results.push(result);
    reals += result.reals();
    while (results.size() > MOST_KEPT || reals > MOST_REALS) {
      reals -= results.removeLast().reals();
    }
    return result.z;
  }
}
