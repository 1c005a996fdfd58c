package sdpl.numeric.real;

import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * The reals from one double to another. Every operation rounds outwards. An end can be infinite.
 */
public record Interval(double low, double high) {
  public static final Interval ALL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /**
   * The functions that {@link #rising} is given are within two units in the last place. This allows
   * for eight.
   */
  private static final double SLACK = 0x1p-49;

  /**
   * FastMath takes multiples of π/2 off an angle with an error of up to about 1e-32 of the angle.
   * Beside a zero of sin or cos, that is many units in the last place.
   */
  private static final double REDUCTION = 1e-29;

  public static Interval of(double number) {
    return new Interval(number, number);
  }

  /** Around a double that stands for a nearby real. */
  public static Interval near(double number) {
    return new Interval(FastMath.nextDown(number), FastMath.nextUp(number));
  }

  public boolean isPoint() {
    return low == high;
  }

  public boolean isBounded() {
    return Double.isFinite(low) && Double.isFinite(high);
  }

  public boolean contains(double x) {
    return low <= x && x <= high;
  }

  public double middle() {
    return low / 2 + high / 2;
  }

  public double width() {
    return high - low;
  }

  /** The least and the greatest absolute value. */
  public Interval abs() {
    return new Interval(
        contains(0) ? 0 : Math.min(Math.abs(low), Math.abs(high)),
        Math.max(Math.abs(low), Math.abs(high)));
  }

  public Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }

  /** For two intervals that are known to overlap. */
  public Interval meet(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  public Interval negate() {
    return new Interval(-high, -low);
  }

  public Interval add(Interval other) {
    return new Interval(sumDown(low, other.low), -sumDown(-high, -other.high));
  }

  public Interval multiply(Interval other) {
    if (low > 0 && other.low > 0) {
      return new Interval(productDown(low, other.low), -productDown(-high, other.high));
    }
    if (high < 0 || other.high < 0) {
      return (high < 0 ? negate().multiply(other) : multiply(other.negate())).negate();
    }
    return new Interval(
        Math.min(
            Math.min(productDown(low, other.low), productDown(low, other.high)),
            Math.min(productDown(high, other.low), productDown(high, other.high))),
        -Math.min(
            Math.min(productDown(-low, other.low), productDown(-low, other.high)),
            Math.min(productDown(-high, other.low), productDown(-high, other.high))));
  }

  /** The quotients by those of the divisors that are not 0. */
  public Interval divide(Interval divisor) {
    if (divisor.low < 0 && divisor.high > 0) {
      return isPoint() && low == 0 ? this : ALL;
    }
    if (divisor.low < 0) {
      return negate().divide(divisor.negate());
    }
    return new Interval(
        quotientDown(low, low < 0 ? divisor.low : divisor.high),
        -quotientDown(-high, high > 0 ? divisor.low : divisor.high));
  }

  public Interval power(double whole) {
    if (whole <= 0) {
      return whole == 0 ? of(1) : of(1).divide(power(-whole));
    }
    if (whole == 1) {
      return this;
    }
    if (whole % 2 == 1 && low < 0) {
      return high <= 0
          ? negate().power(whole).negate()
          : new Interval(-of(-low).power(whole).high, of(high).power(whole).high);
    }
    // By squaring, since FastMath's pow loses digits near 1.
    Interval half = abs().power(Math.floor(whole / 2));
    Interval square = half.multiply(half).meet(ALL.abs());
    return whole % 2 == 0 ? square : square.multiply(abs()).meet(ALL.abs());
  }

  /** The image under an increasing function, which is computed exactly at one point. */
  Interval rising(DoubleUnaryOperator function, double exactAt) {
    double from = function.applyAsDouble(low);
    double to = function.applyAsDouble(high);
    return new Interval(
        low == exactAt ? from : widenedDown(from), high == exactAt ? to : -widenedDown(-to));
  }

  /** The image under sin or cos, given the derivative of that. */
  Interval wave(DoubleUnaryOperator function, DoubleUnaryOperator slope) {
    if (!(width() < 7)) {
      return new Interval(-1, 1);
    }
    if (width() > 3) {
      return middle() == low || middle() == high
          ? new Interval(-1, 1)
          : new Interval(low, middle())
              .wave(function, slope)
              .hull(new Interval(middle(), high).wave(function, slope));
    }
    // Within half a period there is at most one turn, and the slope changes sign there.
    double reduction = abs().high() < 1 ? 0 : REDUCTION * Math.min(abs().high(), 1e8);
    Interval ends =
        of(low)
            .rising(function, 0)
            .hull(of(high).rising(function, 0))
            .add(new Interval(-reduction, reduction));
    double before = slope.applyAsDouble(low);
    double after = slope.applyAsDouble(high);
    return new Interval(
        before < 0 && after > 0 ? -1 : Math.max(-1, ends.low),
        before > 0 && after < 0 ? 1 : Math.min(1, ends.high));
  }

  private static double widenedDown(double x) {
    return x == Double.POSITIVE_INFINITY
        ? Double.MAX_VALUE / 2
        : x - Math.abs(x) * SLACK - 8 * Double.MIN_VALUE;
  }

  /** Knuth's two-sum tells which way a sum was rounded, so that counting stays exact. */
  private static double sumDown(double a, double b) {
    double sum = a + b;
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB) >= 0 ? sum : FastMath.nextDown(sum);
  }

  private static double productDown(double a, double b) {
    double product = a * b;
    if (a == 0 || b == 0) {
      return 0;
    }
    boolean isExact = Math.abs(a) == 1 || Math.abs(b) == 1 || (hasFewBits(a) && hasFewBits(b));
    if (isExact) {
      return product;
    }
    return product == 0 && (a > 0) == (b > 0) ? 0 : FastMath.nextDown(product);
  }

  /** For a divisor that is not negative. */
  private static double quotientDown(double a, double b) {
    double quotient = a / Math.abs(b);
    if (a == 0 || (a > 0 && quotient == 0)) {
      return 0;
    }
    return hasFewBits(quotient) && hasFewBits(b) && quotient * b == a
        ? quotient
        : FastMath.nextDown(quotient);
  }

  /** The product of two such numbers is a double. */
  private static boolean hasFewBits(double x) {
    return (Double.doubleToLongBits(x) & ((1L << 27) - 1)) == 0
        && Math.abs(x) < 1e100
        && Math.abs(x) > 1e-100;
  }
}
