package sdpl.run.truth;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;
import sdpl.base.limit.Budget;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;

/**
 * The directions d in which some gradients all rise: g·d > 0 for each g. Every answer is proven, or
 * is none.
 */
final class Cone {
  private final BigArithmetic precision;
  private final Budget budget;

  /** The coordinates that some gradient has. The others make no difference. */
  private final List<Integer> coordinates;

  private final List<List<BigReal>> rows;

  Cone(List<SortedMap<Integer, BigReal>> gradients, BigArithmetic precision, Budget budget) {
    this.precision = precision;
    this.budget = budget;
    this.coordinates =
        gradients.stream()
            .flatMap(gradient -> gradient.keySet().stream())
            .distinct()
            .sorted()
            .toList();
    this.rows = gradients.stream().map(this::scaled).distinct().toList();
  }

  /** A direction that is in it, with an entry for each coordinate that matters. */
  Optional<Map<Integer, Double>> direction() {
    return Simplex.solve(
            rows.stream().map(Cone::fractions).toList(), List.of(), coordinates.size(), budget)
        .filter(
            d ->
                rows.stream()
                    .allMatch(
                        row ->
                            IntStream.range(0, d.size())
                                    .mapToObj(
                                        j -> precision.multiply(row.get(j), new BigReal(d.get(j))))
                                    .reduce(BigReal.ZERO, precision::add)
                                    .sign()
                                > 0))
        .map(
            d ->
                IntStream.range(0, d.size())
                    .boxed()
                    .collect(Collectors.toMap(coordinates::get, j -> BigReal.nearest(d.get(j)))));
  }

  boolean isEmpty() {
    return rows.stream()
            .anyMatch(row -> rows.contains(row.stream().map(precision::negate).toList()))
        || Simplex.solve(exactRows(), List.of(), coordinates.size(), budget).isEmpty();
  }

  /** Whether its closure has only 0 in it: no d but 0 has g·d ≥ 0 for each g. */
  boolean closesToAPoint() {
    int size = coordinates.size();
    return exactRows().size() > size
        && IntStream.range(0, 2 * size)
            .mapToObj(
                axis ->
                    IntStream.range(0, size)
                        .mapToObj(j -> new BigFraction(j == axis / 2 ? 1 - 2 * (axis % 2) : 0))
                        .toList())
            .allMatch(axis -> Simplex.solve(List.of(axis), exactRows(), size, budget).isEmpty());
  }

  /** Scaled by its first entry, a multiple of a rational row often becomes one. */
  private List<BigReal> scaled(SortedMap<Integer, BigReal> gradient) {
    BigReal size =
        gradient.values().stream()
            .filter(entry -> entry.sign() != 0)
            .findFirst()
            .map(precision::abs)
            .orElse(BigReal.ONE);
    return coordinates.stream()
        .map(j -> gradient.getOrDefault(j, BigReal.ZERO))
        .map(
            entry ->
                entry.sign() < 0
                    ? precision.negate(precision.divide(precision.negate(entry), size))
                    : precision.divide(entry, size))
        .toList();
  }

  /** Leaving out a row only makes the cone larger, so what these rule out is ruled out. */
  private List<List<BigFraction>> exactRows() {
    return rows.stream()
        .filter(row -> row.stream().allMatch(entry -> entry.fraction() != null))
        .map(Cone::fractions)
        .toList();
  }

  private static List<BigFraction> fractions(List<BigReal> row) {
    return row.stream()
        .map(
            entry ->
                entry.fraction() == null
                    ? BigReal.decimalOf(Math.max(-1e300, Math.min(1e300, entry.approximate())))
                    : requireNonNull(entry.fraction()))
        .toList();
  }
}
