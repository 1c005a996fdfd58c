package sdpl.semantics.denotation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Type;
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
    return x == one ? y : y == one ? x : apply(Scalar.MUL, x, y);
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
    return switch (f.name) {
      case "add", "sub" -> one;
      case "mul" -> y;
      case "div" -> div(one, y);
      case "whole_power" ->
          reals.approximate(y.number()) == 0 ? zero : mul(y, apply(f, x, sub(y, one)));
      case "pow" -> mul(y, apply(f, x, sub(y, one)));
      case "neg" -> of(-1);
      case "exp" -> z;
      case "expm1" -> apply(Scalar.EXP, x);
      case "log" -> div(one, x);
      case "log1p" -> div(one, add(x, one));
      case "sqrt" -> div(of(0.5), z);
      case "sin" -> apply(Scalar.COS, x);
      case "cos" -> neg(apply(Scalar.SIN, x));
      case "tan" -> apply(Scalar.WHOLE_POWER, apply(Scalar.COS, x), of(-2));
      case "asin" -> apply(Scalar.POW, mul(add(one, x), sub(one, x)), of(-0.5));
      case "acos" -> neg(slopeInX(Scalar.ASIN, x, y, z));
      case "atan" -> div(one, add(one, square(x)));
      case "sinh" -> apply(Scalar.COSH, x);
      case "cosh" -> apply(Scalar.SINH, x);
      case "tanh" ->
          mul(of(4), mul(apply(Scalar.SIGMOID, add(x, x)), apply(Scalar.SIGMOID, neg(add(x, x)))));
      case "sigmoid" -> mul(z, apply(Scalar.SIGMOID, neg(x)));
      case "softplus" -> apply(Scalar.SIGMOID, x);
      case "asinh" -> apply(Scalar.POW, add(one, square(x)), of(-0.5));
      case "acosh" -> apply(Scalar.POW, mul(add(x, one), sub(x, one)), of(-0.5));
      case "atanh" -> div(one, mul(add(one, x), sub(one, x)));
      case "cbrt" -> div(z, mul(of(3), x));
      case "log10", "log2" -> div(apply(f, apply(Scalar.EXP, one)), x);
      case "atan2" -> div(y, add(square(x), square(y)));
      default -> throw new IllegalArgumentException(f.name + " is not a primitive");
    };
  }

  Num<N> slopeInY(Scalar f, Num<N> x, Num<N> y, Num<N> z) {
    return switch (f.name) {
      case "add" -> one;
      case "sub" -> of(-1);
      case "mul" -> x;
      case "div" -> neg(div(z, y));
      case "pow" -> mul(apply(Scalar.LOG, x), z);
      case "atan2" -> neg(div(x, add(square(x), square(y))));
      default ->
          throw new IllegalArgumentException(f.name + " has no second argument that can vary");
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
