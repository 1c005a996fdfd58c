package sdpl.language.primitive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.util.FastMath;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-15, 0.002, 1, 30, 760})
  void itGivesTheDoublesOfFastMath(double reach) {
    DoubleStream arguments =
        DoubleStream.concat(
            DoubleStream.of(0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, 699.999, -699.999),
            new Random(26).doubles(200_000, -reach, reach));
    assertThat(arguments.filter(x -> Double.compare(Exp.of(x), FastMath.exp(x)) != 0)).isEmpty();
  }
}
