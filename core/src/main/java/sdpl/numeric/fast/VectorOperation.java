package sdpl.numeric.fast;

/**
 * An operation on whole vectors, as the tape keeps it. In each method, {@code first} is the first
 * node of its result.
 */
interface VectorOperation {
  /** For the outermost sweep: adds to the adjoints of its operands, which are bare numbers. */
  void passBack(double[] adjoints, int first);

  /**
   * For an inner sweep: the same by operations on whole vectors, which are recorded in their turn.
   */
  void passBack(InnerSweep sweep, int first);

  /** Tells an inner sweep which reals of the result depend on its variable. */
  void markDependents(InnerSweep sweep, int first);
}
