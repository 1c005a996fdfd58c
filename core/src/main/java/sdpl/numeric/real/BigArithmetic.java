package sdpl.numeric.real;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Domain;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;

/** The reals to so many bits. Rational arithmetic stays exact while it is small. */
public final class BigArithmetic implements Reals<BigReal> {
  /** The precisions that are tried in turn. The last is just over 2,000 digits. */
  public static final List<Integer> LADDER = List.of(128, 512, 2048, 6720);

  private static final int MOST_REMEMBERED = 50_000;

  /** The most bits that are spent on a fraction, or on the whole part of an angle. */
  private static final int LARGEST_FRACTION = 6_000;

  private record Application(Scalar function, BigReal x, BigReal y) {}

  private final int bits;
  private final Budget budget;
  private final Series series;
  private final Identities identities;
  private final Map<Double, BigReal> constants = new HashMap<>();

  /**
   * The same function of the same reals is the same object, and so sin(x) − sin(x) is known to be
   * 0.
   */
  private final Map<Application, BigReal> remembered = new HashMap<>();

  private @Nullable BigReal pi;

  /**
   * What to assume where a doubt would stop it. That shows whether the doubt matters, and proves
   * nothing.
   */
  public sealed interface Assumption {
    Assumption NONE = new Nothing();

    /** No doubt is passed over. */
    record Nothing() implements Assumption {}

    /** A comparison that cannot be told from a tie has this sign. */
    record CloseCallsHaveSign(int sign) implements Assumption {}

    /** The last digits of a value from a long run could be any. */
    record DataIsBlurred() implements Assumption {}
  }

  private final Assumption assumption;

  public BigArithmetic(int bits, Budget budget) {
    this(bits, budget, Assumption.NONE);
  }

  public BigArithmetic(int bits, Budget budget, Assumption assumption) {
    this.assumption = assumption;
    this.bits = bits;
    this.budget = budget;
    this.series = new Series(bits, budget);
    this.identities = new Identities(this, Math.min(LARGEST_FRACTION, 4 * bits), budget);
  }

  @Override
  public BigReal constant(Value.Real written) {
    if (written == Value.Real.PI) {
      pi = pi == null ? new BigReal(series.pi()) : pi;
      return pi;
    }
    return constants.computeIfAbsent(
        written.number(), number -> new BigReal(BigReal.decimalOf(number)));
  }

  @Override
  public int compare(BigReal a, BigReal b) {
    BigReal difference = subtract(a, b);
    if (assumption instanceof Assumption.CloseCallsHaveSign guess
        && difference.sign() == 0
        && !difference.isZero()) {
      return guess.sign();
    }
    return signOf(difference, "two sides cannot be told from a tie");
  }

  @Override
  public BigReal datum(Value.Real written) {
    return assumption instanceof Assumption.DataIsBlurred
        ? constant(written).blurred()
        : constant(written);
  }

  @Override
  public BigReal enclosed(BigReal x) {
    return x.fraction() == null ? new BigReal(x.ball(bits)) : x;
  }

  @Override
  public double approximate(BigReal x) {
    return x.approximate();
  }

  @Override
  public BigReal apply(Scalar function, BigReal x, BigReal y) {
    budget.spend(Series.costAt(bits));
    if (!contains(function.domainOfX(function == Scalar.WHOLE_POWER ? y.sign() : 0), x)
        || !contains(function.domainOfY(), y)) {
      throw function.undefinedAt(x.approximate(), y.approximate());
    }
    Optional<BigReal> exact = identities.resultOf(function, x, y);
    if (exact.isPresent()) {
      return exact.get();
    }
    boolean swaps =
        (function == Scalar.ADD || function == Scalar.MUL) && x.hashCode() > y.hashCode();
    Application application =
        swaps
            ? new Application(function, y, x)
            : new Application(function, x, function.isBinary() ? y : BigReal.ZERO);
    BigReal result = remembered.get(application);
    if (result == null) {
      result = compute(function, x, y);
      if (remembered.size() < MOST_REMEMBERED) {
        remembered.put(application, result);
      }
    }
    return result;
  }

  public BigReal add(BigReal a, BigReal b) {
    return apply(Scalar.ADD, a, b);
  }

  public BigReal subtract(BigReal a, BigReal b) {
    return add(a, negate(b));
  }

  public BigReal multiply(BigReal a, BigReal b) {
    return apply(Scalar.MUL, a, b);
  }

  public BigReal divide(BigReal a, BigReal b) {
    return apply(Scalar.DIV, a, b);
  }

  public BigReal negate(BigReal a) {
    if (a.fraction() != null) {
      return new BigReal(requireNonNull(a.fraction()).negate());
    }
    if (a.negation == null) {
      a.negation = new BigReal(a.ball(bits).negate());
      a.negation.negation = a;
    }
    return a.negation;
  }

  public BigReal abs(BigReal a) {
    return a.sign() < 0 ? negate(a) : a;
  }

  private BigReal unary(Scalar function, BigReal x) {
    return apply(function, x, BigReal.ZERO);
  }

  private boolean contains(Domain domain, BigReal x) {
    String doubt = "an argument cannot be told from the edge of its domain";
    return switch (domain) {
      case EVERYWHERE -> true;
      case NONZERO -> signOf(x, "a divisor cannot be told from 0") != 0;
      default ->
          signOf(subtract(x, of(domain.below(0))), doubt) > 0
              && (Double.isInfinite(domain.above(0))
                  || signOf(subtract(x, of(domain.above(0))), doubt) < 0);
    };
  }

  private static int signOf(BigReal x, String doubt) {
    if (x.sign() == 0 && !x.isZero()) {
      throw new Unsure(doubt);
    }
    return x.sign();
  }

  /** Each formula is one that does not cancel. */
  private BigReal compute(Scalar function, BigReal x, BigReal y) {
    BigReal one = BigReal.ONE;
    return switch (function) {
      case ADD -> new BigReal(x.ball(bits).add(y.ball(bits), bits));
      case MUL -> new BigReal(x.ball(bits).multiply(y.ball(bits), bits));
      case DIV -> new BigReal(x.ball(bits).divide(y.ball(bits), bits));
      case WHOLE_POWER -> power(x, requireNonNull(y.fraction()).getNumerator());
      case POW -> unary(Scalar.EXP, multiply(y, unary(Scalar.LOG, x)));
      case SQRT -> new BigReal(x.ball(bits).sqrt(bits));
      case EXP -> new BigReal(series.exp(x.ball(bits + 64)));
      case EXPM1 -> new BigReal(series.expm1(x.ball(bits + 64)));
      case LOG ->
          subtract(x, one).top() < 0
              ? unary(Scalar.LOG1P, subtract(x, one))
              : new BigReal(series.log(x.ball(bits)));
      case LOG1P ->
          x.top() < 0
              ? new BigReal(series.log1p(x.ball(bits)))
              : new BigReal(series.log(add(x, one).ball(bits)));
      case SIN -> new BigReal(series.sin(angle(x), 0));
      case COS -> new BigReal(series.sin(angle(x), 1));
      case TAN -> divide(unary(Scalar.SIN, x), unary(Scalar.COS, x));
      case ATAN -> new BigReal(series.atan(x.ball(bits)));
      case ASIN ->
          unary(
              Scalar.ATAN, divide(x, unary(Scalar.SQRT, multiply(subtract(one, x), add(one, x)))));
      case ACOS ->
          multiply(
              of(2), unary(Scalar.ATAN, unary(Scalar.SQRT, divide(subtract(one, x), add(one, x)))));
      case SINH -> divide(subtract(unary(Scalar.EXPM1, x), unary(Scalar.EXPM1, negate(x))), of(2));
      case COSH -> divide(add(unary(Scalar.EXP, x), unary(Scalar.EXP, negate(x))), of(2));
      case TANH -> {
        BigReal e = unary(Scalar.EXPM1, multiply(of(-2), abs(x)));
        yield divide(x.sign() < 0 ? e : negate(e), add(e, of(2)));
      }
      case SIGMOID ->
          divide(
              x.sign() < 0 ? unary(Scalar.EXP, x) : one,
              add(one, unary(Scalar.EXP, negate(abs(x)))));
      case SOFTPLUS ->
          add(
              x.sign() < 0 ? BigReal.ZERO : x,
              unary(Scalar.LOG1P, unary(Scalar.EXP, negate(abs(x)))));
      case ASINH ->
          x.sign() < 0
              ? negate(unary(function, negate(x)))
              : unary(
                  Scalar.LOG1P,
                  add(
                      x,
                      divide(
                          multiply(x, x), add(one, unary(Scalar.SQRT, add(one, multiply(x, x)))))));
      case ACOSH ->
          unary(
              Scalar.LOG1P,
              add(subtract(x, one), unary(Scalar.SQRT, multiply(subtract(x, one), add(x, one)))));
      case ATANH -> divide(subtract(unary(Scalar.LOG1P, x), unary(Scalar.LOG1P, negate(x))), of(2));
      case CBRT ->
          multiply(of(x.sign()), apply(Scalar.POW, abs(x), new BigReal(BigFraction.ONE_THIRD)));
      case LOG10, LOG2 ->
          divide(unary(Scalar.LOG, x), unary(Scalar.LOG, of(function == Scalar.LOG2 ? 2 : 10)));
      case ERF -> new BigReal(series.erf(x.ball(bits)));
      case ATAN2 -> atan2(x, y);
      case NEG -> negate(x);
      case SUB -> subtract(x, y);
      case COPY, ONE_MINUS_SQUARE, HYPOTENUSE, TANH_SLOPE, SIGMOID_SLOPE, SIGMOID_SKEW ->
          throw new IllegalArgumentException(function + " is not in the language");
    };
  }

  private BigReal atan2(BigReal y, BigReal x) {
    String doubt = "a point cannot be told from the cut of atan2";
    if (x.sign() > 0) {
      return unary(Scalar.ATAN, divide(y, x));
    }
    if (signOf(y, doubt) == 0 && signOf(x, doubt) <= 0) {
      throw Scalar.ATAN2.undefinedAt(0, x.approximate());
    }
    return subtract(
        multiply(constant(Value.Real.PI), of(y.sign() / 2.0)), unary(Scalar.ATAN, divide(x, y)));
  }

  /** A large angle needs its whole part as well as the usual bits. */
  private Ball angle(BigReal x) {
    return x.ball(bits + (int) Math.max(0, Math.min(LARGEST_FRACTION, x.top())));
  }

  private BigReal power(BigReal x, BigInteger n) {
    BigReal power = BigReal.ONE;
    for (int bit = n.abs().bitLength() - 1; bit >= 0; bit--) {
      power = multiply(multiply(power, power), n.abs().testBit(bit) ? x : BigReal.ONE);
    }
    return n.signum() < 0 ? divide(BigReal.ONE, power) : power;
  }
}
