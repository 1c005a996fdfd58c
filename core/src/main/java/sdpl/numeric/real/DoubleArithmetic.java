package sdpl.numeric.real;

import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;

/** The machine's own numbers, rounding and all. */
public final class DoubleArithmetic implements Reals<Double> {
  @Override
  public Double constant(Value.Real written) {
    return written.number();
  }

  @Override
  public Double enclosed(BigReal x) {
    return x.approximate();
  }

  @Override
  public Double apply(Scalar function, Double x, Double y) {
    return function.at(x, y);
  }

  @Override
  public int compare(Double a, Double b) {
    return (int) Math.signum(a - b);
  }

  @Override
  public double approximate(Double x) {
    return x;
  }
}
