package sdpl.numeric.fast;

import sdpl.language.value.Value.Real;

/** Copies of reals from anywhere on the tape, side by side. */
@SuppressWarnings("ArrayRecordComponent") // Operations are never compared.
record Gather(int[] nodes) implements VectorOperation {
  static StridedVector of(Tape tape, double[] numbers, int[] nodes) {
    boolean isTracked = false;
    boolean areInPlace = true;
    for (int i = 0; i < nodes.length; i++) {
      isTracked |= nodes[i] != Real.UNTRACKED;
      areInPlace &= nodes[i] == nodes[0] + i;
    }
    return isTracked && areInPlace && nodes[0] != Real.UNTRACKED
        ? new StridedVector(numbers, 0, 1, numbers.length, nodes[0])
        : tape.record(numbers, isTracked, new Gather(nodes));
  }

  @Override
  public void passBack(double[] adjoints, int first) {
    for (int i = 0; i < nodes.length; i++) {
      adjoints[nodes[i]] += adjoints[first + i];
    }
  }

  @Override
  public void passBack(InnerSweep sweep, int first) {
    for (int i = 0; i < nodes.length; i++) {
      if (sweep.hasAdjoint(first + i)) {
        sweep.addTo(nodes[i], sweep.adjoint(first + i));
      }
    }
  }

  @Override
  public void markDependents(InnerSweep sweep, int first) {
    for (int i = 0; i < nodes.length; i++) {
      if (sweep.depends(nodes[i])) {
        sweep.mark(first + i, 1);
      }
    }
  }
}
