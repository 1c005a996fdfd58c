package sdpl.semantics.denotation;

import static java.util.Objects.requireNonNull;

import java.util.List;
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

  Calculus(Reals<N> reals, Budget budget) {
    this.reals = reals;
    this.budget = budget;
    this.zero = of(0);
    this.one = of(1);
  }

  Num<N> of(double number) {
    return new Plain<>(reals.of(number));
  }

  /** dʳ_x(f)(y) = J_x(f)ᵗ · y. Each column of the Jacobian takes one run of f. */
  Point<N> reverseDerivative(UnaryOperator<Point<N>> f, Type type, Point<N> x, Point<N> y) {
    int tag = ++depth;
    List<Num<N>> point = x.reals();
    List<Num<N>> seed = y.reals();
    if (point.isEmpty()) {
      // ℝ⁰ has no columns, but the derivative is still defined only where f is.
      var unused = f.apply(x);
    }
    budget.spend((long) point.size() * point.size());
    Point<N> result =
        Point.of(
            type,
            j -> {
              List<Num<N>> column =
                  f.apply(
                          Point.of(
                              type,
                              i -> i == j ? new Dual<>(tag, point.get(i), one) : point.get(i)))
                      .reals();
              Num<N> entry = zero;
              for (int i = 0; i < column.size(); i++) {
                if (column.get(i) instanceof Dual<N> dual && dual.tag() == tag) {
                  entry = add(entry, mul(dual.tangent(), seed.get(i)));
                }
              }
              return entry;
            });
    depth--;
    return result;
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
    Num<N> tangent = dx == null ? null : mul(slopeInX(f, a, b, value), dx.tangent());
    if (dy != null) {
      Num<N> throughY = mul(slopeInY(f, a, b, value), dy.tangent());
      tangent = tangent == null ? throughY : add(tangent, throughY);
    }
    return new Dual<>(tag, value, requireNonNull(tangent));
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
