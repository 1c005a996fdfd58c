package sdpl.run.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import sdpl.base.limit.Budget;
import sdpl.numeric.real.BigReal;

/** Finds a point that satisfies some linear inequalities, in exact fractions. */
final class Simplex {
  private Simplex() {}

  /** A d with a·d ≥ 1 for each strict row a, and a·d ≥ 0 for each weak one, if there is any. */
  static Optional<List<BigFraction>> solve(
      List<List<BigFraction>> strict, List<List<BigFraction>> weak, int size, Budget budget) {
    // With d = p − q and a surplus for each row, every unknown is at least 0. The last row is the
    // sum of the
    // others, and it reaches 0 once no artificial unknown is needed.
    int rows = strict.size() + weak.size();
    int columns = 2 * size + rows;
    BigFraction[][] table = new BigFraction[rows + 1][columns + 1];
    Arrays.stream(table).forEach(row -> Arrays.fill(row, BigFraction.ZERO));
    int[] basis = IntStream.range(0, rows).map(row -> columns + row).toArray();
    for (int i = 0; i < rows; i++) {
      List<BigFraction> a = i < strict.size() ? strict.get(i) : weak.get(i - strict.size());
      for (int j = 0; j < size; j++) {
        table[i][j] = a.get(j);
        table[i][size + j] = a.get(j).negate();
      }
      table[i][2 * size + i] = BigFraction.MINUS_ONE;
      table[i][columns] = i < strict.size() ? BigFraction.ONE : BigFraction.ZERO;
      subtract(table[rows], BigFraction.MINUS_ONE, table[i], budget);
    }
    while (table[rows][columns].signum() > 0) {
      // Bland's rule, the first column and then the first unknown, keeps it from cycling.
      OptionalInt entering =
          IntStream.range(0, columns).filter(j -> table[rows][j].signum() > 0).findFirst();
      if (entering.isEmpty()) {
        return Optional.empty();
      }
      int column = entering.getAsInt();
      int pivot =
          IntStream.range(0, rows)
              .filter(i -> table[i][column].signum() > 0)
              .boxed()
              .min(
                  Comparator.comparing((Integer i) -> table[i][columns].divide(table[i][column]))
                      .thenComparing(i -> basis[i]))
              .orElseThrow();
      BigFraction scale = table[pivot][column];
      Arrays.setAll(table[pivot], j -> table[pivot][j].divide(scale));
      IntStream.rangeClosed(0, rows)
          .filter(i -> i != pivot)
          .forEach(i -> subtract(table[i], table[i][column], table[pivot], budget));
      basis[pivot] = column;
    }
    List<BigFraction> d = new ArrayList<>(Collections.nCopies(size, BigFraction.ZERO));
    for (int i = 0; i < rows; i++) {
      if (basis[i] < 2 * size) {
        d.set(
            basis[i] % size,
            d.get(basis[i] % size)
                .add(basis[i] < size ? table[i][columns] : table[i][columns].negate()));
      }
    }
    return Optional.of(d);
  }

  private static void subtract(
      BigFraction[] row, BigFraction times, BigFraction[] other, Budget budget) {
    for (int j = 0; j < row.length && times.signum() != 0; j++) {
      if (other[j].signum() != 0) {
        row[j] = row[j].subtract(times.multiply(other[j]));
        budget.spend(10 + (long) BigReal.bitsOf(row[j]) * BigReal.bitsOf(row[j]) / 2_000);
      }
    }
  }
}
