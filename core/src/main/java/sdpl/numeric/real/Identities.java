package sdpl.numeric.real;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.hipparchus.fraction.BigFraction;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Numbers;

/**
 * The results that are known exactly: x + 0 is x, 1/3 + 1/6 is 1/2, and sin(0) is 0. A ball around
 * such a result could never be told from a tie, so it matters that these come first.
 */
final class Identities {
  private final BigArithmetic reals;
  private final int mostBits;
  private final Budget budget;

  /** Two fractions that take more bits together are left to balls. */
  Identities(BigArithmetic reals, int mostBits, Budget budget) {
    this.reals = reals;
    this.mostBits = mostBits;
    this.budget = budget;
  }

  /** The arguments are in the function's domain. */
  Optional<BigReal> resultOf(Scalar function, BigReal x, BigReal y) {
    Optional<BigFraction> fraction = Optional.ofNullable(x.fraction());
    return switch (function) {
      case NEG -> Optional.of(reals.negate(x));
      case SUB -> Optional.of(reals.subtract(x, y));
      case ADD -> sum(x, y);
      case MUL -> product(x, y);
      case DIV -> quotient(x, y);
      case WHOLE_POWER -> wholePower(x, y);
      case POW -> power(x, y);
      case SQRT -> fraction.flatMap(Identities::root);
      case CBRT, LOG10, LOG2 -> fraction.flatMap(exact -> simpleInverse(function, exact));
      case LOG -> when(x.equals(BigReal.ONE), BigReal.ZERO);
      default -> x.isZero() && !function.isBinary() ? atZero(function) : Optional.empty();
    };
  }

  /** Where doubles give 0 or 1 at 0, that is the true value. */
  private static Optional<BigReal> atZero(Scalar function) {
    double value = function.at(0, 0);
    return when(value == 0, BigReal.ZERO).or(() -> when(value == 1, BigReal.ONE));
  }

  private Optional<BigReal> sum(BigReal x, BigReal y) {
    if (x.isZero() || y.isZero()) {
      return Optional.of(x.isZero() ? y : x);
    }
    return ofFractions(x, y, BigFraction::add)
        .or(() -> when(x.equals(reals.negate(y)), BigReal.ZERO));
  }

  private Optional<BigReal> product(BigReal x, BigReal y) {
    if (x.isZero() || y.equals(BigReal.ONE)) {
      return Optional.of(x);
    }
    if (y.isZero() || x.equals(BigReal.ONE)) {
      return Optional.of(y);
    }
    if (y.equals(reals.of(-1))) {
      return Optional.of(reals.negate(x));
    }
    return x.equals(reals.of(-1))
        ? Optional.of(reals.negate(y))
        : ofFractions(x, y, BigFraction::multiply);
  }

  private Optional<BigReal> quotient(BigReal x, BigReal y) {
    return when(x.isZero() || y.equals(BigReal.ONE), x)
        .or(() -> ofFractions(x, y, BigFraction::divide))
        .or(() -> when(x.equals(y), BigReal.ONE))
        .or(() -> when(x.equals(reals.negate(y)), reals.of(-1)));
  }

  private static Optional<BigReal> wholePower(BigReal x, BigReal n) {
    return when(n.isZero(), BigReal.ONE)
        .or(() -> when(x.isZero() || x.equals(BigReal.ONE) || n.equals(BigReal.ONE), x));
  }

  /** A whole exponent, or half of one, needs no logarithm. */
  private Optional<BigReal> power(BigReal x, BigReal y) {
    BigFraction exponent = y.fraction();
    if (x.equals(BigReal.ONE)) {
      return Optional.of(x);
    }
    if (exponent == null || exponent.getDenominator().compareTo(BigInteger.TWO) > 0) {
      return Optional.empty();
    }
    BigReal base =
        exponent.getDenominator().equals(BigInteger.TWO)
            ? reals.apply(Scalar.SQRT, x, BigReal.ZERO)
            : x;
    return Optional.of(
        reals.apply(
            Scalar.WHOLE_POWER, base, new BigReal(new BigFraction(exponent.getNumerator()))));
  }

  private Optional<BigReal> ofFractions(
      BigReal x, BigReal y, BinaryOperator<BigFraction> operation) {
    BigFraction a = x.fraction();
    BigFraction b = y.fraction();
    if (a == null || b == null) {
      return Optional.empty();
    }
    long size = BigReal.bitsOf(a) + (long) BigReal.bitsOf(b);
    if (size > mostBits) {
      return Optional.empty();
    }
    budget.spend(size * size / 4_000);
    return Optional.of(new BigReal(operation.apply(a, b)));
  }

  /** Guesses a cube root or a logarithm from doubles, and proves the guess by its power. */
  private static Optional<BigReal> simpleInverse(Scalar function, BigFraction x) {
    double near = BigReal.nearest(x);
    if (near == 0 || Double.isInfinite(near)) {
      return Optional.empty();
    }
    BigFraction guess = BigReal.decimalOf(Numbers.parse(Numbers.brief(function.at(near, 0))));
    if (function == Scalar.CBRT) {
      return when(guess.pow(3).equals(x), new BigReal(guess));
    }
    BigFraction base = new BigFraction(function == Scalar.LOG2 ? 2 : 10);
    boolean isWhole = guess.getDenominator().equals(BigInteger.ONE);
    return when(isWhole && base.pow(guess.getNumerator().intValue()).equals(x), new BigReal(guess));
  }

  private static Optional<BigReal> root(BigFraction square) {
    BigInteger above = Ball.floorOfRoot(square.getNumerator());
    BigInteger below = Ball.floorOfRoot(square.getDenominator());
    boolean isSquare =
        above.pow(2).equals(square.getNumerator()) && below.pow(2).equals(square.getDenominator());
    return when(isSquare, new BigReal(new BigFraction(above, below)));
  }

  private static Optional<BigReal> when(boolean holds, BigReal result) {
    return holds ? Optional.of(result) : Optional.empty();
  }
}
