package sdpl.derivation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.parse.Expr;
import sdpl.value.Numbers;
import sdpl.value.Tolerance;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/** Knows how finely each number of a written derivation was written, and judges it by that. */
public final class Rounding {
  /** With fewer significant digits than this, a number is taken as exact. */
  private static final int FEWEST_DIGITS = 4;

  /** On paper, 0.8415 − 0.84 is exactly 0.0015. In doubles it is not. */
  private static final Tolerance DOUBLES = new Tolerance(1e-10, 0);

  private final IdentityHashMap<Value.Real, Double> halfUnits = new IdentityHashMap<>();

  Value.Real read(Expr.Literal literal) {
    Value.Real real = Value.Real.of(literal.number());
    String digits = literal.span().text().replace('−', '-').replaceAll("^[^0-9.]*", "");
    if (real.number() != 0 && digits.length() < 100 && digits.matches("[-+0-9.eE]+")) {
      BigDecimal written = new BigDecimal(digits);
      if (written.precision() >= FEWEST_DIGITS) {
        // The zeros that end a whole number may only hold places: exp(10) is 22030 to four digits.
        int significant =
            written.scale() == 0
                ? Math.max(FEWEST_DIGITS, written.stripTrailingZeros().precision())
                : written.precision();
        halfUnits.put(real, Numbers.nearest(written.round(new MathContext(significant)).ulp()) / 2);
      }
    }
    return real;
  }

  /**
   * Whether a written value is right. A writer may go on from the rounded numbers on the page, or
   * from the exact ones in a calculator, so there are two right answers.
   */
  boolean accepts(Value written, Value fromPage, Value exact) {
    if (written == fromPage || written == exact) {
      return true;
    }
    Type type = Values.typeOf(written);
    if (type == Type.BOOL
        || !type.equals(Values.typeOf(fromPage))
        || !type.equals(Values.typeOf(exact))) {
      return false;
    }
    List<Value.Real> reals = Values.reals(written);
    double[] a = Values.numbers(fromPage);
    double[] b = Values.numbers(exact);
    return IntStream.range(0, a.length).allMatch(i -> accepts(reals.get(i), a[i], b[i]));
  }

  private boolean accepts(Value.Real written, double a, double b) {
    double number = written.number();
    Double halfUnit = halfUnits.get(written);
    return DOUBLES.close(number, a)
        || DOUBLES.close(number, b)
        || (halfUnit != null
            && number >= Math.min(a, b) - halfUnit * (1 + 1e-9)
            && number <= Math.max(a, b) + halfUnit * (1 + 1e-9));
  }
}
