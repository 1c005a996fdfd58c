package sdpl.primitive;

import java.util.Random;

/** A fixed standard normal draw for each whole number. Transcripts depend on these very values. */
public final class Noise {
  private Noise() {}

  public static double draw(double whole) {
    // Random's algorithm is fixed by its specification. Neighbouring seeds give it similar first
    // draws, so the seed is scrambled first, with the constants of Steele and others' SplitMix64.
    long bits = Double.doubleToLongBits(whole + 0.0) + 0x9e3779b97f4a7c15L;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return new Random(bits ^ (bits >>> 31)).nextGaussian();
  }
}
