package sdpl.fast;

import static java.util.Objects.requireNonNull;

import java.util.List;
import sdpl.failure.Failure;
import sdpl.primitive.Scalar;
import sdpl.value.Value;
import sdpl.value.Value.Real;
import sdpl.value.Values;

/** One pass backwards over the part of a tape that belongs to one differentiation. */
final class Sweep {
  /** The states of an entry. */
  private static final byte INDEPENDENT = 0;

  private static final byte DEPENDENT = 1;
  private static final byte HAS_ADJOINT = 2;

  private final Tape tape;
  private final Value variable;
  private final int start;
  private final int end;

  /** Whether an outer derivative needs this sweep on the tape. */
  private final boolean recorded;

  private final byte[] states;
  private final double[] adjoints;
  private final int[] adjointNodes;

  Sweep(Tape tape, Tape.Opening opening, boolean recorded) {
    this.tape = tape;
    this.variable = opening.variable();
    this.start = opening.start();
    this.end = tape.size();
    this.recorded = recorded;
    this.states = new byte[end - start];
    this.adjoints = new double[end - start];
    this.adjointNodes = new int[recorded ? end - start : 0];
  }

  Value run(Value result, Value seed) {
    int firstComputed = markDependents();
    List<Real> results = Values.reals(result);
    List<Real> seeds = Values.reals(seed);
    for (int i = 0; i < results.size(); i++) {
      if (depends(results.get(i).node())) {
        addTo(results.get(i).node(), seeds.get(i));
      }
    }
    tape.spend(end - firstComputed);
    for (int node = end - 1; node >= firstComputed; node--) {
      if (states[node - start] == HAS_ADJOINT && (recorded || !passBackInPlace(node))) {
        passBack(node);
      }
    }
    return Values.map(variable, x -> adjoint(x.node()));
  }

  /** Finds what depends on the variable, and returns the first node after the variable's own. */
  private int markDependents() {
    int firstComputed = start;
    for (Real x : Values.reals(variable)) {
      states[x.node() - start] = DEPENDENT;
      firstComputed = x.node() + 1;
    }
    for (int node = firstComputed; node < end; node++) {
      if (depends(tape.x(node)) || depends(tape.y(node))) {
        states[node - start] = DEPENDENT;
      }
    }
    return firstComputed;
  }

  private void passBack(int node) {
    Scalar function = requireNonNull(tape.function(node));
    Real x = operand(tape.x(node));
    Real y = operand(tape.y(node));
    Real z = operand(node);
    Real w = adjoint(node);
    if (depends(tape.x(node))) {
      addTo(tape.x(node), function.reverseInX.apply(tape, x, y, z, w));
    }
    if (depends(tape.y(node))) {
      addTo(tape.y(node), requireNonNull(function.reverseInY).apply(tape, x, y, z, w));
    }
  }

  /** Most entries are sums and products. When nothing is recorded, those need no objects. */
  private boolean passBackInPlace(int node) {
    Scalar function = tape.function(node);
    if (function != Scalar.ADD && function != Scalar.MUL) {
      return false;
    }
    int x = tape.x(node);
    int y = tape.y(node);
    double w = adjoints[node - start];
    addInPlace(x, function == Scalar.ADD ? w : w * tape.number(y));
    addInPlace(y, function == Scalar.ADD ? w : w * tape.number(x));
    return true;
  }

  private void addInPlace(int node, double contribution) {
    if (depends(node)) {
      states[node - start] = HAS_ADJOINT;
      adjoints[node - start] += contribution;
      if (!Double.isFinite(adjoints[node - start])) {
        throw Failure.overflow("the derivative");
      }
    }
  }

  private boolean depends(int node) {
    return node >= start && states[node - start] != INDEPENDENT;
  }

  private Real operand(int node) {
    return new Real(tape.number(node), recorded && !tape.isConstant(node) ? node : Real.UNTRACKED);
  }

  private Real adjoint(int node) {
    return new Real(adjoints[node - start], recorded ? adjointNodes[node - start] : Real.UNTRACKED);
  }

  private void addTo(int node, Real contribution) {
    Real sum =
        states[node - start] == HAS_ADJOINT ? tape.add(adjoint(node), contribution) : contribution;
    states[node - start] = HAS_ADJOINT;
    adjoints[node - start] = sum.number();
    if (recorded) {
      adjointNodes[node - start] = sum.node();
    }
  }
}
