package sdpl.numeric.fast;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.failure.Failure;
import sdpl.language.syntax.Program;
import sdpl.testing.Agreement;
import sdpl.testing.Run;

/** The generator's tuples are short. These are long enough to be packed. */
class KernelsTest {
  private static final List<String> VECTORS =
      List.of(
          "# + #",
          "# - @",
          "@ - #",
          "# * #",
          "@ * #",
          "# / cosh(#)",
          "@ / cosh(#)",
          "tanh(#)",
          "sin(#)",
          "exp(sin(#))",
          "#^2",
          "cosh(#)^#",
          "relu(#)",
          "abs(#)",
          "max(#, @)",
          "min(#, cos(#))",
          "matvec(m, #)",
          "matvec(transpose((# * k for k in #)), #)",
          "conv((@, @), (#, @))",
          "concat(((@, @, @), (@, @, @)))",
          "(x * @ for x in #)",
          "scan[@, #](s, x. sin(s) * x)",
          "(if @ < 0.3 then # else #)",
          "grad[#](v. @)",
          "log(#)");
  private static final List<String> REALS =
      List.of(
          "sum(#)",
          "dot(#, #)",
          "maximum(#)",
          "minimum(#)",
          "logsumexp(#)",
          "#[4]",
          "snd(fst(#))",
          "@ * @",
          "sum(x * v[i] for (x, i) in ((@, 1), (@, 5)))");

  @Property(seed = "30", tries = 400)
  void packedVectorsMeanWhatFigureSevenSays(@ForAll Random random) {
    String source =
        "let m = ((sin(i * i + j) for j in range(6)) for i in range(6)) in grad[sin(range(1, 7) * "
            + (1 + random.nextInt(9))
            + ")](v. dot(v, "
            + expand('#', 2, random)
            + "))";
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Agreement.assertSame(Run.onTape(program), Run.denotation(program));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 15, 16, 17, 127, 128, 135, 1_100, 100_000})
  void aLoopOfAnyLengthTakesItsElementsInOrder(int n) {
    double[] squares = IntStream.range(0, n).mapToDouble(i -> (double) i * i).toArray();
    assertThat(Run.numbers("(i * i for i in range(" + n + "))")).isEqualTo(squares);
    assertThat(Run.numbers("scan[1, 2 * range(" + n + ") - 1](s, odd. s + odd)"))
        .isEqualTo(squares);
    assertThat(Run.numbers("grad[range(" + n + ")](v. sum(x^3 for x in (y for y in v)))"))
        .isEqualTo(Arrays.stream(squares).map(x -> 3 * x).toArray());
  }

  @Test
  void aLongTapeHasTheCosineOnEverySide() {
    double expected =
        IntStream.range(-20_000, 20_000).mapToDouble(i -> Math.cos(i + 0.3) * Math.cos(i)).sum();
    assertThat(
            Run.numbers("grad[0.3](x. sum(sin(i + x) * cos(i) for i in range(-20000, 20000)))")[0])
        .isCloseTo(expected, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sum(exp(3 * range(300)))                     | exp(711)
          sum(1e308 + 5e305 * range(300))              | 1e308 + 8e307
          sum(-1e308 - 5e305 * range(300))             | (-1e308) - 8e307
          sum(log(200 - range(300)))                   | log(0)
          maximum((range(6), (9, 1, 2, 3, 4, 9))[1])   | 9
          """)
  void aLongVectorFailsAtItsFirstBadElement(String source, String named) {
    assertThatThrownBy(() -> Run.numbers(source))
        .isInstanceOfSatisfying(
            Failure.class, failure -> assertThat(failure.message()).contains(named));
  }

  @Test
  void anExtremeIsOfItsOwnRowAlone() {
    assertThat(
            Run.numbers("(maximum(row) for row in ((i + j for j in range(6)) for i in range(3)))"))
        .containsExactly(5, 6, 7);
  }

  private static String expand(char hole, int depth, Random random) {
    if (depth == 0) {
      return hole == '#'
          ? (random.nextInt(4) == 0 ? "m[2]" : "v")
          : random.nextInt(4) == 0 ? "0.7" : "v[" + random.nextInt(6) + "]";
    }
    List<String> forms = hole == '#' ? VECTORS : REALS;
    return forms
        .get(random.nextInt(forms.size()))
        .chars()
        .mapToObj(
            c -> c == '#' || c == '@' ? expand((char) c, depth - 1, random) : Character.toString(c))
        .collect(joining("", "(", ")"));
  }
}
