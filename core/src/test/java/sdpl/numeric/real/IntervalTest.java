package sdpl.numeric.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import sdpl.language.primitive.Scalar;

/**
 * The arithmetic of intervals, against exact decimals. One rounding the wrong way would fail these.
 */
class IntervalTest {
  private static final MathContext DIGITS = new MathContext(120);

  private static double someReal(Random random) {
    return Math.scalb(random.nextDouble() * 2 - 1, random.nextInt(12) - 6);
  }

  private static void assertHolds(Interval interval, BigDecimal truth) {
    assertThat(truth).isBetween(new BigDecimal(interval.low()), new BigDecimal(interval.high()));
  }

  @Property(seed = "22")
  void anOperationOnPointsHoldsTheExactResultWithinTwoDoubles(@ForAll Random random) {
    double x = someReal(random);
    double y = someReal(random);
    Map.of(
            "+",
                Map.entry(
                    Interval.of(x).add(Interval.of(y)), new BigDecimal(x).add(new BigDecimal(y))),
            "*",
                Map.entry(
                    Interval.of(x).multiply(Interval.of(y)),
                    new BigDecimal(x).multiply(new BigDecimal(y))),
            "/",
                Map.entry(
                    Interval.of(x).divide(Interval.of(y)),
                    new BigDecimal(x).divide(new BigDecimal(y), DIGITS)))
        .forEach(
            (sign, result) -> {
              assertHolds(result.getKey(), result.getValue());
              assertThat(result.getKey().width())
                  .as(x + sign + y)
                  .isLessThanOrEqualTo(2 * Math.ulp(result.getKey().abs().high()));
            });
  }

  @Property(seed = "23")
  void aPowerHoldsThatOfEachEnd(@ForAll Random random) {
    double x = someReal(random);
    double y = someReal(random);
    int n = random.nextInt(x * y > 0 ? 12 : 7) - (x * y > 0 ? 5 : 0);
    Interval power = Interval.of(x).hull(Interval.of(y)).power(n);
    assertHolds(power, new BigDecimal(x).pow(n, new MathContext(600)));
    assertHolds(power, new BigDecimal(y).pow(n, new MathContext(600)));
    assertThat(power.abs().high())
        .isCloseTo(
            Math.max(Math.abs(Math.pow(x, n)), Math.abs(Math.pow(y, n))), withinPercentage(1e-9));
  }

  @Property(seed = "24")
  void anAngleHoldsThoseOfItsCornersEvenAcrossTheCut(@ForAll Random random) {
    double[] ends = DoubleStream.generate(() -> someReal(random)).limit(4).toArray();
    Interval angle =
        new IntervalArithmetic(new ArrayList<>())
            .apply(
                Scalar.ATAN2,
                Interval.of(ends[0]).hull(Interval.of(ends[1])),
                Interval.of(ends[2]).hull(Interval.of(ends[3])));
    for (int corner = 0; corner < 4; corner++) {
      assertThat(Math.atan2(ends[corner % 2], ends[2 + corner / 2]))
          .isBetween(angle.low(), angle.high());
    }
  }
}
