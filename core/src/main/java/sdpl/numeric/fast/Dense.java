package sdpl.numeric.fast;

import java.util.function.BiConsumer;
import sdpl.language.value.Value.Real;

/**
 * An operation in which each real of the result may depend on all of both operands.
 *
 * @param bare its reverse on bare adjoints, given the seed
 * @param recorded its reverse in an inner sweep
 */
record Dense(
    int length,
    StridedVector u,
    StridedVector v,
    BiConsumer<double[], StridedVector> bare,
    BiConsumer<InnerSweep, StridedVector> recorded)
    implements VectorOperation {
  @Override
  public void passBack(double[] adjoints, int first) {
    bare.accept(adjoints, new StridedVector(adjoints, first, 1, length, Real.UNTRACKED));
  }

  @Override
  public void passBack(InnerSweep sweep, int first) {
    recorded.accept(sweep, sweep.adjoints(first, length));
  }

  @Override
  public void markDependents(InnerSweep sweep, int first) {
    if (sweep.depends(u) || sweep.depends(v)) {
      sweep.mark(first, length);
    }
  }
}
