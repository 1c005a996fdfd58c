package sdpl.numeric.real;

import java.util.List;
import java.util.function.Supplier;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;

/** A way to compute with reals. Figure 7 is written once, over any of them. */
public interface Reals<N> {
  /** A constant of a program. It means its shortest decimal, or π. */
  N constant(Value.Real written);

  /** A real of a value from a long run. */
  default N datum(Value.Real written) {
    return constant(written);
  }

  /** A real that is known only by an enclosure. */
  N enclosed(BigReal x);

  /** The reals of an earlier run, given a way to compute them. */
  default List<N> meaningOf(Provenance.Run run, Supplier<List<N>> computing) {
    return computing.get();
  }

  /** Throws a {@link Failure} outside the domain. A unary function ignores y. */
  N apply(Scalar function, N x, N y);

  /** The sign of a − b. */
  int compare(N a, N b);

  /** The same, for an operation whose two sides meet, such as {@code max}. */
  default int compareAtKink(N a, N b) {
    return compare(a, b);
  }

  /** A double that is near it. */
  double approximate(N x);

  default N of(double number) {
    return constant(Value.Real.of(number));
  }
}
