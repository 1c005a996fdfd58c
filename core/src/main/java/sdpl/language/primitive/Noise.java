package sdpl.language.primitive;

import org.hipparchus.util.FastMath;

/** A fixed standard normal draw for each whole number. Transcripts depend on these very values. */
public final class Noise {
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  /** The generator that java.util.Random specifies. A browser's own Random is another one. */
  private long state;

  private Noise(long seed) {
    this.state = (seed ^ MULTIPLIER) & MASK;
  }

  public static double draw(double whole) {
    // Neighbouring seeds would give similar first draws, so the seed is scrambled first, with the
    // constants of Steele and others' SplitMix64.
    long bits = Double.doubleToLongBits(whole + 0.0) + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return new Noise(bits ^ (bits >>> 31)).normal();
  }

  /** Marsaglia's polar method. */
  private double normal() {
    while (true) {
      double u = 2 * uniform() - 1;
      double v = 2 * uniform() - 1;
      double radius = u * u + v * v;
      if (radius > 0 && radius < 1) {
        return u * FastMath.sqrt(-2 * FastMath.log(radius) / radius);
      }
    }
  }

  private double uniform() {
    return (double) ((next(26) << 27) + next(27)) * 0x1p-53;
  }

  private long next(int bits) {
    state = (state * MULTIPLIER + 11) & MASK;
    return state >>> (48 - bits);
  }
}
