package sdpl.language.primitive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value.Real;

/**
 * The smooth functions of one or two reals, each with its domain, its value and its reverse. A
 * reverse is computed by an {@link Arithmetic} from these same functions, so it has a reverse in
 * turn.
 *
 * <p>In each reverse, x and y are the arguments, z is the result, and w is the seed.
 */
public final class Scalar {
  private static final List<Scalar> ALL = new ArrayList<>();

  public static final Scalar NEG =
      new Scalar("neg", Domain.EVERYWHERE, x -> -x, (t, x, y, z, w) -> t.neg(w));
  public static final Scalar EXP =
      new Scalar("exp", Domain.EVERYWHERE, FastMath::exp, (t, x, y, z, w) -> t.mul(w, z));
  public static final Scalar EXPM1 =
      new Scalar(
          "expm1",
          Domain.EVERYWHERE,
          FastMath::expm1,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.EXP, x)));
  public static final Scalar LOG =
      new Scalar("log", Domain.POSITIVE, FastMath::log, (t, x, y, z, w) -> t.div(w, x));
  public static final Scalar LOG1P =
      new Scalar(
          "log1p",
          Domain.ABOVE_MINUS_ONE,
          FastMath::log1p,
          (t, x, y, z, w) -> t.div(w, t.add(Real.ONE, x)));
  public static final Scalar SQRT =
      new Scalar(
          "sqrt", Domain.POSITIVE, FastMath::sqrt, (t, x, y, z, w) -> t.div(w, t.times(2, z)));
  public static final Scalar SIN =
      new Scalar(
          "sin",
          Domain.EVERYWHERE,
          FastMath::sin,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.COS, x)));
  public static final Scalar COS =
      new Scalar(
          "cos",
          Domain.EVERYWHERE,
          FastMath::cos,
          (t, x, y, z, w) -> t.mul(t.neg(w), t.apply(Scalar.SIN, x)));
  public static final Scalar TAN =
      new Scalar(
          "tan",
          Domain.EVERYWHERE,
          FastMath::tan,
          (t, x, y, z, w) -> t.mul(w, t.add(Real.ONE, t.mul(z, z))));
  public static final Scalar ASIN =
      new Scalar(
          "asin",
          Domain.BETWEEN_ONES,
          FastMath::asin,
          (t, x, y, z, w) -> t.div(w, t.apply(Scalar.SQRT, t.apply(Scalar.ONE_MINUS_SQUARE, x))));
  public static final Scalar ACOS =
      new Scalar(
          "acos",
          Domain.BETWEEN_ONES,
          FastMath::acos,
          (t, x, y, z, w) -> Scalar.ASIN.reverseInX.apply(t, x, y, z, t.neg(w)));
  public static final Scalar ATAN =
      new Scalar(
          "atan",
          Domain.EVERYWHERE,
          FastMath::atan,
          (t, x, y, z, w) -> {
            Real hypotenuse = t.apply(Scalar.HYPOTENUSE, x, Real.ONE);
            return t.div(t.div(w, hypotenuse), hypotenuse);
          });
  public static final Scalar SINH =
      new Scalar(
          "sinh",
          Domain.EVERYWHERE,
          FastMath::sinh,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.COSH, x)));
  public static final Scalar COSH =
      new Scalar(
          "cosh",
          Domain.EVERYWHERE,
          FastMath::cosh,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.SINH, x)));
  public static final Scalar TANH =
      new Scalar(
          "tanh",
          Domain.EVERYWHERE,
          FastMath::tanh,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.TANH_SLOPE, x)));
  public static final Scalar SIGMOID =
      new Scalar(
          "sigmoid",
          Domain.EVERYWHERE,
          Elementary::sigmoid,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.SIGMOID_SLOPE, x)));
  public static final Scalar SOFTPLUS =
      new Scalar(
          "softplus",
          Domain.EVERYWHERE,
          Elementary::softplus,
          (t, x, y, z, w) -> t.mul(w, t.apply(Scalar.SIGMOID, x)));

  public static final Scalar ASINH =
      new Scalar(
          "asinh",
          Domain.EVERYWHERE,
          Elementary::asinh,
          (t, x, y, z, w) -> t.div(w, t.apply(Scalar.HYPOTENUSE, x, Real.ONE)));
  public static final Scalar ACOSH =
      new Scalar(
          "acosh",
          Domain.ABOVE_ONE,
          Elementary::acosh,
          (t, x, y, z, w) ->
              t.div(
                  t.div(w, t.apply(SQRT, t.add(x, Real.ONE))),
                  t.apply(SQRT, t.add(x, Real.of(-1)))));
  public static final Scalar ATANH =
      new Scalar(
          "atanh",
          Domain.BETWEEN_ONES,
          Elementary::atanh,
          (t, x, y, z, w) -> t.div(w, t.apply(Scalar.ONE_MINUS_SQUARE, x)));
  public static final Scalar CBRT =
      new Scalar(
          "cbrt",
          Domain.NONZERO,
          FastMath::cbrt,
          (t, x, y, z, w) -> t.div(w, t.times(3, t.mul(z, z))));
  public static final Scalar LOG10 =
      new Scalar(
          "log10",
          Domain.POSITIVE,
          FastMath::log10,
          (t, x, y, z, w) -> t.div(t.div(w, t.apply(LOG, Real.of(10))), x));
  public static final Scalar LOG2 =
      new Scalar(
          "log2",
          Domain.POSITIVE,
          Elementary::log2,
          (t, x, y, z, w) -> t.div(t.div(w, x), t.apply(LOG, Real.of(2))));

  public static final Scalar ADD =
      new Scalar("add", (x, y) -> x + y, (t, x, y, z, w) -> w, (t, x, y, z, w) -> w);
  public static final Scalar SUB =
      new Scalar("sub", (x, y) -> x - y, (t, x, y, z, w) -> w, (t, x, y, z, w) -> t.neg(w));
  public static final Scalar MUL =
      new Scalar(
          "mul", (x, y) -> x * y, (t, x, y, z, w) -> t.mul(w, y), (t, x, y, z, w) -> t.mul(w, x));
  public static final Scalar DIV =
      new Scalar(
          "div",
          (x, y) -> x / y,
          (t, x, y, z, w) -> t.div(w, y),
          (t, x, y, z, w) -> t.neg(t.mul(t.div(w, y), z)));
  public static final Scalar POW =
      new Scalar(
          "pow",
          FastMath::pow,
          (t, x, y, z, w) -> t.mul(t.mul(w, y), t.apply(Scalar.POW, x, t.add(y, Real.of(-1)))),
          (t, x, y, z, w) -> t.mul(t.mul(w, z), t.apply(Scalar.LOG, x)));

  /** The angle of the point (y, x). It is undefined on its cut, where x = 0 and y ≤ 0. */
  public static final Scalar ATAN2 =
      new Scalar(
          "atan2",
          (x, y) -> x == 0 && y <= 0 ? Double.NaN : FastMath.atan2(x, y),
          (t, x, y, z, w) -> overSquaredLength(t, w, y, x, y),
          (t, x, y, z, w) -> overSquaredLength(t, t.neg(w), x, x, y));

  /** pow[y](x), where y is a whole constant. */
  public static final Scalar WHOLE_POWER =
      new Scalar(
          "whole_power",
          Elementary::wholePower,
          (t, x, y, z, w) ->
              y.number() == 0
                  ? Real.ZERO
                  : t.mul(t.mul(w, y), t.apply(Scalar.WHOLE_POWER, x, Real.of(y.number() - 1))),
          (t, x, y, z, w) -> Real.ZERO);

  // The rest have no name in the language. Written out, they would cancel or overflow in the tails.

  /** The identity, which gives the variable of a derivative an entry of its own. */
  public static final Scalar COPY =
      new Scalar("copy", Domain.EVERYWHERE, x -> x, (t, x, y, z, w) -> w);

  /** 1 − x². */
  public static final Scalar ONE_MINUS_SQUARE =
      new Scalar(
          "one_minus_square",
          Domain.EVERYWHERE,
          x -> (1 - x) * (1 + x),
          (t, x, y, z, w) -> t.mul(w, t.times(-2, x)));

  /** √(x² + y²), away from the origin. */
  public static final Scalar HYPOTENUSE =
      new Scalar(
          "hypotenuse",
          FastMath::hypot,
          (t, x, y, z, w) -> t.mul(w, t.div(x, z)),
          (t, x, y, z, w) -> t.mul(w, t.div(y, z)));

  /** 1 − tanh(x)². */
  public static final Scalar TANH_SLOPE =
      new Scalar(
          "tanh_slope",
          Domain.EVERYWHERE,
          x -> 4 * Elementary.sigmoidSlope(2 * x),
          (t, x, y, z, w) -> t.mul(t.mul(w, z), t.times(-2, t.apply(Scalar.TANH, x))));

  /** σ(x)(1 − σ(x)). */
  public static final Scalar SIGMOID_SLOPE =
      new Scalar(
          "sigmoid_slope",
          Domain.EVERYWHERE,
          Elementary::sigmoidSlope,
          (t, x, y, z, w) -> t.mul(t.mul(w, z), t.apply(Scalar.SIGMOID_SKEW, x)));

  /** 1 − 2σ(x). */
  public static final Scalar SIGMOID_SKEW =
      new Scalar(
          "sigmoid_skew",
          Domain.EVERYWHERE,
          x -> -FastMath.tanh(x / 2),
          (t, x, y, z, w) -> t.mul(w, t.times(-2, t.apply(Scalar.SIGMOID_SLOPE, x))));

  /** The unary functions that the language has names for. */
  static final List<Scalar> NAMED = List.copyOf(ALL.subList(0, ADD.code));

  /** The seed w, times the partial derivative in one argument. */
  @FunctionalInterface
  public interface Reverse {
    Real apply(Arithmetic arithmetic, Real x, Real y, Real z, Real w);
  }

  public final String name;

  /** What stands for this function on a tape. */
  public final byte code = (byte) ALL.size();

  private final Domain unaryDomain;
  private final DoubleBinaryOperator function;
  public final Reverse reverseInX;
  public final @Nullable Reverse reverseInY;

  private Scalar(String name, Domain domain, DoubleUnaryOperator function, Reverse reverse) {
    this.name = name;
    this.unaryDomain = domain;
    this.function = (x, y) -> function.applyAsDouble(x);
    this.reverseInX = reverse;
    this.reverseInY = null;
    ALL.add(this);
  }

  private Scalar(
      String name, DoubleBinaryOperator function, Reverse reverseInX, Reverse reverseInY) {
    this.name = name;
    this.unaryDomain = Domain.EVERYWHERE;
    this.function = function;
    this.reverseInX = reverseInX;
    this.reverseInY = reverseInY;
    ALL.add(this);
  }

  public boolean isBinary() {
    return reverseInY != null;
  }

  /** Where the first argument must lie, given the second. */
  public Domain domainOfX(double y) {
    return this == POW
        ? Domain.POSITIVE
        : this == WHOLE_POWER && y < 0 ? Domain.NONZERO : unaryDomain;
  }

  public Domain domainOfY() {
    return this == DIV ? Domain.NONZERO : Domain.EVERYWHERE;
  }

  /** The value, which is never NaN or infinite. A unary function ignores y. */
  public double at(double x, double y) {
    double z = unchecked(x, y);
    return Double.isFinite(z) ? z : checked(x, y, function.applyAsDouble(x, y));
  }

  /** The value if it is finite, and otherwise a sign that {@link #at} would fail. */
  public double unchecked(double x, double y) {
    if (this == ADD || this == MUL || this == SUB) {
      return this == ADD ? x + y : this == MUL ? x * y : x - y;
    }
    // Dividing by 0 gives no finite result, and nor does a negative power of 0.
    return (this == POW ? x > 0 : unaryDomain.contains(x))
        ? function.applyAsDouble(x, y)
        : Double.NaN;
  }

  private double checked(double x, double y, double z) {
    if (!domainOfX(y).contains(x) || !domainOfY().contains(y) || this == ATAN2) {
      throw undefinedAt(x, y);
    }
    if (!Double.isFinite(z)) {
      throw Failure.overflow(describe(x, y));
    }
    return z;
  }

  public static Scalar[] byCode() {
    return ALL.toArray(new Scalar[0]);
  }

  /** Why there is no value here, where some argument is outside its domain. */
  public Failure undefinedAt(double x, double y) {
    if (this == ATAN2) {
      return Failure.undefined(
          "atan2(0, " + Numbers.brief(y) + "): atan2(y, x) jumps where y is 0, unless x > 0");
    }
    return domainOfY() == Domain.EVERYWHERE
        ? outside(x, y, isBinary() ? "a base " : "an argument ", domainOfX(y))
        : outside(x, y, "a divisor ", domainOfY());
  }

  private Failure outside(double x, double y, String which, Domain domain) {
    Failure failure =
        Failure.undefined(
            describe(x, y)
                + ": "
                + (isBinary() ? operator().strip() : name)
                + " needs "
                + which
                + domain.condition);
    return this == POW
        ? failure.note(
            "With a whole number written as the exponent, as in x^2, the base may be negative.")
        : failure;
  }

  private String describe(double x, double y) {
    if (!isBinary()) {
      return name + "(" + Numbers.brief(x) + ")";
    }
    return (x < 0 ? "(" + Numbers.brief(x) + ")" : Numbers.brief(x))
        + operator()
        + Numbers.brief(y);
  }

  private String operator() {
    return switch (name) {
      case "add" -> " + ";
      case "sub" -> " - ";
      case "mul" -> " * ";
      case "div" -> " / ";
      default -> "^";
    };
  }

  private static Real overSquaredLength(Arithmetic t, Real w, Real factor, Real x, Real y) {
    Real length = t.apply(HYPOTENUSE, x, y);
    return t.div(t.mul(w, t.div(factor, length)), length);
  }
}
