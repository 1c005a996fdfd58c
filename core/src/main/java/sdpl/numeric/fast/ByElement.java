package sdpl.numeric.fast;

import sdpl.language.primitive.ChainRule;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Trait;
import sdpl.language.value.Value.Real;

/** A scalar function on each real of whole arrays, as one block of the tape. */
final class ByElement implements VectorOperation {
  /** A long loop is cut into calls of this length, which a JVM compiles sooner and better. */
  private static final int STRETCH = 128;

  private final Tape tape;

  private final Scalar function;
  private final StridedVector u;
  private final StridedVector v;
  private final double[] z;

  private ByElement(Tape tape, Scalar function, StridedVector u, StridedVector v, double[] z) {
    this.tape = tape;
    this.function = function;
    this.u = u;
    this.v = v;
    this.z = z;
  }

  static StridedVector apply(
      Tape tape, Scalar function, StridedVector u, StridedVector v, int length) {
    double[] z = numbers(tape, function, u, v, length);
    return tape.record(z, u.isTracked() || v.isTracked(), new ByElement(tape, function, u, v, z));
  }

  private static double[] numbers(
      Tape tape, Scalar function, StridedVector u, StridedVector v, int length) {
    if (length < RecentResults.LEAST_WORK || function.has(Trait.POLYNOMIAL)) {
      return computed(tape, function, u, v, length);
    }
    return tape.recent.of(
        new RecentResults.OnEachReal(function, length),
        u,
        v,
        () -> computed(tape, function, u, v, length));
  }

  private static double[] computed(
      Tape tape, Scalar function, StridedVector u, StridedVector v, int length) {
    double[] z = new double[length];
    double[] tanh = function == Scalar.TANH_SLOPE ? numbers(tape, Scalar.TANH, u, v, length) : z;
    for (int start = 0; start < length; start += STRETCH) {
      int end = Math.min(length, start + STRETCH);
      if (function == Scalar.TANH_SLOPE) {
        ElementLoops.slopeOfTanh(u, tanh, z, start, end);
      } else {
        ElementLoops.compute(function, u, v, z, start, end);
      }
    }
    return z;
  }

  /** Another function of the same operand, with no nodes. */
  private StridedVector bare(Scalar other) {
    return StridedVector.of(numbers(tape, other, u, StridedVector.ZERO, z.length));
  }

  @Override
  public void passBack(double[] adjoints, int first) {
    switch (function) {
      case ADD -> addProducts(adjoints, first, StridedVector.ONE, StridedVector.ONE);
      case SUB -> addProducts(adjoints, first, StridedVector.ONE, StridedVector.MINUS_ONE);
      case MUL -> addProducts(adjoints, first, v, u);
      case EXP -> addProducts(adjoints, first, StridedVector.of(z), StridedVector.ZERO);
      case SOFTPLUS -> addProducts(adjoints, first, bare(Scalar.SIGMOID), StridedVector.ZERO);
      case SIGMOID -> addProducts(adjoints, first, bare(Scalar.SIGMOID_SLOPE), StridedVector.ZERO);
      case TANH -> addThroughTanh(adjoints, first);
      case TANH_SLOPE -> addThroughSlopeOfTanh(adjoints, first);
      default -> {
        for (int start = 0; start < z.length; start += STRETCH) {
          passBack(adjoints, first, start, endOf(start));
        }
      }
    }
  }

  /** Where both partial derivatives are at hand already. */
  private void addProducts(double[] adjoints, int first, StridedVector inU, StridedVector inV) {
    for (int start = 0; start < z.length; start += STRETCH) {
      ElementLoops.addProducts(adjoints, first, u, inU, start, endOf(start));
      ElementLoops.addProducts(adjoints, first, v, inV, start, endOf(start));
    }
  }

  private void addThroughTanh(double[] adjoints, int first) {
    for (int start = 0; start < z.length; start += STRETCH) {
      ElementLoops.addThroughTanh(adjoints, first, u, z, start, endOf(start));
    }
  }

  private void addThroughSlopeOfTanh(double[] adjoints, int first) {
    double[] tanh = bare(Scalar.TANH).numbers();
    for (int start = 0; start < z.length; start += STRETCH) {
      ElementLoops.addThroughSlopeOfTanh(adjoints, first, u, z, tanh, start, endOf(start));
    }
  }

  private int endOf(int stretch) {
    return Math.min(z.length, stretch + STRETCH);
  }

  @Override
  public void markDependents(InnerSweep sweep, int first) {
    if (sweep.dependsThroughout(u) || sweep.dependsThroughout(v)) {
      sweep.mark(first, z.length);
    } else if (sweep.depends(u) || sweep.depends(v)) {
      for (int i = 0; i < z.length; i++) {
        if (sweep.depends(u.nodeAt(i)) || sweep.depends(v.nodeAt(i))) {
          sweep.mark(first + i, 1);
        }
      }
    }
  }

  /**
   * A partial derivative that nobody needs may not exist. So unless all are needed, it goes real by
   * real.
   */
  @Override
  public void passBack(InnerSweep sweep, int first) {
    boolean areAllNeeded =
        sweep.haveAdjoints(first, z.length)
            && sweep.depends(u) == sweep.dependsThroughout(u)
            && sweep.depends(v) == sweep.dependsThroughout(v);
    if (!areAllNeeded || !VectorArithmetic.suits(function, v)) {
      for (int i = z.length - 1; i >= 0; i--) {
        if (sweep.hasAdjoint(first + i)) {
          sweep.passBack(new Tape.Entry(function, u.real(i), v.real(i), new Real(z[i], first + i)));
        }
      }
      return;
    }
    VectorArithmetic arithmetic = new VectorArithmetic(tape, z.length);
    Real x = arithmetic.standingFor(u);
    Real y = arithmetic.standingFor(v);
    Real result = arithmetic.standingFor(new StridedVector(z, 0, 1, z.length, first));
    Real w = arithmetic.standingFor(sweep.adjoints(first, z.length));
    if (sweep.depends(u)) {
      sweep.addTo(u, arithmetic.vectorOf(ChainRule.inX(function, arithmetic, x, y, result, w)));
    }
    if (sweep.depends(v)) {
      sweep.addTo(v, arithmetic.vectorOf(ChainRule.inY(function, arithmetic, x, y, result, w)));
    }
  }

  private void passBack(double[] adjoints, int first, int start, int end) {
    for (int i = start; i < end; i++) {
      double w = adjoints[first + i];
      if (w != 0) {
        double x = u.numbers()[u.offset() + i * u.stride()];
        double y = v.numbers()[v.offset() + i * v.stride()];
        if (u.node() != Real.UNTRACKED) {
          adjoints[u.node() + i * u.stride()] += OutermostSweep.inX(tape, function, x, y, z[i], w);
        }
        if (v.node() != Real.UNTRACKED) {
          adjoints[v.node() + i * v.stride()] += OutermostSweep.inY(tape, function, x, y, z[i], w);
        }
      }
    }
  }
}
