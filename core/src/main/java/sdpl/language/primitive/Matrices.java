package sdpl.language.primitive;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/** The operations on tuples of rows. */
public final class Matrices {
  /** A pivot this much smaller than what was taken from it may be rounding alone. */
  public static final double SUSPECT = 1e-8;

  private Matrices() {}

  static @Nullable Type transposeType(Type matrix) {
    return concatType(matrix) != null && matrix.element().element() == Type.REAL
        ? Type.power(
            Type.power(Type.REAL, matrix.length().orElseThrow()),
            matrix.element().length().orElseThrow())
        : null;
  }

  static @Nullable Type concatType(Type rows) {
    int count = rows.length().orElse(0);
    int length = rows.element().length().orElse(0);
    return count > 1 && length > 1 ? Type.power(rows.element().element(), count * length) : null;
  }

  /** Where the real at an index of the transpose stands in the matrix. */
  public static int beforeTransposing(int index, int rows, int columns) {
    return index % rows * columns + index / rows;
  }

  static Value transpose(Type type, Value matrix) {
    List<Real> entries = Values.reals(matrix);
    int rows = type.length().orElseThrow();
    return Values.of(
        requireNonNull(transposeType(type)),
        IntStream.range(0, entries.size())
            .mapToObj(i -> entries.get(beforeTransposing(i, rows, entries.size() / rows)))
            .toList());
  }

  /**
   * Gaussian elimination. Any order of the rows gives the same function, so the choice of a pivot
   * is no guard.
   */
  static Value solve(Arithmetic arithmetic, List<Real> matrix, List<Real> b) {
    int n = b.size();
    List<List<Real>> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      rows.add(new ArrayList<>(matrix.subList(i * n, i * n + n)));
      rows.get(i).add(b.get(i));
    }
    double[] taken = new double[n + 1];
    boolean isRegular = false;
    for (int k = 0; k < n; k++) {
      int column = k;
      Collections.swap(
          rows,
          k,
          IntStream.range(k, n)
              .reduce(
                  (i, j) ->
                      Math.abs(rows.get(j).get(column).number())
                              > Math.abs(rows.get(i).get(column).number())
                          ? j
                          : i)
              .orElseThrow());
      List<Real> pivot = rows.get(k);
      if (!isRegular && Math.abs(pivot.get(k).number()) <= SUSPECT * taken[k]) {
        requireRegular(arithmetic, matrix, n);
        isRegular = true;
      }
      arithmetic.spend((long) (n - k) * (n - k));
      for (List<Real> row : rows.subList(k + 1, n)) {
        Real factor = arithmetic.div(row.get(k), pivot.get(k));
        for (int j = k + 1; j <= n; j++) {
          Real product = arithmetic.mul(factor, pivot.get(j));
          taken[j] = Math.max(taken[j], Math.abs(product.number()));
          row.set(j, arithmetic.apply(Scalar.SUB, row.get(j), product));
        }
      }
    }
    Real[] x = new Real[n];
    for (int i = n - 1; i >= 0; i--) {
      Real rest = rows.get(i).get(n);
      for (int j = i + 1; j < n; j++) {
        rest = arithmetic.apply(Scalar.SUB, rest, arithmetic.mul(rows.get(i).get(j), x[j]));
      }
      x[i] = arithmetic.div(rest, rows.get(i).get(i));
    }
    return Values.tuple(List.of(x));
  }

  public static Failure singular() {
    return Failure.undefined("solve needs a matrix that is not singular");
  }

  /**
   * Decides it exactly, on the entries' decimals, by Bareiss's elimination. Each division there
   * comes out even.
   */
  private static void requireRegular(Arithmetic arithmetic, List<Real> matrix, int n) {
    List<BigDecimal> decimals =
        matrix.stream().map(x -> new BigDecimal(Numbers.exact(x.number()))).toList();
    int scale = decimals.stream().mapToInt(BigDecimal::scale).max().orElseThrow();
    List<BigInteger[]> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      rows.add(
          decimals.subList(i * n, i * n + n).stream()
              .map(x -> x.unscaledValue().multiply(BigInteger.TEN.pow(scale - x.scale())))
              .toArray(BigInteger[]::new));
    }
    BigInteger before = BigInteger.ONE;
    for (int k = 0; k < n; k++) {
      int column = k;
      BigInteger[] pivot =
          rows.stream()
              .filter(row -> row[column].signum() != 0)
              .findFirst()
              .orElseThrow(Matrices::singular);
      rows.remove(pivot);
      for (BigInteger[] row : rows) {
        arithmetic.spend(
            (long) (n - k) * (10 + (long) before.bitLength() * before.bitLength() / 4_000));
        for (int j = k + 1; j < n; j++) {
          row[j] = row[j].multiply(pivot[k]).subtract(row[k].multiply(pivot[j])).divide(before);
        }
      }
      before = pivot[k];
    }
  }
}
