package sdpl.numeric.real;

import java.math.BigInteger;
import sdpl.language.value.Numbers;

/**
 * The reals within radius · 2^exponent of middle · 2^exponent. Each operation keeps so many bits,
 * and adds what it drops to the radius.
 */
record Ball(BigInteger middle, BigInteger radius, long exponent) {
  static final Ball ZERO = of(0);
  static final Ball ONE = of(1);

  private static final long LARGEST_EXPONENT = 1L << 60;

  static Ball of(long whole) {
    return new Ball(BigInteger.valueOf(whole), BigInteger.ZERO, 0);
  }

  static Ball of(BigInteger whole) {
    return new Ball(whole, BigInteger.ZERO, 0);
  }

  /** Doublings differ in the exponent alone, and must not collide. */
  int hash() {
    return 31 * middle.intValue() + Long.hashCode(exponent);
  }

  boolean isZero() {
    return middle.signum() == 0 && radius.signum() == 0;
  }

  /** 0 if the ball holds 0. */
  int sign() {
    return middle.abs().compareTo(radius) > 0 ? middle.signum() : 0;
  }

  /** Everything in it is below 2 to this power in size. */
  long top() {
    return isZero() ? -LARGEST_EXPONENT : exponent + middle.abs().add(radius).bitLength();
  }

  /** About how many leading bits all of its reals share. */
  int sureBits() {
    return radius.signum() == 0
        ? Integer.MAX_VALUE
        : middle.abs().bitLength() - radius.bitLength() - 1;
  }

  Ball negate() {
    return new Ball(middle.negate(), radius, exponent);
  }

  Ball timesTwoTo(long power) {
    return new Ball(middle, radius, exponent + power);
  }

  /** The ball around 0 that holds this one and its negation. */
  Ball plusOrMinus() {
    return new Ball(BigInteger.ZERO, middle.abs().add(radius), exponent);
  }

  Ball add(Ball other, int bits) {
    if (isZero() || other.isZero()) {
      return isZero() ? other : this;
    }
    long common =
        Math.max(Math.min(exponent, other.exponent), Math.max(top(), other.top()) - bits - 4);
    Ball a = at(common);
    Ball b = other.at(common);
    return new Ball(a.middle.add(b.middle), a.radius.add(b.radius), common);
  }

  Ball multiply(Ball other, int bits) {
    return new Ball(
            middle.multiply(other.middle),
            middle
                .abs()
                .add(radius)
                .multiply(other.radius)
                .add(radius.multiply(other.middle.abs())),
            exponent + other.exponent)
        .keeping(bits);
  }

  Ball divide(Ball divisor, int bits) {
    if (divisor.sign() == 0) {
      throw new Unsure("a divisor cannot be told from 0");
    }
    if (isZero()) {
      return this;
    }
    // |a/b − m/n| ≤ (r + s·|m/n|) / (|n| − s), for a within r of m, and b within s of n.
    int shift =
        Math.max(
            0,
            bits + divisor.middle.bitLength() - Math.max(middle.bitLength(), radius.bitLength()));
    BigInteger quotient = middle.shiftLeft(shift).divide(divisor.middle);
    BigInteger error =
        radius
            .shiftLeft(shift)
            .add(divisor.radius.multiply(quotient.abs().add(BigInteger.ONE)))
            .divide(divisor.middle.abs().subtract(divisor.radius));
    return new Ball(quotient, error.add(BigInteger.TWO), exponent - divisor.exponent - shift)
        .keeping(bits);
  }

  Ball sqrt(int bits) {
    if (sign() <= 0) {
      throw new Unsure("the argument of a root cannot be told from 0");
    }
    long even = Math.min(exponent, top() - 2L * bits) & ~1L;
    Ball scaled = at(even);
    BigInteger root = floorOfRoot(scaled.middle);
    // |√a − √m| = |a − m| / (√a + √m) ≤ r / √m.
    return new Ball(root, scaled.radius.divide(root).add(BigInteger.TWO), even / 2);
  }

  /** The whole number that is nearest to its middle. */
  BigInteger nearestWhole() {
    return at(-1).middle.add(BigInteger.ONE).shiftRight(1);
  }

  /** The double that is nearest to its middle. It is infinite past their range. */
  double approximate() {
    long size = exponent + middle.bitLength();
    if (middle.signum() == 0 || Math.abs(size) > 1100) {
      return middle.signum() == 0 || size < 0 ? 0 : middle.signum() * Double.POSITIVE_INFINITY;
    }
    return Numbers.nearest(
        middle.shiftLeft((int) Math.max(0, exponent)),
        BigInteger.ONE.shiftLeft((int) Math.max(0, -exponent)));
  }

  private Ball keeping(int bits) {
    if (exponent < -LARGEST_EXPONENT) {
      return new Ball(BigInteger.ZERO, BigInteger.ONE, Math.max(top(), -LARGEST_EXPONENT));
    }
    if (exponent > LARGEST_EXPONENT) {
      throw new Unsure("a number is too large to hold");
    }
    int excess = Math.max(middle.bitLength(), radius.bitLength()) - bits;
    return excess > 0 ? at(exponent + excess) : this;
  }

  private Ball at(long other) {
    if (other <= exponent) {
      return new Ball(
          middle.shiftLeft((int) (exponent - other)),
          radius.shiftLeft((int) (exponent - other)),
          other);
    }
    int shift =
        (int) Math.min(other - exponent, Math.max(middle.bitLength(), radius.bitLength()) + 1);
    return new Ball(middle.shiftRight(shift), radius.shiftRight(shift).add(BigInteger.TWO), other);
  }

  /** Newton's method from above, started from the root of the top half. */
  static BigInteger floorOfRoot(BigInteger n) {
    if (n.bitLength() <= 50) {
      return BigInteger.valueOf((long) Math.sqrt((double) n.longValue()));
    }
    int half = n.bitLength() / 4;
    BigInteger root = floorOfRoot(n.shiftRight(2 * half)).add(BigInteger.ONE).shiftLeft(half);
    while (true) {
      BigInteger next = root.add(n.divide(root)).shiftRight(1);
      if (next.compareTo(root) >= 0) {
        return root;
      }
      root = next;
    }
  }
}
