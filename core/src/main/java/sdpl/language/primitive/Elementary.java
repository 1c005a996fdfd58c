package sdpl.language.primitive;

import org.hipparchus.util.FastMath;

/**
 * The elementary functions that FastMath lacks, or lets overflow, or computes without all their
 * digits.
 */
public final class Elementary {
  private static final double LOG_OF_TWO = FastMath.log(2);

  /** Past this, x² would overflow, and 1 is nothing beside it. */
  private static final double HUGE = 1e150;

  private Elementary() {}

  public static double sigmoid(double x) {
    double small = FastMath.exp(-Math.abs(x));
    return (x >= 0 ? 1 : small) / (1 + small);
  }

  public static double sigmoidSlope(double x) {
    double small = FastMath.exp(-Math.abs(x));
    return small / (1 + small) / (1 + small);
  }

  public static double softplus(double x) {
    return Math.max(x, 0) + FastMath.log1p(FastMath.exp(-Math.abs(x)));
  }

  public static double asinh(double x) {
    double a = Math.abs(x);
    return Math.signum(x)
        * (a > HUGE
            ? FastMath.log(a) + LOG_OF_TWO
            : FastMath.log1p(a + a * a / (1 + FastMath.sqrt(1 + a * a))));
  }

  public static double acosh(double x) {
    return x > HUGE
        ? FastMath.log(x) + LOG_OF_TWO
        : FastMath.log1p(x - 1 + FastMath.sqrt((x - 1) * (x + 1)));
  }

  public static double atanh(double x) {
    double a = Math.abs(x);
    return Math.signum(x) * FastMath.log1p(2 * a / (1 - a)) / 2;
  }

  /** It is exact at the powers of 2. */
  public static double log2(double x) {
    double estimate = FastMath.log(x) / LOG_OF_TWO;
    double whole = FastMath.rint(estimate);
    return Double.isFinite(whole)
        ? whole + FastMath.log(FastMath.scalb(x, (int) -whole)) / LOG_OF_TWO
        : estimate;
  }

  static double wholePower(double x, double n) {
    if (n == 2) {
      return x * x;
    }
    return n == 1 ? x : FastMath.pow(x, n);
  }
}
