package sdpl.language.primitive;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TanhTest {
  @Test
  void itIsWithinSevenTenthsOfAUnitInTheLastPlace() {
    Random random = new Random(26);
    MathContext digits = new MathContext(40);
    for (int i = 0; i < 1500; i++) {
      double x = (random.nextBoolean() ? 21 : 0.5) * (2 * random.nextDouble() - 1);
      BigDecimal exact = BigDecimalMath.tanh(new BigDecimal(x), digits);
      assertThat(exact.subtract(new BigDecimal(Tanh.of(x))).abs().doubleValue())
          .as("at %s", x)
          .isLessThan(0.7 * Math.ulp(exact.doubleValue()));
    }
  }

  @Test
  void itKeepsItsLimitsAndItsSmallestArguments() {
    assertThat(
            DoubleStream.of(Double.NEGATIVE_INFINITY, -1e300, -0.0, 1e-310, 19.3, 19.999)
                .map(Tanh::of))
        .containsExactly(-1.0, -1.0, -0.0, 1e-310, 1.0, 1.0);
  }
}
