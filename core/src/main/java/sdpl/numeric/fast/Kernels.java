package sdpl.numeric.fast;

import java.util.function.BiConsumer;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.Exp;
import sdpl.language.primitive.Matrices;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Term;
import sdpl.language.value.Packed;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * Operations on whole arrays, each as one block of the tape. They are short cuts: at a tie or an
 * overflow they give null, and the table of primitives then says what happens.
 */
final class Kernels {
  private final Tape tape;
  private final Packer packer;

  Kernels(Tape tape, Packer packer) {
    this.tape = tape;
    this.packer = packer;
  }

  @Nullable Value apply(Term.Op op, Value argument) {
    Type type = op.argument.type;

    if (!tape.takesBlocks()
        || op.symbol.reversals() > 0
        || type.reals() <= Shape.MOST_UNBOXED
        || op.symbol.is(Composite.INDEX)) {
      return null;
    }
    boolean binary = op.symbol.binary();
    StridedVector u =
        binary
            ? packer.stridedOf(((Value.Pair) argument).left(), ((Type.Product) type).left())
            : packer.stridedOf(argument, type);
    StridedVector v =
        binary
            ? packer.stridedOf(((Value.Pair) argument).right(), ((Type.Product) type).right())
            : exponentOf(op);
    tape.spend(type.size());
    if (op.symbol.primitive() instanceof Scalar function) {
      return op.type.reals() == 0
          ? null
          : ByElement.apply(tape, function, u, v, (int) op.type.reals()).as(op.type);
    }
    return switch ((Composite) op.symbol.primitive()) {
      case SUM -> windows(u, StridedVector.ONE, u.length(), 0, op.type);
      case DOT -> windows(u, v, u.length(), 0, op.type);
      case MATVEC -> windows(u, v, v.length(), v.length(), op.type);
      case CONV -> windows(v, u, u.length(), 1, op.type);
      case RELU -> choose(u, StridedVector.ZERO, 1, op.type);
      case MAX -> choose(u, v, 1, op.type);
      case MIN -> choose(u, v, -1, op.type);
      case MAXIMUM -> extreme(u, 1);
      case MINIMUM -> extreme(u, -1);
      case LOGSUMEXP -> logSumExp(u);
      case CONCAT -> Packed.of(op.type, u.numbers(), u.offset(), u.node());
      case TRANSPOSE -> transpose(u, type.length().orElseThrow(), op.type);
      case SOLVE ->
          Factors.of(tape, u, v.length())
              .map(factors -> factors.solve(v, false))
              .filter(StridedVector::isFinite)
              .map(x -> x.as(op.type))
              .orElse(null);
      case ABS, ROUND, NOISE, INDEX -> null;
    };
  }

  private static StridedVector exponentOf(Term.Op op) {
    double exponent = op.symbol.exponent();
    return exponent == 0 ? StridedVector.ZERO : StridedVector.of(Real.of(exponent));
  }

  /** The dot product of the weights with each window onto the data, a stride apart. */
  private @Nullable Value windows(
      StridedVector data, StridedVector weights, int width, int stride, Type type) {
    StridedVector z =
        new Bilinear(tape, (int) type.reals(), width, stride).overColumns(data, weights);
    return z.isFinite() ? z.as(type) : null;
  }

  /** The greater of each two, or for the side -1 the lesser. */
  private @Nullable Value choose(StridedVector u, StridedVector v, int side, Type type) {
    double[] z = new double[(int) type.reals()];
    int[] nodes = new int[z.length];
    for (int i = 0; i < z.length; i++) {
      if (u.at(i) == v.at(i)) {
        return null;
      }
      StridedVector chosen = side * u.at(i) > side * v.at(i) ? u : v;
      z[i] = chosen.at(i);
      nodes[i] = chosen.nodeAt(i);
    }
    return packer.gathered(type, z, nodes);
  }

  private static @Nullable Value extreme(StridedVector u, int side) {
    Extreme extreme = Extreme.of(u, side);
    return extreme.isTied ? null : u.real(extreme.place);
  }

  /** The first place of the greatest real, or for the side -1 of the least. */
  private record Extreme(int place, boolean isTied) {
    static Extreme of(StridedVector u, int side) {
      double[] numbers = u.numbers();
      int best = u.offset();
      double top = side * numbers[best];
      boolean isTied = false;
      for (int i = best + 1; i < u.offset() + u.length(); i++) {
        double next = side * numbers[i];
        if (next >= top) {
          isTied = next == top;
          best = isTied ? best : i;
          top = next;
        }
      }
      return new Extreme(best - u.offset(), isTied);
    }
  }

  private Value logSumExp(StridedVector u) {
    int best = Extreme.of(u, 1).place;
    double[] shares = new double[u.length()];
    double others = 0;
    for (int i = 0; i < u.length(); i++) {
      shares[i] = Exp.of(u.at(i) - u.at(best));
      others += i == best ? 0 : shares[i];
    }
    double total = 1 + others;
    BiConsumer<double[], StridedVector> bare =
        (adjoints, seed) -> {
          double w = seed.at(0) / total;
          for (int i = 0; i < u.length(); i++) {
            adjoints[u.nodeAt(i)] += w * shares[i];
          }
        };
    return tape.record(
            new double[] {u.at(best) + FastMath.log1p(others)},
            u.isTracked(),
            new Dense(
                1,
                u,
                StridedVector.ZERO,
                bare,
                (sweep, w) -> sweep.addTo(u, softmax(u, best, w.real(0)))))
        .real(0);
  }

  /** The reverse of {@code logsumexp}: each real's share of the sum, times the seed. */
  private StridedVector softmax(StridedVector u, int best, Real seed) {
    int n = u.length();
    StridedVector shares =
        ByElement.apply(
            tape,
            Scalar.EXP,
            ByElement.apply(tape, Scalar.SUB, u, StridedVector.of(u.real(best)), n),
            StridedVector.ZERO,
            n);
    Real total = new Bilinear(tape, 1, n, 0).overColumns(shares, StridedVector.ONE).real(0);
    return ByElement.apply(tape, Scalar.MUL, shares, StridedVector.of(tape.div(seed, total)), n);
  }

  private Value transpose(StridedVector matrix, int rows, Type type) {
    double[] z = new double[matrix.length()];
    int[] nodes = new int[z.length];
    for (int i = 0; i < z.length; i++) {
      int before = Matrices.beforeTransposing(i, rows, z.length / rows);
      z[i] = matrix.at(before);
      nodes[i] = matrix.nodeAt(before);
    }
    return packer.gathered(type, z, nodes);
  }
}
