package sdpl.language.primitive;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/**
 * The smooth functions of one or two reals, each with its domain, its value and what is true of it.
 * They are what a tape records. Their reverses are in {@link ChainRule}.
 */
@SuppressWarnings(
    "ImmutableEnumChecker") // Its functions have no state, which Error Prone cannot see.
public enum Scalar implements Primitive {
  NEG(Domain.EVERYWHERE, x -> -x, Trait.POLYNOMIAL),
  EXP(Domain.EVERYWHERE, Exp::of, Trait.INCREASING),
  EXPM1(Domain.EVERYWHERE, FastMath::expm1, Trait.INCREASING),
  LOG(Domain.POSITIVE, FastMath::log, Trait.INCREASING),
  LOG1P(Domain.ABOVE_MINUS_ONE, FastMath::log1p, Trait.INCREASING),
  SQRT(Domain.POSITIVE, FastMath::sqrt, Trait.INCREASING),
  SIN(Domain.EVERYWHERE, FastMath::sin),
  COS(Domain.EVERYWHERE, FastMath::cos),
  TAN(Domain.EVERYWHERE, FastMath::tan),
  ASIN(Domain.BETWEEN_ONES, FastMath::asin, Trait.INCREASING),
  ACOS(Domain.BETWEEN_ONES, Elementary::acos),
  ATAN(Domain.EVERYWHERE, FastMath::atan, Trait.INCREASING),
  SINH(Domain.EVERYWHERE, FastMath::sinh, Trait.INCREASING),
  COSH(Domain.EVERYWHERE, FastMath::cosh),
  TANH(Domain.EVERYWHERE, Tanh::of, Trait.INCREASING),
  SIGMOID(Domain.EVERYWHERE, Elementary::sigmoid, Trait.INCREASING),
  SOFTPLUS(Domain.EVERYWHERE, Elementary::softplus, Trait.INCREASING),

  ASINH(Domain.EVERYWHERE, Elementary::asinh, Trait.INCREASING),
  ACOSH(Domain.ABOVE_ONE, Elementary::acosh, Trait.INCREASING),
  ATANH(Domain.BETWEEN_ONES, Elementary::atanh, Trait.INCREASING),
  CBRT(Domain.NONZERO, FastMath::cbrt, Trait.INCREASING),
  LOG10(Domain.POSITIVE, Elementary::log10, Trait.INCREASING),
  LOG2(Domain.POSITIVE, Elementary::log2, Trait.INCREASING),
  ERF(Domain.EVERYWHERE, Elementary::erf, Trait.INCREASING),

  ADD((x, y) -> x + y, Trait.POLYNOMIAL, Trait.CANCELS),
  SUB((x, y) -> x - y, Trait.POLYNOMIAL, Trait.CANCELS),
  MUL((x, y) -> x * y, Trait.POLYNOMIAL),
  DIV((x, y) -> x / y),
  POW(FastMath::pow),

  /** The angle of the point (y, x). It is undefined on its cut, where x = 0 and y ≤ 0. */
  ATAN2((x, y) -> x == 0 && y <= 0 ? Double.NaN : FastMath.atan2(x, y)),

  /** pow[y](x), where y is a whole constant. */
  WHOLE_POWER(Elementary::wholePower),

  // The rest have no name in the language. Written out, they would cancel or overflow in the tails.

  /** The identity, which gives the variable of a derivative an entry of its own. */
  COPY(Domain.EVERYWHERE, x -> x, Trait.INTERNAL),

  /** 1 − x². */
  ONE_MINUS_SQUARE(Domain.EVERYWHERE, x -> (1 - x) * (1 + x), Trait.INTERNAL),

  /** √(x² + y²), away from the origin. */
  HYPOTENUSE(FastMath::hypot, Trait.INTERNAL),

  /** 1 − tanh(x)². */
  TANH_SLOPE(Domain.EVERYWHERE, x -> Tanh.slope(x, Tanh.of(x)), Trait.INTERNAL),

  /** σ(x)(1 − σ(x)). */
  SIGMOID_SLOPE(Domain.EVERYWHERE, Elementary::sigmoidSlope, Trait.INTERNAL),

  /** 1 − 2σ(x). */
  SIGMOID_SKEW(Domain.EVERYWHERE, x -> -Tanh.of(x / 2), Trait.INTERNAL);

  /** What stands for this function on a tape. */
  public final byte code;

  private final Domain unaryDomain;
  private final DoubleBinaryOperator function;
  private final boolean isBinary;
  private final List<Trait> traits;

  Scalar(Domain domain, DoubleUnaryOperator function, Trait... traits) {
    this(domain, (x, y) -> function.applyAsDouble(x), false, List.of(traits));
  }

  Scalar(DoubleBinaryOperator function, Trait... traits) {
    this(Domain.EVERYWHERE, function, true, List.of(traits));
  }

  @SuppressWarnings("EnumOrdinal") // A tape is never stored.
  Scalar(Domain domain, DoubleBinaryOperator function, boolean isBinary, List<Trait> traits) {
    this.code = (byte) ordinal();
    this.unaryDomain = domain;
    this.function = function;
    this.isBinary = isBinary;
    this.traits = traits;
  }

  /** Whether it has a y. That of {@code pow[n]} is a part of its symbol, and no argument. */
  public boolean isBinary() {
    return isBinary;
  }

  @Override
  public Arity arity() {
    return isBinary() && this != WHOLE_POWER ? Arity.IN_PAIRS : Arity.BY_ELEMENT;
  }

  @Override
  public Help help() {
    return switch (this) {
      case WHOLE_POWER ->
          Help.byElement(
              "x^2, x^-1", "with a whole number as written: any x, but not 0 for a negative power");
      case ADD, SUB, MUL -> Help.inPairs(operator().orElseThrow(), "of any two reals");
      case DIV -> Help.inPairs("x / y", "y other than 0");
      case POW -> Help.inPairs("x^y", "x > 0");
      case ATAN2 -> Help.inPairs("atan2(y, x)", "y other than 0, or x > 0");
      default -> Help.byElement(toString(), unaryDomain.inWords());
    };
  }

  @Override
  public boolean has(Trait trait) {
    return trait == Trait.TOTAL ? isTotal(-1) : traits.contains(trait);
  }

  /** Whether it is defined for every argument, where this is the n of {@code pow[n]}. */
  public boolean isTotal(double exponent) {
    return this != ATAN2
        && domainOfX(exponent) == Domain.EVERYWHERE
        && domainOfY() == Domain.EVERYWHERE;
  }

  @Override
  public @Nullable Type resultFor(Type argument) {
    return takesTwo() ? Vectors.inPairsType(argument) : argument;
  }

  @Override
  public Value apply(Arithmetic arithmetic, OpSymbol symbol, Type type, Value argument) {
    if (!takesTwo()) {
      Real y = this == WHOLE_POWER ? Real.of(symbol.exponent()) : Real.ZERO;
      return Values.map(argument, x -> arithmetic.apply(this, x, y));
    }
    Value.Pair operands = (Value.Pair) argument;
    if (this == DIV && operands.right() instanceof Real divisor && type.reals() == 1) {
      // There is nothing to divide, and still the divisor may not be 0.
      arithmetic.div(Real.ZERO, divisor);
    }
    return Vectors.inPairs(operands, (x, y) -> arithmetic.apply(this, x, y));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Where the first argument must lie, given the second. */
  public Domain domainOfX(double y) {
    if (this == POW) {
      return Domain.POSITIVE;
    }
    return this == WHOLE_POWER && y < 0 ? Domain.NONZERO : unaryDomain;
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
    if (this == ADD) {
      return x + y;
    }
    if (this == MUL) {
      return x * y;
    }
    if (this == SUB) {
      return x - y;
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
                + operator().orElse(toString())
                + " needs "
                + which
                + domain.condition);
    return this == POW
        ? failure.note(
            "With a whole number written as the exponent, as in x^2, the base may be 0 or"
                + " negative.")
        : failure;
  }

  private String describe(double x, double y) {
    if (!isBinary()) {
      return this + "(" + Numbers.brief(x) + ")";
    }
    return (x < 0 ? "(" + Numbers.brief(x) + ")" : Numbers.brief(x))
        + operator().filter(sign -> !sign.equals("^")).map(sign -> " " + sign + " ").orElse("^")
        + Numbers.brief(y);
  }

  /** The sign that stands between its arguments, if it is written with one. */
  public Optional<String> operator() {
    return switch (this) {
      case ADD -> Optional.of("+");
      case SUB -> Optional.of("-");
      case MUL -> Optional.of("*");
      case DIV -> Optional.of("/");
      case POW, WHOLE_POWER -> Optional.of("^");
      default -> Optional.empty();
    };
  }
}
