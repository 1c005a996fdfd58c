package sdpl.fast;

import java.util.Arrays;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.primitive.Matrices;
import sdpl.primitive.Primitives;
import sdpl.primitive.Scalar;
import sdpl.syntax.Term;
import sdpl.value.Packed;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Value.Real;

/**
 * Operations on whole arrays, each as one block of the tape. They are short cuts: at a tie or an
 * overflow they give null, and the table of primitives then says what happens.
 */
final class Kernels {
  /**
   * An operand: the real at i is {@code numbers[offset + i * stride]}, so a single one has the
   * stride 0.
   */
  @SuppressWarnings("ArrayRecordComponent") // Lanes are never compared.
  private record Lane(double[] numbers, int offset, int stride, int length, int node) {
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

  /** A long loop is cut into calls of this length, which a JVM compiles sooner and better. */
  private static final int STRETCH = 128;

  private static final Lane ZERO = Lane.of(Real.ZERO);
  private static final Lane ONE = Lane.of(Real.ONE);
  private static final Lane MINUS_ONE = Lane.of(Real.of(-1));

  private final Tape tape;

  Kernels(Tape tape) {
    this.tape = tape;
  }

  /** For the point of a derivative. */
  Value packedIfLong(Value point, Type type) {
    return type.reals() > Shape.MOST_UNBOXED && tape.takesBlocks()
        ? packed((Value.Pair) point, type)
        : point;
  }

  @Nullable Value apply(Term.Op op, Value argument) {
    Type type = op.argument.type;
    String name = op.symbol.name();
    if (!tape.takesBlocks()
        || op.symbol.reversals() > 0
        || type.reals() <= Shape.MOST_UNBOXED
        || name.equals("index")
        || name.equals("solve")) {
      return null;
    }
    boolean binary = op.symbol.binary();
    Lane u =
        binary
            ? laneOf(((Value.Pair) argument).left(), ((Type.Product) type).left())
            : laneOf(argument, type);
    Lane v =
        binary
            ? laneOf(((Value.Pair) argument).right(), ((Type.Product) type).right())
            : Lane.of(Real.of(op.symbol.exponent()));
    Scalar function = Primitives.of(op.symbol).scalar();
    tape.spend(type.size());
    if (function != null) {
      return op.type.reals() == 0 ? null : byElement(function, u, v, op.type);
    }
    return switch (name) {
      case "sum" -> windows(u, ONE, u.length, 0, op.type);
      case "dot" -> windows(u, v, u.length, 0, op.type);
      case "matvec" -> windows(u, v, v.length, v.length, op.type);
      case "conv" -> windows(v, u, u.length, 1, op.type);
      case "relu" -> choose(u, ZERO, 1, op.type);
      case "max", "min" -> choose(u, v, name.equals("max") ? 1 : -1, op.type);
      case "maximum", "minimum" -> extreme(u, name.equals("maximum") ? 1 : -1);
      case "logsumexp" -> logSumExp(u);
      case "concat" -> Packed.of(op.type, u.numbers, u.offset, u.node);
      case "transpose" -> transpose(u, type.length().orElseThrow(), op.type);
      default -> null;
    };
  }

  private Value byElement(Scalar function, Lane u, Lane v, Type type) {
    double[] z = new double[(int) type.reals()];
    for (int start = 0; start < z.length; start += STRETCH) {
      apply(function, u, v, z, start, Math.min(z.length, start + STRETCH));
    }
    return tape.record(
        type,
        z,
        u.isTracked() || v.isTracked(),
        (adjoints, first) -> {
          // For these, each partial derivative is at hand already.
          Lane inU =
              function == Scalar.MUL
                  ? v
                  : function == Scalar.EXP
                      ? new Lane(z, 0, 1, z.length, Real.UNTRACKED)
                      : function == Scalar.ADD || function == Scalar.SUB ? ONE : null;
          Lane inV = function == Scalar.MUL ? u : function == Scalar.ADD ? ONE : MINUS_ONE;
          for (int start = 0; start < z.length; start += STRETCH) {
            int end = Math.min(z.length, start + STRETCH);
            if (inU == null) {
              passBack(function, u, v, z, adjoints, first, start, end);
            } else {
              addProducts(adjoints, first, u, inU, start, end);
              addProducts(adjoints, first, v, inV, start, end);
            }
          }
        });
  }

  private static void apply(Scalar function, Lane u, Lane v, double[] z, int start, int end) {
    double[] x = u.numbers;
    double[] y = v.numbers;
    int j = u.offset;
    int k = v.offset;
    // Each common case has a loop of its own, with no choice left in it.
    if (function == Scalar.EXP) {
      for (int i = start; i < end; i++) {
        z[i] = FastMath.exp(x[j + i]);
      }
    } else if (function == Scalar.ADD || function == Scalar.SUB) {
      double sign = function == Scalar.ADD ? 1 : -1;
      for (int i = start; i < end; i++) {
        z[i] = x[j + i * u.stride] + sign * y[k + i * v.stride];
      }
    } else {
      for (int i = start; i < end; i++) {
        z[i] = function.unchecked(x[j + i * u.stride], y[k + i * v.stride]);
      }
    }
    for (int i = start; i < end; i++) {
      if (!Double.isFinite(z[i])) {
        z[i] = function.at(u.at(i), v.at(i));
      }
    }
  }

  private static void addProducts(
      double[] adjoints, int first, Lane operand, Lane partial, int start, int end) {
    if (!operand.isTracked()) {
      return;
    }
    double[] slopes = partial.numbers;
    int from = partial.offset;
    int node = operand.node;
    if (operand.stride == 0) {
      double sum = adjoints[node];
      for (int i = start; i < end; i++) {
        sum += adjoints[first + i] * slopes[from + i * partial.stride];
      }
      adjoints[node] = sum;
    } else if (partial.stride == 0) {
      double slope = slopes[from];
      for (int i = start; i < end; i++) {
        adjoints[node + i] += adjoints[first + i] * slope;
      }
    } else {
      for (int i = start; i < end; i++) {
        adjoints[node + i] += adjoints[first + i] * slopes[from + i];
      }
    }
  }

  private void passBack(
      Scalar function,
      Lane u,
      Lane v,
      double[] z,
      double[] adjoints,
      int first,
      int start,
      int end) {
    for (int i = start; i < end; i++) {
      double w = adjoints[first + i];
      if (w != 0) {
        double x = u.numbers[u.offset + i * u.stride];
        double y = v.numbers[v.offset + i * v.stride];
        if (u.node != Real.UNTRACKED) {
          adjoints[u.node + i * u.stride] += LastSweep.inX(tape, function, x, y, z[i], w);
        }
        if (v.node != Real.UNTRACKED) {
          adjoints[v.node + i * v.stride] += LastSweep.inY(tape, function, x, y, z[i], w);
        }
      }
    }
  }

  /** The dot product of the weights with each window onto the data, a stride apart. */
  private @Nullable Value windows(Lane data, Lane weights, int width, int stride, Type type) {
    double[] z = new double[(int) type.reals()];
    tape.spend((long) z.length * width);
    for (int i = 0; i < z.length; i++) {
      double sum = dot(data, i * stride, weights, width);
      if (!Double.isFinite(sum)) {
        return null;
      }
      z[i] = sum;
    }
    return tape.record(
        type,
        z,
        data.isTracked() || weights.isTracked(),
        (adjoints, first) -> {
          for (int i = 0; i < z.length; i++) {
            double w = adjoints[first + i];
            if (data.isTracked()) {
              addMultiple(adjoints, data.nodeAt(i * stride), w, weights, 0, width);
            }
            if (weights.isTracked()) {
              addMultiple(adjoints, weights.node, w, data, i * stride, width);
            }
          }
        });
  }

  private static double dot(Lane data, int start, Lane weights, int width) {
    double[] u = data.numbers;
    double[] v = weights.numbers;
    int from = data.offset + start;
    double sum = 0;
    for (int j = 0, k = weights.offset; j < width; j++, k += weights.stride) {
      sum += u[from + j] * v[k];
    }
    return sum;
  }

  private static void addMultiple(
      double[] adjoints, int node, double w, Lane lane, int start, int count) {
    double[] v = lane.numbers;
    int from = lane.offset + start;
    if (lane.stride == 0) {
      double product = w * v[from];
      for (int j = 0; j < count; j++) {
        adjoints[node + j] += product;
      }
    } else {
      for (int j = 0; j < count; j++) {
        adjoints[node + j] += w * v[from + j];
      }
    }
  }

  /** The greater of each two, or for the side -1 the lesser. */
  private @Nullable Value choose(Lane u, Lane v, int side, Type type) {
    double[] z = new double[(int) type.reals()];
    int[] nodes = new int[z.length];
    for (int i = 0; i < z.length; i++) {
      if (u.at(i) == v.at(i)) {
        return null;
      }
      Lane chosen = side * u.at(i) > side * v.at(i) ? u : v;
      z[i] = chosen.at(i);
      nodes[i] = chosen.nodeAt(i);
    }
    return gathered(type, z, nodes);
  }

  private static @Nullable Value extreme(Lane u, int side) {
    int best = placeOfExtreme(u, side);
    return count(u, u.at(best)) > 1 ? null : new Real(u.at(best), u.nodeAt(best));
  }

  private static int count(Lane u, double wanted) {
    int count = 0;
    for (int i = u.offset; i < u.offset + u.length; i++) {
      count += u.numbers[i] == wanted ? 1 : 0;
    }
    return count;
  }

  private static int placeOfExtreme(Lane u, int side) {
    int best = u.offset;
    double top = side * u.numbers[best];
    for (int i = best + 1; i < u.offset + u.length; i++) {
      if (side * u.numbers[i] > top) {
        best = i;
        top = side * u.numbers[i];
      }
    }
    return best - u.offset;
  }

  private Value logSumExp(Lane u) {
    int best = placeOfExtreme(u, 1);
    double[] shares = new double[u.length];
    double others = 0;
    for (int i = 0; i < u.length; i++) {
      shares[i] = FastMath.exp(u.at(i) - u.at(best));
      others += i == best ? 0 : shares[i];
    }
    double total = 1 + others;
    return tape.record(
        Type.REAL,
        new double[] {u.at(best) + FastMath.log1p(others)},
        u.isTracked(),
        (adjoints, first) -> {
          double w = adjoints[first] / total;
          for (int i = 0; i < u.length; i++) {
            adjoints[u.nodeAt(i)] += w * shares[i];
          }
        });
  }

  private Value transpose(Lane matrix, int rows, Type type) {
    double[] z = new double[matrix.length];
    int[] nodes = new int[z.length];
    for (int i = 0; i < z.length; i++) {
      int before = Matrices.beforeTransposing(i, rows, z.length / rows);
      z[i] = matrix.at(before);
      nodes[i] = matrix.nodeAt(before);
    }
    return gathered(type, z, nodes);
  }

  /** Reals from anywhere on the tape, side by side. */
  private Value gathered(Type type, double[] numbers, int[] nodes) {
    return tape.record(
        type,
        numbers,
        Arrays.stream(nodes).anyMatch(node -> node != Real.UNTRACKED),
        (adjoints, first) -> {
          for (int i = 0; i < nodes.length; i++) {
            adjoints[nodes[i]] += adjoints[first + i];
          }
        });
  }

  private Lane laneOf(Value value, Type type) {
    if (!(value instanceof Value.Pair pair)) {
      return value instanceof Real real
          ? Lane.of(real)
          : new Lane(new double[0], 0, 1, 0, Real.UNTRACKED);
    }
    Packed packed = packed(pair, type);
    return new Lane(packed.numbers, packed.offset, 1, packed.length(), packed.firstNode);
  }

  private Packed packed(Value.Pair pair, Type type) {
    if (pair instanceof Packed already) {
      return already;
    }
    if (pair.packed == null) {
      double[] numbers = new double[(int) type.reals()];
      int[] nodes = new int[numbers.length];
      copy(pair, numbers, nodes, numbers.length);
      pair.packed = (Packed) gathered(type, numbers, nodes);
    }
    return pair.packed;
  }

  /** Copies the reals of a value to just before an index, and gives the index of its first. */
  private static int copy(Value value, double[] numbers, int[] nodes, int before) {
    int end = before;
    Value rest = value;
    for (; rest instanceof Value.Pair pair && !(rest instanceof Packed); rest = pair.left()) {
      end = copy(pair.right(), numbers, nodes, end);
    }
    if (rest instanceof Real real) {
      numbers[--end] = real.number();
      nodes[end] = real.node();
    } else if (rest instanceof Packed packed) {
      end -= packed.length();
      System.arraycopy(packed.numbers, packed.offset, numbers, end, packed.length());
      for (int i = 0; i < packed.length(); i++) {
        nodes[end + i] = packed.node(i);
      }
    }
    return end;
  }
}
