package sdpl.semantics.denotation;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.numeric.real.Reals;
import sdpl.semantics.denotation.Point.Dual;
import sdpl.semantics.denotation.Point.Num;
import sdpl.semantics.denotation.Point.Plain;

/**
 * Forward-mode arithmetic. The derivatives are written again here, on purpose, and by other
 * formulas where there are others.
 */
final class Calculus<N> {
  final Reals<N> reals;
  final Num<N> zero;
  final Num<N> one;

  private final Budget budget;
  private int depth;
  private boolean metTie;

  Calculus(Reals<N> reals, Budget budget) {
    this.reals = reals;
    this.budget = budget;
    this.zero = of(0);
    this.one = of(1);
  }

  Num<N> of(double number) {
    return new Plain<>(reals.of(number));
  }

  /**
   * dʳ_x(f)(y) = J_x(f)ᵗ · y. One run of f gives each row of the Jacobian, as the tangents of a
   * result.
   */
  Point<N> reverseDerivative(UnaryOperator<Point<N>> f, Type type, Point<N> x, Point<N> y) {
    int tag = ++depth;
    List<Num<N>> point = x.reals();
    List<Num<N>> seed = y.reals();
    budget.spend(point.size());
    List<Num<N>> results =
        f.apply(Point.of(type, i -> new Dual<>(tag, point.get(i), new TreeMap<>(Map.of(i, one)))))
            .reals();
    SortedMap<Integer, Num<N>> sums = new TreeMap<>();
    for (int i = 0; i < results.size(); i++) {
      if (results.get(i) instanceof Dual<N> dual && dual.tag() == tag) {
        addMultiple(sums, seed.get(i), dual);
      }
    }
    depth--;
    return Point.of(type, j -> sums.getOrDefault(j, zero));
  }

  /**
   * The sign of a − b. At a kink, the two sides of the operation meet there, but their slopes do
   * not.
   */
  int compare(Num<N> a, Num<N> b, boolean isKink) {
    boolean isDifferentiated = a instanceof Dual || b instanceof Dual;
    int sign =
        isKink && !isDifferentiated
            ? reals.compareAtKink(a.number(), b.number())
            : reals.compare(a.number(), b.number());
    metTie |= sign == 0 && isDifferentiated;
    return sign;
  }

  /** Whether a derivative has been taken at a tie. */
  boolean metTie() {
    return metTie;
  }

  Num<N> add(Num<N> x, Num<N> y) {
    return apply(Scalar.ADD, x, y);
  }

  Num<N> sub(Num<N> x, Num<N> y) {
    return apply(Scalar.SUB, x, y);
  }

  Num<N> mul(Num<N> x, Num<N> y) {
    if (x == one) {
      return y;
    }
    return y == one ? x : apply(Scalar.MUL, x, y);
  }

  Num<N> div(Num<N> x, Num<N> y) {
    return apply(Scalar.DIV, x, y);
  }

  Num<N> apply(Scalar f, Num<N> x) {
    return apply(f, x, zero);
  }

  /** The chain rule, for the innermost ε that either argument has. */
  Num<N> apply(Scalar f, Num<N> x, Num<N> y) {
    budget.spend(1);
    int tag = Math.max(tagOf(x), tagOf(y));
    if (tag == 0) {
      return new Plain<>(reals.apply(f, x.number(), y.number()));
    }
    Dual<N> dx = x instanceof Dual<N> dual && dual.tag() == tag ? dual : null;
    Dual<N> dy = y instanceof Dual<N> dual && dual.tag() == tag ? dual : null;
    Num<N> a = dx == null ? x : dx.primal();
    Num<N> b = dy == null ? y : dy.primal();
    Num<N> value = apply(f, a, b);
    SortedMap<Integer, Num<N>> tangents = new TreeMap<>();
    if (dx != null) {
      addMultiple(tangents, slopeInX(f, a, b, value), dx);
    }
    if (dy != null) {
      addMultiple(tangents, slopeInY(f, a, b, value), dy);
    }
    return new Dual<>(tag, value, tangents);
  }

  private void addMultiple(SortedMap<Integer, Num<N>> sums, Num<N> factor, Dual<N> x) {
    budget.spend(x.tangents().size());
    x.tangents().forEach((j, tangent) -> sums.merge(j, mul(factor, tangent), this::add));
  }

  /** Here z is the value. */
  Num<N> slopeInX(Scalar f, Num<N> x, Num<N> y, Num<N> z) {
    return switch (f) {
      case ADD, SUB -> one;
      case MUL -> y;
      case DIV -> div(one, y);
      case WHOLE_POWER ->
          reals.approximate(y.number()) == 0 ? zero : mul(y, apply(f, x, sub(y, one)));
      case POW -> mul(y, apply(f, x, sub(y, one)));
      case NEG -> of(-1);
      case EXP -> z;
      case EXPM1 -> apply(Scalar.EXP, x);
      case LOG -> div(one, x);
      case LOG1P -> div(one, add(x, one));
      case SQRT -> div(of(0.5), z);
      case SIN -> apply(Scalar.COS, x);
      case COS -> neg(apply(Scalar.SIN, x));
      case TAN -> apply(Scalar.WHOLE_POWER, apply(Scalar.COS, x), of(-2));
      case ASIN -> apply(Scalar.POW, mul(add(one, x), sub(one, x)), of(-0.5));
      case ACOS -> neg(slopeInX(Scalar.ASIN, x, y, z));
      case ATAN -> div(one, add(one, square(x)));
      case SINH -> apply(Scalar.COSH, x);
      case COSH -> apply(Scalar.SINH, x);
      case TANH ->
          mul(of(4), mul(apply(Scalar.SIGMOID, add(x, x)), apply(Scalar.SIGMOID, neg(add(x, x)))));
      case SIGMOID -> mul(z, apply(Scalar.SIGMOID, neg(x)));
      case SOFTPLUS -> apply(Scalar.SIGMOID, x);
      case ASINH -> apply(Scalar.POW, add(one, square(x)), of(-0.5));
      case ACOSH -> apply(Scalar.POW, mul(add(x, one), sub(x, one)), of(-0.5));
      case ATANH -> div(one, mul(add(one, x), sub(one, x)));
      case CBRT -> div(z, mul(of(3), x));
      case LOG10, LOG2 -> div(apply(f, apply(Scalar.EXP, one)), x);
      case ERF ->
          div(
              mul(of(2), apply(Scalar.EXP, neg(square(x)))),
              apply(Scalar.SQRT, new Plain<>(reals.constant(Value.Real.PI))));
      case ATAN2 -> div(y, add(square(x), square(y)));
      case COPY, ONE_MINUS_SQUARE, HYPOTENUSE, TANH_SLOPE, SIGMOID_SLOPE, SIGMOID_SKEW ->
          throw new IllegalArgumentException(f + " is not in the language");
    };
  }

  Num<N> slopeInY(Scalar f, Num<N> x, Num<N> y, Num<N> z) {
    return switch (f) {
      case ADD -> one;
      case SUB -> of(-1);
      case MUL -> x;
      case DIV -> neg(div(z, y));
      case POW -> mul(apply(Scalar.LOG, x), z);
      case ATAN2 -> neg(div(x, add(square(x), square(y))));
      default -> throw new IllegalArgumentException(f + " has no second argument that can vary");
    };
  }

  private Num<N> square(Num<N> x) {
    return apply(Scalar.WHOLE_POWER, x, of(2));
  }

  Num<N> neg(Num<N> x) {
    return apply(Scalar.NEG, x);
  }

  private int tagOf(Num<N> x) {
    return x instanceof Dual<N> dual ? dual.tag() : 0;
  }
}
