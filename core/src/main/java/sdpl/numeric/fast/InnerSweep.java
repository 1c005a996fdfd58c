package sdpl.numeric.fast;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.ChainRule;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Packed;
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

  /** The adjoints that were written last, if that was as one vector. They are often read next. */
  private @Nullable Written latest;

  private record Written(int first, StridedVector adjoints) {}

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
    int firstComputed = start + (int) Values.typeOf(variable).reals();
    int firstBlock = tape.blocks.size();
    while (firstBlock > 0 && tape.blocks.get(firstBlock - 1).first() >= firstComputed) {
      firstBlock--;
    }
    List<Tape.Block> blocks = List.copyOf(tape.blocks.subList(firstBlock, tape.blocks.size()));
    mark(start, firstComputed - start);
    markDependents(firstComputed, blocks);
    List<Real> results = Values.reals(result);
    List<Real> seeds = Values.reals(seed);
    for (int i = 0; i < results.size(); i++) {
      addTo(results.get(i).node(), seeds.get(i));
    }
    tape.spend(end - firstComputed);
    int next = end;
    for (int i = blocks.size() - 1; i >= 0; i--) {
      Tape.Block block = blocks.get(i);
      passBack(block.end(), next);
      if (has(HAS_ADJOINT, block.first(), block.end())) {
        block.operation().passBack(this, block.first());
      }
      next = block.first();
    }
    passBack(firstComputed, next);
    return variable instanceof Packed packed
        ? finite(adjoints(start, packed.length())).as(packed.type)
        : Values.map(variable, x -> adjoint(x.node()));
  }

  private void markDependents(int firstComputed, List<Tape.Block> blocks) {
    int next = firstComputed;
    for (Tape.Block block : blocks) {
      markDependents(next, block.first());
      block.operation().markDependents(this, block.first());
      next = block.end();
    }
    markDependents(next, end);
  }

  private void markDependents(int from, int to) {
    for (int node = from; node < to; node++) {
      long head = entries.head(node);
      if (depends(TapeEntries.x(head)) || depends(TapeEntries.y(head))) {
        states[node - start] = DEPENDENT;
      }
    }
  }

  void mark(int first, int count) {
    Arrays.fill(states, first - start, first - start + count, DEPENDENT);
  }

  private void passBack(int from, int to) {
    for (int node = to - 1; node >= from; node--) {
      if (hasAdjoint(node)) {
        passBack(tape.entry(node));
      }
    }
  }

  void passBack(Tape.Entry entry) {
    Real x = entry.x();
    Real y = entry.y();
    Real w = adjoint(entry.z().node());
    if (depends(x.node())) {
      addTo(x.node(), ChainRule.inX(entry.function(), tape, x, y, entry.z(), w));
    }
    if (depends(y.node())) {
      addTo(y.node(), ChainRule.inY(entry.function(), tape, x, y, entry.z(), w));
    }
  }

  boolean depends(int node) {
    return node >= start && states[node - start] != INDEPENDENT;
  }

  /** Whether any of its reals depends on the variable. */
  boolean depends(StridedVector vector) {
    int to = vector.isTracked() ? vector.node() + vector.length() : 0;
    return to > start && !areAll(INDEPENDENT, Math.max(start, vector.node()), to);
  }

  boolean dependsThroughout(StridedVector vector) {
    return vector.node() >= start
        && !has(INDEPENDENT, vector.node(), vector.node() + vector.length());
  }

  boolean hasAdjoint(int node) {
    return states[node - start] == HAS_ADJOINT;
  }

  boolean haveAdjoints(int first, int count) {
    return areAll(HAS_ADJOINT, first, first + count);
  }

  private boolean has(byte state, int from, int to) {
    for (int i = from - start; i < to - start; i++) {
      if (states[i] == state) {
        return true;
      }
    }
    return false;
  }

  private boolean areAll(byte state, int from, int to) {
    for (int i = from - start; i < to - start; i++) {
      if (states[i] != state) {
        return false;
      }
    }
    return true;
  }

  Real adjoint(int node) {
    return new Real(adjoints[node - start], adjointNodes[node - start]);
  }

  /** The adjoints of some nodes, side by side. One that has none yet is 0. */
  StridedVector adjoints(int first, int count) {
    if (latest != null && latest.first == first && latest.adjoints.length() == count) {
      return latest.adjoints;
    }
    int from = first - start;
    return Gather.of(
        tape,
        Arrays.copyOfRange(adjoints, from, from + count),
        Arrays.copyOfRange(adjointNodes, from, from + count));
  }

  /** A single real that stood for every element gets the sum of their contributions. */
  void addTo(StridedVector operand, StridedVector contributions) {
    int first = operand.node();
    int count = operand.length();
    if (operand.stride() == 0) {
      addTo(
          first,
          finite(
                  new Bilinear(tape, 1, contributions.length(), 0)
                      .overColumns(contributions, StridedVector.ONE))
              .real(0));
    } else if (dependsThroughout(operand)) {
      StridedVector sums =
          has(HAS_ADJOINT, first, first + count)
              ? ByElement.apply(tape, Scalar.ADD, adjoints(first, count), contributions, count)
              : finite(contributions);
      Arrays.fill(states, first - start, first - start + count, HAS_ADJOINT);
      for (int i = 0; i < count; i++) {
        adjoints[first - start + i] = sums.at(i);
        adjointNodes[first - start + i] = sums.nodeAt(i);
      }
      latest = sums.stride() == 1 ? new Written(first, sums) : null;
    } else if (depends(operand)) {
      for (int i = 0; i < count; i++) {
        addTo(first + i, finite(contributions.real(i)));
      }
    }
  }

  private static StridedVector finite(StridedVector vector) {
    if (!vector.isFinite()) {
      throw Failure.overflow("the derivative");
    }
    return vector;
  }

  private static Real finite(Real real) {
    return finite(StridedVector.of(real)).real(0);
  }

  /** What does not depend on the variable needs no adjoint. */
  void addTo(int node, Real contribution) {
    if (!depends(node)) {
      return;
    }
    Real sum =
        states[node - start] == HAS_ADJOINT ? tape.add(adjoint(node), contribution) : contribution;
    latest = null;
    states[node - start] = HAS_ADJOINT;
    adjoints[node - start] = sum.number();
    adjointNodes[node - start] = sum.node();
  }
}
