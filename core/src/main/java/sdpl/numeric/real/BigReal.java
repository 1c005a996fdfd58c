package sdpl.numeric.real;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Numbers;

/**
 * One real: a fraction, or something that is known to lie in a ball. Two that are equal as objects
 * are the same real, and so their difference is exactly 0.
 */
public final class BigReal {
  public static final BigReal ZERO = new BigReal(BigFraction.ZERO);
  public static final BigReal ONE = new BigReal(BigFraction.ONE);

  /** The significant digits of {@link #decimal}, and the bits that make those sure. */
  public static final int DIGITS = 20;

  private static final int SETTLED_BITS = 76;

  private final @Nullable BigFraction fraction;
  private final @Nullable Ball ball;

  @Nullable BigReal negation;

  public BigReal(BigFraction fraction) {
    this.fraction = fraction;
    this.ball = null;
  }

  BigReal(Ball ball) {
    this.fraction = ball.isZero() ? BigFraction.ZERO : null;
    this.ball = ball;
  }

  /** The shortest decimal that reads as this double. */
  public static BigFraction decimalOf(double number) {
    BigDecimal decimal = new BigDecimal(Numbers.exact(number));
    BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
    return decimal.scale() < 0
        ? new BigFraction(decimal.unscaledValue().multiply(power))
        : new BigFraction(decimal.unscaledValue(), power);
  }

  public static double nearest(BigFraction fraction) {
    return Numbers.nearest(fraction.getNumerator(), fraction.getDenominator());
  }

  public static int bitsOf(BigFraction fraction) {
    return fraction.getNumerator().bitLength() + fraction.getDenominator().bitLength();
  }

  /** Its value, if that is known to be rational. */
  public @Nullable BigFraction fraction() {
    return fraction;
  }

  Ball ball(int bits) {
    if (ball != null) {
      return ball;
    }
    BigFraction exact = requireNonNull(fraction);
    Ball numerator = Ball.of(exact.getNumerator());
    return exact.getDenominator().bitCount() == 1
        ? numerator.timesTwoTo(1 - exact.getDenominator().bitLength())
        : numerator.divide(Ball.of(exact.getDenominator()), bits);
  }

  public boolean isZero() {
    return fraction != null && fraction.signum() == 0;
  }

  /** Its sign, or 0 if it is 0 or cannot be told from that. */
  public int sign() {
    return fraction == null ? ball(0).sign() : fraction.signum();
  }

  public boolean isSettled() {
    return fraction != null || ball(0).sureBits() >= SETTLED_BITS;
  }

  /** Its size is below 2 to this power. */
  public long top() {
    return ball(64).top();
  }

  public double approximate() {
    return fraction == null ? ball(0).approximate() : nearest(fraction);
  }

  /** Two doubles that it lies between. */
  public Interval interval() {
    Ball around = ball(80);
    Ball margin = new Ball(around.radius(), BigInteger.ZERO, around.exponent());
    double middle = around.approximate();
    if (fraction != null && Double.isFinite(middle) && new BigFraction(middle).equals(fraction)) {
      return Interval.of(middle);
    }
    double radius = FastMath.nextUp(margin.approximate());
    return Double.isFinite(middle)
        ? Interval.near(middle).add(new Interval(-radius, radius))
        : new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** All the reals that agree with it to about fifteen digits. */
  BigReal blurred() {
    Ball exact = ball(80);
    return isZero() ? this : new BigReal(exact.add(exact.timesTwoTo(-50).plusOrMinus(), 80));
  }

  /** To {@link #DIGITS} significant digits, however large or small it is. */
  public String decimal() {
    if (sign() == 0) {
      return "0." + "0".repeat(DIGITS - 1);
    }
    int bits = 256;
    Ball size = sign() < 0 ? ball(bits).negate() : ball(bits);
    long tens =
        new BigDecimal(size.top())
                .multiply(new BigDecimal("0.301029995663981195213738894724"))
                .longValue()
            - DIGITS
            - 3;
    Ball power = Ball.ONE;
    for (int bit = 62; bit >= 0; bit--) {
      power =
          power
              .multiply(power, bits)
              .multiply(Ball.of((Math.abs(tens) >> bit & 1) == 1 ? 10 : 1), bits);
    }
    BigDecimal rounded =
        new BigDecimal(
                (tens < 0 ? size.multiply(power, bits) : size.divide(power, bits)).nearestWhole())
            .round(new MathContext(DIGITS));
    String digits = rounded.unscaledValue().toString();
    long magnitude = tens - rounded.scale() + digits.length() - 1;
    String plain;
    if (magnitude < -4 || magnitude >= DIGITS - 1) {
      plain = digits.charAt(0) + "." + digits.substring(1) + "e" + magnitude;
    } else if (magnitude < 0) {
      plain = "0." + "0".repeat((int) -magnitude - 1) + digits;
    } else {
      plain =
          digits.substring(0, (int) magnitude + 1) + "." + digits.substring((int) magnitude + 1);
    }
    return (sign() < 0 ? "-" : "") + plain;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (fraction != null && other instanceof BigReal that && fraction.equals(that.fraction));
  }

  @Override
  public int hashCode() {
    return fraction == null ? ball(0).hash() : fraction.hashCode();
  }
}
