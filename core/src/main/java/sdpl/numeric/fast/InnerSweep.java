package sdpl.numeric.fast;

import java.util.List;
import sdpl.language.primitive.ChainRule;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/**
 * One pass backwards over the entries of an inner differentiation. Its own arithmetic is recorded,
 * for the outer ones.
 */
final class InnerSweep {
  /** The states of an entry. */
  private static final byte INDEPENDENT = 0;

  private static final byte DEPENDENT = 1;
  private static final byte HAS_ADJOINT = 2;

  private final Tape tape;
  private final TapeEntries entries;
  private final Value variable;
  private final int start;
  private final int end;

  private final byte[] states;
  private final double[] adjoints;
  private final int[] adjointNodes;

  InnerSweep(Tape tape, TapeEntries entries, Tape.Opening opening) {
    this.entries = entries;
    this.tape = tape;
    this.variable = opening.variable();
    this.start = opening.start();
    this.end = tape.size();

    this.states = new byte[end - start];
    this.adjoints = new double[end - start];
    this.adjointNodes = new int[end - start];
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
      if (states[node - start] == HAS_ADJOINT) {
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
      long head = entries.head(node);
      if (depends(TapeEntries.x(head)) || depends(TapeEntries.y(head))) {
        states[node - start] = DEPENDENT;
      }
    }
    return firstComputed;
  }

  private void passBack(int node) {
    Tape.Entry entry = tape.entry(node);
    Real x = entry.x();
    Real y = entry.y();
    Real w = adjoint(node);
    if (depends(x.node())) {
      addTo(x.node(), ChainRule.inX(entry.function(), tape, x, y, entry.z(), w));
    }
    if (depends(y.node())) {
      addTo(y.node(), ChainRule.inY(entry.function(), tape, x, y, entry.z(), w));
    }
  }

  private boolean depends(int node) {
    return node >= start && states[node - start] != INDEPENDENT;
  }

  private Real adjoint(int node) {
    return new Real(adjoints[node - start], adjointNodes[node - start]);
  }

  private void addTo(int node, Real contribution) {
    Real sum =
        states[node - start] == HAS_ADJOINT ? tape.add(adjoint(node), contribution) : contribution;
    states[node - start] = HAS_ADJOINT;
    adjoints[node - start] = sum.number();
    adjointNodes[node - start] = sum.node();
  }
}
