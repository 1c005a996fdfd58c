package sdpl.language.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void parsesAsTheJdkDoes() {
    Random random = new Random(22);
    List<String> texts =
        new ArrayList<>(
            List.of(
                "2e23",
                "4.9e-324",
                "2.47e-324",
                "2.48e-324",
                "1.7976931348623158e308",
                "1.8e308",
                "9007199254740993",
                "1e-99999999999",
                "1e99999999999",
                "0e99999999999",
                ".5",
                "-0.1"));
    for (int i = 0; i < 20_000; i++) {
      texts.add(new BigInteger(1 + random.nextInt(90), random) + "e" + (random.nextInt(700) - 370));
    }
    assertThat(texts)
        .allSatisfy(
            text -> assertThat(Numbers.parse(text)).as(text).isEqualTo(Double.parseDouble(text)));
  }
}
