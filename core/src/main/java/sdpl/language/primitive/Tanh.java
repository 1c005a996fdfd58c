package sdpl.language.primitive;

/**
 * tanh, which is much of the work in a neural network. This is several times as quick as
 * FastMath's, and within 0.7 of a unit in the last place.
 *
 * <p>A table has T = tanh(a) at each multiple a of 1/64, to twice the digits of a double. For x = a
 * + d, the addition formula gives tanh(x) = T + (1 − T²) · t / (1 + T · t), where t = tanh(d). That
 * d is so small that t is a short series, and the rounding of the second term hardly counts.
 */
public final class Tanh {
  private static final int STEPS_IN_ONE = 64;

  /** From here on, the nearest double is 1. */
  private static final int FLAT = 20;

  /** Below this, the second term would be too large a part of the result. */
  private static final double SMALL = 0.1875;

  /** tanh(1/64), and what that double lacks, from mpmath. */
  private static final double STEP = 0.015623728558408866;

  private static final double STEP_REST = -7.4112544400785215e-19;

  /** For each a: T, what that double lacks, and 1 − T². */
  private static final double[] TABLE = table();

  private Tanh() {}

  public static double of(double x) {
    double size = Math.abs(x);
    if (size < SMALL) {
      return x == 0 ? x : nearZero(x);
    }
    if (!(size < FLAT)) {
      return Math.signum(x);
    }
    int steps = (int) (size * STEPS_IN_ONE + 0.5);
    double d = size - (double) steps / STEPS_IN_ONE;
    double square = d * d;
    double t = d + d * square * (-1.0 / 3 + square * (2.0 / 15 + square * (-17.0 / 315)));
    double known = TABLE[3 * steps];
    return Math.copySign(
        known + (TABLE[3 * steps + 1] + TABLE[3 * steps + 2] * t / (1 + known * t)), x);
  }

  /**
   * The derivative at x, where z is tanh(x). Near to its limits 1 − z² would cancel, and it is
   * exp(−2|x|) · (1 + |z|)².
   */
  public static double slope(double x, double z) {
    double size = Math.abs(z);
    return (size < 0.9 ? 1 - size : Exp.of(-2 * Math.abs(x)) * (1 + size)) * (1 + size);
  }

  /** The Taylor series, up to x¹⁹. */
  private static double nearZero(double x) {
    double s = x * x;
    double late =
        21844.0 / 6081075
            + s
                * (-929569.0 / 638512875
                    + s * (6404582.0 / 10854718875.0 + s * (-443861162.0 / 1856156927625.0)));
    double early =
        -1.0 / 3 + s * (2.0 / 15 + s * (-17.0 / 315 + s * (62.0 / 2835 + s * (-1382.0 / 155925))));
    return x + x * s * (early + s * s * s * s * s * late);
  }

  /**
   * Each row is (T + STEP) / (1 + T · STEP), from the row before. Beside each number is its rest:
   * what rounding took from it.
   */
  private static double[] table() {
    double[] table = new double[3 * (FLAT * STEPS_IN_ONE + 1)];
    double known = 0;
    double rest = 0;
    for (int row = 0; row < table.length; row += 3) {
      table[row] = known;
      table[row + 1] = rest;
      table[row + 2] = (1 - known - rest) * (1 + known);
      double above = known + STEP;
      double aboveRest = Rest.ofSum(known, STEP) + rest + STEP_REST;
      double below = 1 + known * STEP;
      double belowRest =
          Rest.ofSum(1, known * STEP)
              + Rest.ofProduct(known, STEP)
              + known * STEP_REST
              + rest * STEP;
      double quotient = above / below;
      double remainder =
          above
              - quotient * below
              - Rest.ofProduct(quotient, below)
              + aboveRest
              - quotient * belowRest;
      known = quotient + remainder / below;
      rest = Rest.ofSum(quotient, remainder / below);
    }
    return table;
  }
}
