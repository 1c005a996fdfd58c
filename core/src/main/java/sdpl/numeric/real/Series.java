package sdpl.numeric.real;

import java.math.BigInteger;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Budget;

/**
 * The elementary functions on balls. Each makes its argument small, and sums a Taylor series in
 * balls, with a bound on the tail. So the result holds the true value by construction.
 */
final class Series {
  private static final Ball TWO = Ball.of(2);

  /** exp is out of reach from 2 to this power on, and sin and cos from 2 to the next. */
  private static final int LARGEST_EXP = 56;

  private static final int LARGEST_ANGLE = 20_000;

  private final int bits;
  private final Budget budget;

  /** Arguments are brought below 2 to minus this. */
  private final int small;

  private @Nullable Ball pi;
  private @Nullable Ball logOfTwo;

  Series(int bits, Budget budget) {
    this.small = 2 + (int) Math.sqrt(bits) / 4;
    this.bits = bits + small + 16;
    this.budget = budget;
  }

  Ball pi() {
    pi = pi == null ? atan(Ball.ONE).timesTwoTo(2) : pi;
    return pi;
  }

  Ball exp(Ball x) {
    if (x.top() > LARGEST_EXP) {
      if (x.add(Ball.ONE.timesTwoTo(LARGEST_EXP - 2), bits).sign() < 0) {
        return Ball.ONE.timesTwoTo(-(1L << (LARGEST_EXP - 2))).plusOrMinus();
      }
      throw new Unsure("a number is too large to hold");
    }
    int halvings = (int) Math.max(0, x.top() + small);
    Series finer = halvings <= small + 8 ? this : new Series(bits + halvings, budget);
    Ball power = finer.expm1(x.timesTwoTo(-halvings)).add(Ball.ONE, finer.bits);
    for (int i = 0; i < halvings; i++) {
      power = finer.times(power, power);
    }
    return power;
  }

  Ball expm1(Ball x) {
    return x.top() > -small ? exp(x).add(Ball.of(-1), bits) : sum(x, x, n -> n + 1, false);
  }

  Ball log(Ball x) {
    long twos = x.top() - 1;
    logOfTwo = logOfTwo == null ? log1p(Ball.ONE) : logOfTwo;
    return log1p(x.timesTwoTo(-twos).add(Ball.of(-1), bits))
        .add(times(logOfTwo, Ball.of(twos)), bits);
  }

  /** log(1 + u) = 2 log(1 + u / (1 + √(1 + u))), and for a small u it is 2 atanh(u / (2 + u)). */
  Ball log1p(Ball x) {
    Ball u = x;
    int halvings = 0;
    for (; u.top() > -small; halvings++) {
      requireProgress(halvings);
      u = over(u, root(u.add(Ball.ONE, bits)).add(Ball.ONE, bits));
    }
    Ball z = over(u, u.add(TWO, bits));
    return sum(z, times(z, z), n -> 2 * n + 1, true).timesTwoTo(halvings + 1);
  }

  /** atan(x) = 2 atan(x / (1 + √(1 + x²))). */
  Ball atan(Ball x) {
    Ball u = x;
    int halvings = 0;
    for (; u.top() > -small; halvings++) {
      requireProgress(halvings);
      u = over(u, root(times(u, u).add(Ball.ONE, bits)).add(Ball.ONE, bits));
    }
    return sum(u, times(u, u).negate(), n -> 2 * n + 1, true).timesTwoTo(halvings);
  }

  /** erf(x) = 2/√π · exp(−x²) · (x + 2x³/3 + 4x⁵/15 + …), whose terms do not cancel. */
  Ball erf(Ball x) {
    Ball square = times(x, x);
    if (square.add(Ball.of(-bits), bits).sign() > 0) {
      // From 1 on, 1 − erf(x) is below exp(−x²).
      return Ball.of(x.sign()).add(exp(square.negate()).plusOrMinus(), bits);
    }
    if (square.top() > 16) {
      throw new Unsure("an argument is not known well enough");
    }
    Ball series = sum(x, square.timesTwoTo(1), n -> 2 * n + 1, false);
    return over(times(series, exp(square.negate())), root(pi())).timesTwoTo(1);
  }

  /** sin(x + turns · π/2). */
  Ball sin(Ball x, int turns) {
    if (x.top() > LARGEST_ANGLE
        || (x.radius().signum() > 0 && x.exponent() + x.radius().bitLength() > -3)) {
      return Ball.ONE.plusOrMinus();
    }
    Ball rest = x;
    int quadrant = turns;
    if (x.top() > 0) {
      Series finer = x.top() <= 8 ? this : new Series(bits + (int) x.top(), budget);
      Ball quarter = finer.pi().timesTwoTo(-1);
      BigInteger quarters = finer.over(x, quarter).nearestWhole();
      rest = x.add(finer.times(quarter, Ball.of(quarters)).negate(), finer.bits);
      quadrant += quarters.intValue();
    }
    // cos(r) = 1 − 2 sin²(r / 2).
    Ball angle = (quadrant & 1) == 0 ? rest : rest.timesTwoTo(-1);
    Ball sine = sum(angle, times(angle, angle).negate(), n -> 2 * n * (2 * n + 1), false);
    Ball value =
        (quadrant & 1) == 0 ? sine : Ball.ONE.add(times(sine, sine).timesTwoTo(1).negate(), bits);
    return (quadrant & 2) == 0 ? value : value.negate();
  }

  /**
   * The sum of first · stepⁿ / d, where d is the nth divisor alone, or the product of the first n.
   * Each term must be at most half of the one before, so that the last bounds the tail.
   */
  private Ball sum(Ball first, Ball step, LongUnaryOperator divisor, boolean isAlone) {
    Ball sum = first;
    Ball power = first;
    Ball term = first;
    for (long n = 1;
        !term.isZero() && term.top() > Math.max(first.top() - bits, -(1L << 59));
        n++) {
      power = times(power, step);
      term = power.divide(Ball.of(divisor.applyAsLong(n)), bits);
      power = isAlone ? power : term;
      sum = sum.add(term, bits);
    }
    return sum.add(term.plusOrMinus(), bits);
  }

  private void requireProgress(int halvings) {
    if (halvings > small + 12) {
      throw new Unsure("an argument is not known well enough");
    }
  }

  private Ball times(Ball a, Ball b) {
    budget.spend(costAt(bits));
    return a.multiply(b, bits);
  }

  private Ball over(Ball a, Ball b) {
    budget.spend(2 * costAt(bits));
    return a.divide(b, bits);
  }

  private Ball root(Ball a) {
    budget.spend(8 * costAt(bits));
    return a.sqrt(bits);
  }

  /**
   * The steps that one product counts for. A step is about as long as one of the plain denotation.
   */
  static long costAt(int bits) {
    return 6 + (long) bits * bits / 150_000 + bits / 100;
  }
}
