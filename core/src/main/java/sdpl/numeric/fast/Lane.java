package sdpl.numeric.fast;

import sdpl.language.value.Value.Real;

/**
 * An operand: the real at i is {@code numbers[offset + i * stride]}, so a single one has the stride
 * 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Lanes are never compared.
record Lane(double[] numbers, int offset, int stride, int length, int node) {
  static final Lane ZERO = of(Real.ZERO);
  static final Lane ONE = of(Real.ONE);
  static final Lane MINUS_ONE = of(Real.of(-1));

  static Lane of(Real real) {
    return new Lane(new double[] {real.number()}, 0, 0, 1, real.node());
  }

  double at(int i) {
    return numbers[offset + i * stride];
  }

  boolean isTracked() {
    return node != Real.UNTRACKED;
  }

  /** Node 0 takes what goes to a constant. */
  int nodeAt(int i) {
    return isTracked() ? node + i * stride : Real.UNTRACKED;
  }
}
