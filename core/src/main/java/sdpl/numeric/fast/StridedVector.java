package sdpl.numeric.fast;

import sdpl.language.value.Packed;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * An operand: the real at i is {@code numbers[offset + i * stride]}, so a single one has the stride
 * 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Operands are never compared.
record StridedVector(double[] numbers, int offset, int stride, int length, int node) {
  static final StridedVector ZERO = of(Real.ZERO);
  static final StridedVector ONE = of(Real.ONE);
  static final StridedVector MINUS_ONE = of(Real.of(-1));

  static StridedVector of(Real real) {
    return new StridedVector(new double[] {real.number()}, 0, 0, 1, real.node());
  }

  /** With no nodes. */
  static StridedVector of(double[] numbers) {
    return new StridedVector(numbers, 0, 1, numbers.length, Real.UNTRACKED);
  }

  Real real(int i) {
    return new Real(at(i), nodeAt(i));
  }

  Value as(Type type) {
    return Packed.of(type, numbers, offset, node);
  }

  /** Whether it is the same place in the same array, or the same single number. */
  boolean hasNumbersOf(StridedVector other) {
    if (stride == 0 && other.stride == 0) {
      return Double.compare(at(0), other.at(0)) == 0;
    }
    return numbers == other.numbers && offset == other.offset && stride == other.stride;
  }

  boolean isFinite() {
    for (int i = offset; i < offset + length; i++) {
      if (!Double.isFinite(numbers[i])) {
        return false;
      }
    }
    return true;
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
