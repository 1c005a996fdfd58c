package sdpl.denotation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.denotation.Point.Dual;
import sdpl.denotation.Point.Num;
import sdpl.denotation.Point.Plain;
import sdpl.limit.Budget;
import sdpl.primitive.Scalar;
import sdpl.value.Type;

/**
 * Forward-mode arithmetic. Values and domains come from {@link Scalar}. The derivatives are written
 * again here, on purpose, and by other formulas where there are others.
 */
final class Calculus {
  static final Num ZERO = new Plain(0);
  private static final Num ONE = new Plain(1);

  private final Budget budget;
  private int depth;

  Calculus(Budget budget) {
    this.budget = budget;
  }

  /** dʳ_x(f)(y) = J_x(f)ᵗ · y. Each column of the Jacobian takes one run of f. */
  Point reverseDerivative(UnaryOperator<Point> f, Type type, Point x, Point y) {
    int tag = ++depth;
    List<Num> point = x.reals();
    List<Num> seed = y.reals();
    if (point.isEmpty()) {
      // ℝ⁰ has no columns, but the derivative is still defined only where f is.
      var unused = f.apply(x);
    }
    budget.spend((long) point.size() * point.size());
    Point result =
        Point.of(
            type,
            j -> {
              List<Num> column =
                  f.apply(
                          Point.of(
                              type, i -> i == j ? new Dual(tag, point.get(i), ONE) : point.get(i)))
                      .reals();
              Num entry = ZERO;
              for (int i = 0; i < column.size(); i++) {
                if (column.get(i) instanceof Dual dual && dual.tag() == tag) {
                  entry = add(entry, mul(dual.tangent(), seed.get(i)));
                }
              }
              return entry;
            });
    depth--;
    return result;
  }

  Num add(Num x, Num y) {
    return apply(Scalar.ADD, x, y);
  }

  Num mul(Num x, Num y) {
    return apply(Scalar.MUL, x, y);
  }

  Num apply(Scalar f, Num x) {
    return apply(f, x, ZERO);
  }

  /** The chain rule, for the innermost ε that either argument has. */
  Num apply(Scalar f, Num x, Num y) {
    budget.spend(1);
    int tag = Math.max(tagOf(x), tagOf(y));
    if (tag == 0) {
      return new Plain(f.at(x.number(), y.number()));
    }
    Dual dx = x instanceof Dual dual && dual.tag() == tag ? dual : null;
    Dual dy = y instanceof Dual dual && dual.tag() == tag ? dual : null;
    Num a = dx == null ? x : dx.primal();
    Num b = dy == null ? y : dy.primal();
    Num value = apply(f, a, b);
    Num tangent = dx == null ? null : mul(slopeInX(f, a, b), dx.tangent());
    if (dy != null) {
      Num throughY = mul(slopeInY(f, a, b), dy.tangent());
      tangent = tangent == null ? throughY : add(tangent, throughY);
    }
    return new Dual(tag, value, requireNonNull(tangent));
  }

  private Num slopeInX(Scalar f, Num x, Num y) {
    return switch (f.name) {
      case "add", "sub" -> ONE;
      case "mul" -> y;
      case "div" -> reciprocal(y);
      case "pow", "whole_power" ->
          y instanceof Plain && y.number() == 0
              ? ZERO
              : mul(y, apply(f, x, apply(Scalar.SUB, y, ONE)));
      case "neg" -> new Plain(-1);
      case "exp", "expm1" -> apply(Scalar.EXP, x);
      case "log" -> reciprocal(x);
      case "log1p" -> reciprocal(add(x, ONE));
      case "sqrt" -> mul(new Plain(0.5), apply(Scalar.POW, x, new Plain(-0.5)));
      case "sin" -> apply(Scalar.COS, x);
      case "cos" -> neg(apply(Scalar.SIN, x));
      case "tan" -> apply(Scalar.WHOLE_POWER, apply(Scalar.COS, x), new Plain(-2));
      case "asin" -> apply(Scalar.POW, mul(add(ONE, x), add(ONE, neg(x))), new Plain(-0.5));
      case "acos" -> neg(slopeInX(Scalar.ASIN, x, y));
      case "atan" ->
          Math.abs(x.number()) < 1
              ? reciprocal(add(ONE, mul(x, x)))
              : apply(Scalar.DIV, reciprocal(x), add(x, reciprocal(x)));
      case "sinh" -> apply(Scalar.COSH, x);
      case "cosh" -> apply(Scalar.SINH, x);
      case "tanh" -> mul(new Plain(4), slopeInX(Scalar.SIGMOID, add(x, x), y));
      case "sigmoid" -> mul(apply(Scalar.SIGMOID, x), apply(Scalar.SIGMOID, neg(x)));
      case "softplus" -> apply(Scalar.SIGMOID, x);
      default -> throw new IllegalArgumentException(f.name + " is not a primitive");
    };
  }

  private Num slopeInY(Scalar f, Num x, Num y) {
    return switch (f.name) {
      case "add" -> ONE;
      case "sub" -> new Plain(-1);
      case "mul" -> x;
      case "div" -> neg(apply(Scalar.DIV, apply(Scalar.DIV, x, y), y));
      case "pow" -> mul(apply(Scalar.LOG, x), apply(Scalar.POW, x, y));
      default ->
          throw new IllegalArgumentException(f.name + " has no second argument that can vary");
    };
  }

  private Num neg(Num x) {
    return apply(Scalar.NEG, x);
  }

  private Num reciprocal(Num x) {
    return apply(Scalar.DIV, ONE, x);
  }

  private static int tagOf(Num x) {
    return x instanceof Dual dual ? dual.tag() : 0;
  }
}
