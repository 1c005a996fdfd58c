package sdpl.language.value;

import java.util.stream.IntStream;

/** When two computed values count as the same: |a − b| ≤ absolute + relative · max(|a|, |b|). */
public record Tolerance(double relative, double absolute) {
  /** Allows for the rounding by which two orders of computing one thing differ. */
  public static final Tolerance STANDARD = new Tolerance(1e-9, 1e-12);

  public boolean close(double a, double b) {
    return Math.abs(a - b) <= absolute + relative * Math.max(Math.abs(a), Math.abs(b));
  }

  /** For two values of one type. */
  public boolean close(Value first, Value second) {
    if (first instanceof Value.Truth) {
      return first == second;
    }
    double[] a = Values.numbers(first);
    double[] b = Values.numbers(second);
    return a.length == b.length && IntStream.range(0, a.length).allMatch(i -> close(a[i], b[i]));
  }
}
