package sdpl.syntax;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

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
    if (number == Math.rint(number) && Math.abs(number) < Math.pow(10, wholeDigits)) {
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
    return rounded(number, 12);
  }
}
