package sdpl.numeric.fast;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.util.FastMath;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.ChainRule;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Tanh;
import sdpl.language.value.Packed;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/**
 * The pass backwards of an outermost differentiation. Nobody differentiates it, so it works on bare
 * numbers.
 */
final class OutermostSweep {
  private static final Scalar[] FUNCTIONS = Scalar.values();

  private static final int ADD = Scalar.ADD.code;
  private static final int MUL = Scalar.MUL.code;

  /** So many entries are swept by one call. It divides a page. */
  private static final int STRETCH = 512;

  private final Tape tape;
  private final TapeEntries entries;

  /** By node. What goes to a constant is never read. */
  private final double[] adjoints;

  OutermostSweep(Tape tape, TapeEntries entries) {
    this.tape = tape;
    this.entries = entries;
    this.adjoints = new double[entries.size()];
  }

  Value run(Value variable, Value result, Value seed) {
    sow(result, seed);
    int inputs = variable instanceof Packed packed ? packed.node(packed.length()) : 1;
    tape.spend(adjoints.length - inputs);
    int end = adjoints.length;
    for (int i = tape.blocks.size() - 1; i >= 0; i--) {
      Tape.Block block = tape.blocks.get(i);
      passBack(block.end(), end);
      block.operation().passBack(adjoints, block.first());
      end = block.first();
    }
    passBack(inputs, end);
    if (variable instanceof Packed packed) {
      double[] derivative = Arrays.copyOfRange(adjoints, packed.firstNode, inputs);
      if (!StridedVector.of(derivative).isFinite()) {
        throw Failure.overflow("the derivative");
      }
      return Values.of(packed.type, derivative);
    }
    return Values.map(variable, x -> Real.of(finite(adjoints[x.node()])));
  }

  private void sow(Value result, Value seed) {
    if (result instanceof Packed results && seed instanceof Value.Pair pair) {
      Packed seeds = pair instanceof Packed already ? already : pair.packed;
      if (seeds != null) {
        for (int i = 0; i < results.length(); i++) {
          adjoints[results.node(i)] += seeds.numbers[seeds.offset + i];
        }
        return;
      }
    }
    List<Real> results = Values.reals(result);
    List<Real> seeds = Values.reals(seed);
    for (int i = 0; i < results.size(); i++) {
      adjoints[results.get(i).node()] += seeds.get(i).number();
    }
  }

  private void passBack(int start, int end) {
    for (int last = end - 1; last >= start; last = (last & -STRETCH) - 1) {
      passBack(entries.page(last), Math.max(start, last & -STRETCH), last);
    }
  }

  /**
   * For each entry z = f(x, y), last first, it adds w · ∂f/∂x to the adjoint of x and w · ∂f/∂y to
   * that of y, where w is the adjoint of z. Sums and products are most of a tape, and are done
   * here.
   */
  private void passBack(long[] page, int start, int last) {
    double[] adjoints = this.adjoints;
    // The adjoint just written is mostly the next one needed, and is quicker kept than read back.
    int latestNode = Real.UNTRACKED;
    double latest = 0;
    for (int node = last, slot = TapeEntries.slot(last);
        node >= start;
        node--, slot -= TapeEntries.WORDS) {
      double w = node == latestNode ? latest : adjoints[node];
      if (w == 0) {
        continue;
      }
      double second = Double.longBitsToDouble(page[slot + 2]);
      double first = Double.longBitsToDouble(page[slot + 1]);
      long head = page[slot];
      int code = TapeEntries.function(head);
      int x = TapeEntries.x(head);
      int y = TapeEntries.y(head);
      if (code != ADD && code != MUL) {
        passBack(FUNCTIONS[code], x, y, first, second, w);
        latestNode = Real.UNTRACKED;
        continue;
      }
      double ofX = adjoints[x] + (code == MUL ? w * second : w);
      adjoints[x] = ofX;
      double ofY = adjoints[y] + (code == MUL ? w * first : w);
      adjoints[y] = ofY;
      latestNode = x;
      latest = ofX;
      if (y >= x) {
        latestNode = y;
        latest = ofY;
      }
    }
  }

  /** The second number of an entry is its y; or for a function of one real, its result. */
  private void passBack(Scalar function, int x, int y, double first, double second, double w) {
    double z = function.isBinary() ? function.at(first, second) : second;
    if (x != Real.UNTRACKED) {
      adjoints[x] += inX(tape, function, first, second, z, w);
    }
    if (y != Real.UNTRACKED) {
      adjoints[y] += inY(tape, function, first, second, z, w);
    }
  }

  /** {@link ChainRule#inX}, with short cuts for the commonest functions. */
  static double inX(Tape tape, Scalar f, double x, double y, double z, double w) {
    if (f == Scalar.ADD || f == Scalar.SUB || f == Scalar.COPY) {
      return w;
    }
    if (f == Scalar.MUL || f == Scalar.EXP) {
      return w * (f == Scalar.MUL ? y : z);
    }
    if (f == Scalar.SIN) {
      return w * FastMath.cos(x);
    }
    if (f == Scalar.WHOLE_POWER && y == 2) {
      return w * 2 * x;
    }
    if (f == Scalar.SOFTPLUS || f == Scalar.SIGMOID) {
      return w * (f == Scalar.SOFTPLUS ? Scalar.SIGMOID : Scalar.SIGMOID_SLOPE).unchecked(x, 0);
    }
    if (f == Scalar.TANH_SLOPE) {
      return w * z * (-2 * Tanh.of(x));
    }
    if (f == Scalar.TANH) {
      return w * Tanh.slope(x, z);
    }
    return ChainRule.inX(f, tape, Real.of(x), Real.of(y), Real.of(z), Real.of(finite(w))).number();
  }

  static double inY(Tape tape, Scalar f, double x, double y, double z, double w) {
    if (f == Scalar.ADD || f == Scalar.SUB) {
      return f == Scalar.ADD ? w : -w;
    }
    return f == Scalar.MUL
        ? w * x
        : ChainRule.inY(f, tape, Real.of(x), Real.of(y), Real.of(z), Real.of(finite(w))).number();
  }

  private static double finite(double adjoint) {
    if (!Double.isFinite(adjoint)) {
      throw Failure.overflow("the derivative");
    }
    return adjoint;
  }
}
