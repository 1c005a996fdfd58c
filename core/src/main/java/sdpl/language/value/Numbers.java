package sdpl.language.value;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.hipparchus.util.FastMath;

/** Writes numbers the same way on every JDK, which {@link Double#toString} does not. */
public final class Numbers {
  /** With this many significant digits, every double reads back as itself. */
  public static final int EXACT = 17;

  private Numbers() {}

  /** The shortest text that reads back as this number. */
  public static String exact(double number) {
    return rounded(number, EXACT);
  }

  /** A whole number below a million is never rounded: that would not make it any shorter. */
  public static String rounded(double number, int digits) {
    int wholeDigits = Math.max(6, Math.min(digits, 15));
    if (number == FastMath.rint(number) && Math.abs(number) < FastMath.pow(10, wholeDigits)) {
      return Long.toString((long) number);
    }
    BigDecimal decimal =
        new BigDecimal(NumberOutput.toString(number, true))
            .round(new MathContext(digits, RoundingMode.HALF_EVEN))
            .stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -4 && exponent < wholeDigits
        ? decimal.toPlainString()
        : decimal.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** Enough digits for a message. */
  public static String brief(double number) {
    // Exact arithmetic can have numbers that no double is near.
    if (Double.isFinite(number)) {
      return rounded(number, 12);
    }
    return number < 0 ? "-huge" : "huge";
  }

  /** The double that is nearest to a decimal. A browser's own parser is a bit off for some. */
  public static double parse(String decimal) {
    if (decimal.length() <= 15 && isAllDigits(decimal)) {
      return (double) Long.parseLong(decimal);
    }
    String[] parts = decimal.replace('E', 'e').split("e", -1);
    if (parts.length == 2 && parts[1].replaceFirst("^[-+]?0*", "").length() > 8) {
      return new BigDecimal(parts[0]).signum()
          * (parts[1].startsWith("-") ? 0 : Double.MAX_VALUE)
          * 2;
    }
    return nearest(new BigDecimal(decimal));
  }

  private static boolean isAllDigits(String text) {
    int end = 0;
    while (end < text.length() && Character.isDigit(text.charAt(end))) {
      end++;
    }
    return end == text.length();
  }

  /** The nearest double, which is infinite past their range. */
  public static double nearest(BigDecimal number) {
    BigInteger digits = number.unscaledValue();
    long magnitude = (long) number.precision() - number.scale();
    if (digits.signum() == 0 || magnitude < -330 || magnitude > 310) {
      return digits.signum() == 0 || magnitude < 0 ? 0 : digits.signum() * Double.POSITIVE_INFINITY;
    }
    BigInteger power = BigInteger.TEN.pow(Math.abs(number.scale()));
    return number.scale() < 0
        ? nearest(digits.multiply(power), BigInteger.ONE)
        : nearest(digits, power);
  }

  /** The double that is nearest to a fraction with a positive denominator. */
  public static double nearest(BigInteger numerator, BigInteger denominator) {
    if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
      return (double) numerator.longValue() / (double) denominator.longValue();
    }
    // The quotient gets 55 or 56 bits, and then is rounded to 53, or to fewer below the normal
    // range.
    int shift = 55 - numerator.abs().bitLength() + denominator.bitLength();
    BigInteger[] division =
        numerator
            .abs()
            .shiftLeft(Math.max(0, shift))
            .divideAndRemainder(denominator.shiftLeft(Math.max(0, -shift)));
    long quotient = division[0].longValue();
    int dropped = Math.min(60, Math.max(division[0].bitLength() - 53, shift - 1074));
    long kept = quotient >> dropped;
    long rest = quotient - (kept << dropped);
    long half = 1L << (dropped - 1);
    boolean up = rest > half || (rest == half && (division[1].signum() != 0 || kept % 2 == 1));
    return numerator.signum() * FastMath.scalb((double) (kept + (up ? 1 : 0)), dropped - shift);
  }
}
