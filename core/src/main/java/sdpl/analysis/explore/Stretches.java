package sdpl.analysis.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the parts of a range in which a test holds, as finely as a picture shows them. */
final class Stretches {
  private static final int SAMPLES = 240;
  private static final int HALVINGS = 36;

  /** Each edge costs its halvings, so past this many they stay between two samples. */
  private static final int MOST_SHARPENED = 16;

  private Stretches() {}

  /**
   * The test is also tried at one more point, so that a narrow stretch around that is not missed.
   */
  static List<Range> where(DoublePredicate holds, Range range, double point) {
    double[] xs =
        DoubleStream.concat(
                IntStream.rangeClosed(0, SAMPLES).mapToDouble(i -> range.at((double) i / SAMPLES)),
                DoubleStream.of(point).filter(range::contains))
            .toArray();
    Arrays.sort(xs);
    List<Double> edges = new ArrayList<>();
    boolean isInside = false;
    for (int i = 0; i < xs.length; i++) {
      if (holds.test(xs[i]) != isInside) {
        edges.add(
            i == 0
                ? xs[0]
                : edge(
                    holds,
                    xs[isInside ? i - 1 : i],
                    xs[isInside ? i : i - 1],
                    edges.size() < MOST_SHARPENED ? HALVINGS : 1));
        isInside = !isInside;
      }
    }
    if (isInside) {
      edges.add(range.high());
    }
    return IntStream.range(0, edges.size() / 2)
        .mapToObj(i -> new Range(edges.get(2 * i), edges.get(2 * i + 1)))
        .toList();
  }

  /** The roundest number in the last gap, which for a guard such as x > 2 is the tie itself. */
  private static double edge(DoublePredicate holds, double inside, double outside, int halvings) {
    double middle = inside / 2 + outside / 2;
    if (halvings == 0) {
      return Range.simplestBetween(Math.min(inside, outside), Math.max(inside, outside));
    }
    return holds.test(middle)
        ? edge(holds, middle, outside, halvings - 1)
        : edge(holds, inside, middle, halvings - 1);
  }
}
