package sdpl.language.primitive;

import org.hipparchus.util.FastMath;

/**
 * The elementary functions that FastMath lacks, or lets overflow, or computes without all their
 * digits.
 */
public final class Elementary {
  private static final double LOG_OF_TWO = FastMath.log(2);

  private static final double LOG_OF_TEN = FastMath.log(10);
  private static final double ROOT_OF_PI = 1.772453850905516;

  /** Past this, x² would overflow, and 1 is nothing beside it. */
  private static final double HUGE = 1e150;

  private Elementary() {}

  public static double sigmoid(double x) {
    double small = Exp.of(-Math.abs(x));
    return (x >= 0 ? 1 : small) / (1 + small);
  }

  public static double sigmoidSlope(double x) {
    double small = Exp.of(-Math.abs(x));
    return small / (1 + small) / (1 + small);
  }

  public static double softplus(double x) {
    return Math.max(x, 0) + FastMath.log1p(Exp.of(-Math.abs(x)));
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

  /** Near 1, x − 1 is exact, and has the digits that FastMath loses there. */
  public static double log10(double x) {
    return Math.abs(x - 1) < 0.1 ? FastMath.log1p(x - 1) / LOG_OF_TEN : FastMath.log10(x);
  }

  /** Likewise. */
  public static double acos(double x) {
    return x > 0.9 ? 2 * FastMath.asin(FastMath.sqrt((1 - x) / 2)) : FastMath.acos(x);
  }

  /** It is exact at the powers of 2. */
  public static double log2(double x) {
    double estimate = FastMath.log(x) / LOG_OF_TWO;
    double whole = FastMath.rint(estimate);
    return Double.isFinite(whole)
        ? whole + FastMath.log(FastMath.scalb(x, (int) -whole)) / LOG_OF_TWO
        : estimate;
  }

  /**
   * The error function. Near 0 it is the Taylor series 2/√π · (x − x³/3 + x⁵/10 − …). Further out
   * it is 1 − erfc(x), with Laplace's continued fraction for erfc.
   */
  public static double erf(double x) {
    double a = Math.abs(x);
    if (a < 1) {
      double series = 0;
      for (int n = 22; n >= 0; n--) {
        series = 1.0 / (2 * n + 1) - series * x * x / (n + 1);
      }
      return x * (series * 2 / ROOT_OF_PI);
    }
    if (a > 6) {
      return Math.signum(x);
    }
    double fraction = a;
    for (int n = 12 + (int) (240 / (a * a)); n > 0; n--) {
      fraction = a + n / 2.0 / fraction;
    }
    return Math.signum(x) * (1 - Exp.of(-a * a) / ROOT_OF_PI / fraction);
  }

  static double wholePower(double x, double n) {
    if (n == 2) {
      return x * x;
    }
    return n == 1 ? x : FastMath.pow(x, n);
  }
}
