package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.repl.testing.Cli;

class TransformingTest {
  private static final List<String> PROGRAM =
      List.of(
          "let scale = 1.5",
          "letrec h(x) = if x > 2 then x * x else h(2 * x)",
          "letrec power(x, n) = if n < 0.5 then scale else x * power(x, n - 1)",
          "let g(v: real^3) = sum(h(x)^2 for x in v) + power(v[0], 3)");

  private static String[] after(List<String> first, String... more) {
    return Stream.concat(first.stream(), Stream.of(more)).toArray(String[]::new);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"h'; (1.5)", "h''; (0.75)", "power'; (2, 3)", "g'; (1.25, 3, 0.75)"})
  void theDefinitionsNeedNothingElseWhetherPastedOrSaved(
      String function, String point, @TempDir Path folder) {
    JsonNode expected = Cli.lastAnswer(after(PROGRAM, function + point)).get("value");
    Path file = folder.resolve("saved.txt");
    JsonNode answer = Cli.lastAnswer(after(PROGRAM, ":transform " + function));
    List<String> definitions = new ArrayList<>();
    answer.get("definitions").forEach(input -> definitions.add(input.asText()));
    String call = answer.get("function").asText() + point;
    assertThat(definitions).noneMatch(input -> input.matches("(?s).*('|\\b(rd|fd|grad)\\[).*"));
    assertThat(Cli.lastAnswer(after(definitions, call)).get("value")).isEqualTo(expected);
    Cli.typing(after(PROGRAM, ":set width 40", ":transform " + function, ":export " + file));
    assertThat(Cli.lastAnswer(":load " + file, call).get("value")).isEqualTo(expected);
  }

  /** The derivative of the sine is the cosine that the function has already. */
  @ParameterizedTest
  @CsvSource({"sin(x) * cos(x)", "let c = cos(x) in if c > 0 then sin(x) else x"})
  void aLineIsUsedAgainEvenFromInsideABranch(String body) {
    assertThat(Cli.lastAnswer("let f(x) = " + body, ":transform f'").get("definitions").toString())
        .containsOnlyOnce("cos(");
  }

  @Test
  void aTermAsItIsPrintedCanBePastedBack() {
    String shown = Cli.lastAnswer(after(PROGRAM, ":transform power'(2, 3)")).get("term").asText();
    assertThat(Cli.lastAnswer(shown).get("value")).hasToString("[18,0]");
    String lines =
        Cli.typing(after(PROGRAM, ":transform power'(2, 3)"))
            .out()
            .lines()
            .skip(PROGRAM.size())
            .collect(Collectors.joining("\n"));
    assertThat(Cli.lastAnswer(lines).get("value")).hasToString("[18,0]");
  }

  @Test
  void nothingIsEvaluated() {
    assertThat(
            Cli.lastAnswer("letrec spin(x) = spin(x)", ":transform spin'(log(0))")
                .get("term")
                .asText())
        .contains("spin_rev", "log(0)");
  }

  @Test
  void theCheckHasARowForIt() {
    assertThat(Cli.lastAnswer(after(PROGRAM, ":check h'(1.5)")).get("transformed").asDouble())
        .isEqualTo(12);
  }
}
