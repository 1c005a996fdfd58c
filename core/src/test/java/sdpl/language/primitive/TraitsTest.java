package sdpl.language.primitive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import sdpl.base.failure.Failure;
import sdpl.language.value.Values;
import sdpl.run.truth.Outcome;
import sdpl.testing.Run;

/** What a row says of its primitive is true, and nothing that is true is left off it. */
class TraitsTest {
  private static final List<String> ARGUMENTS =
      List.of(
          "3",
          "-3",
          "0",
          "2, 3",
          "-2, 0",
          "0, -2",
          "2, 2",
          "(2, 3), (5, 7)",
          "((2, 3), (5, 7))",
          "((2, 3), (4, 6)), (5, 7)",
          "(2, 2)",
          "(2, 3), 1",
          "(2, 3), 5",
          "2.5");

  @ParameterizedTest
  @EnumSource(Scalar.class)
  void anIncreasingFunctionSaysSo(Scalar function) {
    double[] values =
        DoubleStream.of(-5, -2, -0.7, -0.1, 0.1, 0.7, 1.2, 2, 5)
            .filter(x -> function.domainOfX(0).contains(x))
            .map(x -> function.unchecked(x, 0))
            .toArray();
    boolean rises = IntStream.range(1, values.length).allMatch(i -> values[i - 1] < values[i]);
    assertThat(function.has(Trait.INCREASING))
        .isEqualTo(rises && !function.isBinary() && !function.has(Trait.INTERNAL));
  }

  @TestFactory
  Stream<DynamicTest> theOtherTraitsShowOnExamples() {
    return PrimitiveTable.names().stream()
        .map(name -> dynamicTest(name, () -> checkOnExamples(name)));
  }

  private static void checkOnExamples(String name) {
    Primitive primitive = PrimitiveTable.named(name).orElseThrow();
    List<Outcome> outcomes = new ArrayList<>();
    for (String argument : ARGUMENTS) {
      try {
        outcomes.add(Run.onTape(Run.program(name + "(" + argument + ")")));
      } catch (Failure illTyped) {
        assertThat(illTyped.kind()).isEqualTo(Failure.Kind.ERROR);
      }
    }
    assertThat(outcomes).isNotEmpty();
    assertThat(primitive.has(Trait.TOTAL))
        .isEqualTo(outcomes.stream().allMatch(each -> each.value() != null));
    assertThat(primitive.has(Trait.KINK))
        .isEqualTo(
            outcomes.stream()
                .anyMatch(
                    each ->
                        each.failure() != null && each.failure().fullMessage().contains("kink")));
    if (primitive.has(Trait.POLYNOMIAL)) {
      // Of whole numbers it makes whole numbers, and of 2.5 it makes quarters at worst.
      assertThat(
              outcomes.stream()
                  .filter(each -> each.value() != null)
                  .flatMapToDouble(each -> Arrays.stream(Values.numbers(each.value()))))
          .allMatch(number -> 4 * number % 1 == 0);
    }
  }
}
