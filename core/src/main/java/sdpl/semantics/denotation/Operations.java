package sdpl.semantics.denotation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.Matrices;
import sdpl.language.primitive.Noise;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Ties;
import sdpl.language.primitive.Totality;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.numeric.real.Reals;
import sdpl.numeric.real.Unsure;
import sdpl.semantics.denotation.Point.Joined;
import sdpl.semantics.denotation.Point.Num;

/** ⟦op⟧: each operation as a smooth partial function. That of op_r is dʳ⟦op⟧, by definition. */
final class Operations<N> {
  private final Calculus<N> calculus;
  private final Reals<N> reals;
  private final Totality totality;

  Operations(Calculus<N> calculus, Totality totality) {
    this.calculus = calculus;
    this.reals = calculus.reals;
    this.totality = totality;
  }

  Point<N> apply(OpSymbol op, Type argumentType, Type type, Point<N> argument) {
    if (op.reversals() > 0) {
      Type seedType = ((Type.Product) argumentType).right();
      Joined<N> both = (Joined<N>) argument;
      return calculus.reverseDerivative(
          x -> apply(op.forward(), type, seedType, x), type, both.left, both.right);
    }
    List<Num<N>> u = (op.binary() ? ((Joined<N>) argument).left : argument).reals();
    List<Num<N>> v =
        op.binary() ? ((Joined<N>) argument).right.reals() : List.of(calculus.of(op.exponent()));
    if (op.primitive() instanceof Scalar function) {
      return scalar(function, type, u, v);
    }
    Composite composite = (Composite) op.primitive();
    return switch (composite) {
      case ABS -> Point.of(type, i -> abs(u.get(i)));
      case RELU -> Point.of(type, i -> signOf(composite, u.get(i)) > 0 ? u.get(i) : calculus.zero);
      case ROUND -> Point.of(type, i -> round(u.get(i)));
      case NOISE ->
          Point.of(type, i -> calculus.of(Noise.draw(reals.approximate(round(u.get(i)).number()))));
      case MAX -> inPairs(type, u, v, (x, y) -> extreme(composite, List.of(x, y), 1));
      case MIN -> inPairs(type, u, v, (x, y) -> extreme(composite, List.of(x, y), -1));
      case MAXIMUM -> extreme(composite, u, 1);
      case MINIMUM -> extreme(composite, u, -1);
      case SUM -> sum(u.size(), u::get);
      case LOGSUMEXP -> logSumExp(u);
      case DOT -> sum(u.size(), i -> calculus.mul(u.get(i), v.get(i)));
      case MATVEC ->
          Point.of(
              type, row -> sum(v.size(), j -> calculus.mul(u.get(row * v.size() + j), v.get(j))));
      case CONV ->
          Point.of(type, shift -> sum(u.size(), j -> calculus.mul(u.get(j), v.get(shift + j))));
      case TRANSPOSE -> {
        int rows = (int) type.element().reals();
        yield Point.of(type, i -> u.get(i % rows * (u.size() / rows) + i / rows));
      }
      case CONCAT -> Point.of(type, u::get);
      case INDEX -> element(type, ((Type.Product) argumentType).left(), u, v.get(0));
      case SOLVE -> Point.of(type, solve(u, v)::get);
    };
  }

  private Point<N> scalar(Scalar function, Type type, List<Num<N>> u, List<Num<N>> v) {
    if (function == Scalar.DIV && u.isEmpty() && !v.isEmpty()) {
      // There is nothing to divide, and still the divisor may not be 0.
      var unused = calculus.div(calculus.one, v.get(0));
    }
    return inPairs(
        type,
        u,
        v,
        function == Scalar.MUL ? calculus::mul : (x, y) -> calculus.apply(function, x, y));
  }

  private Num<N> abs(Num<N> x) {
    return switch (signOf(Composite.ABS, x)) {
      case -1 -> calculus.neg(x);
      case 0 -> calculus.zero;
      default -> x;
    };
  }

  private Num<N> logSumExp(List<Num<N>> v) {
    int best = greatest(v.size(), i -> reals.approximate(v.get(i).number()));
    Num<N> top = v.get(best);
    Num<N> others =
        sum(
            v.size() - 1,
            i -> calculus.apply(Scalar.EXP, calculus.sub(v.get(i < best ? i : i + 1), top)));
    return calculus.add(top, calculus.apply(Scalar.LOG1P, others));
  }

  private Point<N> element(Type type, Type tuple, List<Num<N>> all, Num<N> index) {
    double element = reals.approximate(round(index).number());
    if (element < 0 || element >= tuple.exponentOver(type).orElseThrow()) {
      throw Failure.undefined("an index is out of range");
    }
    int first = (int) (element * (double) type.reals());
    return Point.of(type, i -> all.get(first + i));
  }

  private Point<N> inPairs(
      Type type, List<Num<N>> u, List<Num<N>> v, BinaryOperator<Num<N>> function) {
    return Point.of(type, i -> function.apply(u.get(i % u.size()), v.get(i % v.size())));
  }

  /** By the Gauss–Jordan method: each column in turn is cleared but for its pivot. */
  private List<Num<N>> solve(List<Num<N>> matrix, List<Num<N>> b) {
    int n = b.size();
    List<List<Num<N>>> rows =
        new ArrayList<>(
            IntStream.range(0, n)
                .mapToObj(
                    i ->
                        Stream.concat(
                                matrix.subList(i * n, i * n + n).stream(), Stream.of(b.get(i)))
                            .toList())
                .toList());
    for (int step = 0; step < n; step++) {
      int k = step;
      Collections.swap(
          rows,
          k,
          IntStream.range(k, n)
              .boxed()
              .sorted(
                  Comparator.comparingDouble(
                      i -> -Math.abs(reals.approximate(rows.get(i).get(k).number()))))
              .toList()
              .stream()
              .filter(i -> reals.compare(rows.get(i).get(k).number(), calculus.zero.number()) != 0)
              .findFirst()
              .orElseThrow(Matrices::singular));
      List<Num<N>> pivot = rows.get(k);
      rows.replaceAll(
          row -> {
            if (row == pivot) {
              return row;
            }
            Num<N> factor = calculus.div(row.get(k), pivot.get(k));
            return IntStream.rangeClosed(0, n)
                .mapToObj(
                    j ->
                        j <= k
                            ? row.get(j)
                            : calculus.sub(row.get(j), calculus.mul(factor, pivot.get(j))))
                .toList();
          });
    }
    return IntStream.range(0, n)
        .mapToObj(i -> calculus.div(rows.get(i).get(n), rows.get(i).get(i)))
        .toList();
  }

  private static int greatest(int count, IntToDoubleFunction size) {
    return IntStream.range(0, count)
        .reduce((i, j) -> size.applyAsDouble(j) > size.applyAsDouble(i) ? j : i)
        .orElseThrow();
  }

  private Num<N> sum(int count, IntFunction<Num<N>> term) {
    return count == 0 ? calculus.zero : sum(0, count, term);
  }

  /** By halves, since each addition copies the tangents of its operands. */
  private Num<N> sum(int from, int to, IntFunction<Num<N>> term) {
    int middle = (from + to + 1) / 2;
    return to - from == 1
        ? term.apply(from)
        : calculus.add(sum(from, middle, term), sum(middle, to, term));
  }

  /** It starts from the likely winner, so that a tie further down is never looked at. */
  private Num<N> extreme(Composite name, List<Num<N>> all, int side) {
    int likely = greatest(all.size(), i -> side * reals.approximate(all.get(i).number()));
    List<Num<N>> best = new ArrayList<>(List.of(all.get(likely)));
    for (int i = 0; i < all.size(); i++) {
      int lead = i == likely ? 1 : side * calculus.compare(best.get(0), all.get(i), true);
      if (lead < 0) {
        best.clear();
      }
      if (lead <= 0) {
        best.add(all.get(i));
      }
    }
    if (best.size() == 1) {
      return best.get(0);
    }
    Ties.requireTotalKinks(totality, () -> name + " is at its kink");
    return calculus.div(sum(best.size(), best::get), calculus.of(best.size()));
  }

  private int signOf(Composite operation, Num<N> x) {
    int sign = calculus.compare(x, calculus.zero, true);
    if (sign == 0) {
      Ties.requireTotalKinks(totality, () -> operation + " is at its kink");
    }
    return sign;
  }

  /** Guesses the whole number from doubles, a few digits at a time, and proves it by comparing. */
  private Num<N> round(Num<N> x) {
    N whole = reals.of(0);
    N rest = x.number();
    for (int tries = 0; tries < 40 && Double.isFinite(reals.approximate(rest)); tries++) {
      double guess = FastMath.rint(reals.approximate(rest));
      whole = reals.apply(Scalar.ADD, whole, reals.of(guess));
      rest = reals.apply(Scalar.SUB, x.number(), whole);
      if (Math.abs(guess) < 1e9) {
        int fromBelow = reals.compare(rest, reals.of(-0.5));
        int fromAbove = reals.compare(rest, reals.of(0.5));
        if (fromBelow == 0 || fromAbove == 0) {
          throw Failure.undefined(
              Numbers.brief(reals.approximate(x.number())) + " has no nearest whole number");
        }
        int beyond = Math.min(fromBelow, 0) + Math.max(fromAbove, 0);
        if (beyond == 0 || reals.compare(rest, reals.of(1.5 * beyond)) == -beyond) {
          return new Point.Plain<>(reals.apply(Scalar.ADD, whole, reals.of(beyond)));
        }
        break;
      }
    }
    throw new Unsure("a number is not known well enough to round");
  }
}
