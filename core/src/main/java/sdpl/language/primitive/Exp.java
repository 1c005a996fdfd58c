package sdpl.language.primitive;

import org.hipparchus.util.FastMath;

/**
 * A short cut to the exponential, for work on long vectors.
 *
 * <p>Write x as k · log(2)/256 + d, with k whole and d small. Then exp(x) = 2^(k/256) · exp(d). A
 * table has the first factor, but for a power of 2, and the second is a short series. Where the
 * result is so near to halfway between two doubles that it might round the wrong way, FastMath
 * decides. So both give the same doubles, as far as tests have found.
 */
public final class Exp {
  private static final int STEP_BITS = 8;
  private static final int STEPS = 1 << STEP_BITS;

  /** Beyond this, the result may overflow or lose digits. */
  private static final double LARGEST = 700;

  /** log(2)/256 in two parts. The first is so short that k times it is exact. */
  private static final double STEP = 0x1.62e42fef8p-9;

  private static final double STEP_REST = 6.327543041662719e-14;

  /** 2^(1/256), and what that double lacks. Like the two above, they are from mpmath. */
  private static final double RATIO = 1.0027112750502025;

  private static final double RATIO_REST = -3.636615928692264e-17;

  /** The rounding is safe if a rest this much larger would not change it. */
  private static final double MARGIN = 1.02;

  /** Adding this rounds a small double to a whole number, which is then the sum's last bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** For each step j: 2^(j/256), and what that double lacks. */
  private static final double[] TABLE = table();

  private Exp() {}

  public static double of(double x) {
    if (!(Math.abs(x) < LARGEST)) {
      return FastMath.exp(x);
    }
    double shifted = x * (1 / (STEP + STEP_REST)) + ROUNDER;
    int k = (int) Double.doubleToRawLongBits(shifted);
    double steps = shifted - ROUNDER;
    double d = x - steps * STEP - steps * STEP_REST;
    double square = d * d;
    double series = d + square * (1.0 / 2 + d * (1.0 / 6) + square * (1.0 / 24 + d * (1.0 / 120)));
    int row = 2 * (k & (STEPS - 1));
    double correction = TABLE[row + 1] + TABLE[row] * series;
    double sum = TABLE[row] + correction;
    double rest = TABLE[row] - sum + correction;
    return sum + rest * MARGIN == sum ? sum * powerOfTwo(k >> STEP_BITS) : FastMath.exp(x);
  }

  private static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  private static double[] table() {
    double[] table = new double[2 * STEPS];
    double known = 1;
    double rest = 0;
    for (int row = 0; row < table.length; row += 2) {
      table[row] = known;
      table[row + 1] = rest;
      double product = known * RATIO;
      double lacking = Rest.ofProduct(known, RATIO) + known * RATIO_REST + rest * RATIO;
      known = product + lacking;
      rest = Rest.ofSum(product, lacking);
    }
    return table;
  }
}
