package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;

/** What newcomers type, and what they are told. */
class AdviceTest {
  private static List<JsonNode> after(String... inputs) {
    String[] all =
        Stream.concat(
                Stream.of(
                    "let f(x) = x^2 * sin(x)",
                    "let v = (1, 2, 3)",
                    "let A = ((1, 2), (3, 4))",
                    "let g(x, y) = x * y"),
                Stream.of(inputs))
            .toArray(String[]::new);
    return Cli.answers(all).subList(4, all.length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          lambda x: x * x; let h(x) = x * x
          let h(x) = x sin(x); let h(x) = x * sin(x)
          let h = fun x -> x * x; let h(x) = x * x
          d/dx x^2; :formula grad[2](x. x^2)
          df/dx; :formula f'
          derivative(f, 2); f'(2)
          grad f 2; f'(2)
          grad[x = 2](x^2); grad[2](x. x^2)
          f'(x); :formula f'
          for i in range(3): print(i); (i for i in range(3))
          explain f'(2); :explain f'(2)
          :plot f' 0 2; :plot f' from 0 to 2
          :adjoints g; :adjoints g'(2, 3)
          :formula x^2 * sin(x); :formula grad[2](x. x^2 * sin(x))
          let twice(k, x) = k(k(x)); let twice(k: real -> real, x) = k(k(x))
          let h(x: float) = x; let h(x: real) = x
          map(f, v); (f(x) for x in v)
          let h(x) = x if x > 0 else 0; let h(x) = if x > 0 then x else 0
          let h(x) = x > 0 ? x : 0; let h(x) = if x > 0 then x else 0
          A.T; transpose(A)
          g''(1, 2); hessian[1, 2](g)
          :hessian g; :hessian [2, 3](g)
          :plot y = x^2; :plot x^2
          :plot f x; :plot f(x)
          let rec fact n = 1; let rec fact(n) = 1
          """)
  void aMendIsOfferedAndItRuns(String typed, String mend) {
    assertThat(after(mend).get(0).get("status").asText()).isEqualTo("ok");
    assertThat(after(typed).get(0).get("message").asText()).endsWith("\nTry: " + mend);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lambda x: x * y",
        "import numpy as np",
        ":next",
        "sin(1 ; 2)",
        ":plot nope(x) 0 1",
        ":hessian nope"
      })
  void whatWouldFailTooIsNotOffered(String typed) {
    assertThat(after(typed).get(0).get("message").asText())
        .doesNotContain("Try:", "Did you mean", "still open");
  }

  @Test
  void aTransposeDoesNotSwallowTheNextInput() {
    assertThat(after("A.T", "1 + 1").get(1).get("value").asInt()).isEqualTo(2);
  }

  @Test
  void aFormulaChoosesItsPoint() {
    assertThat(after(":formula f'", ":formula f'(x)", ":formula asin'", ":formula g'"))
        .map(answer -> answer.get("chosen").asText())
        .containsExactly("f'(2)", "f'(2)", "asin'(0.3)", "g'(2, 3)");
  }

  @Test
  void helpExplainsWordsAfterCommands() {
    assertThat(Cli.typing(":help adjoint").out()).startsWith(":adjoints").contains("t_bar");
    assertThat(Cli.answers(":help seed", ":help φ", ":help fold", ":help tape"))
        .allMatch(answer -> answer.get("status").asText().equals("ok"));
  }

  @ParameterizedTest
  @ValueSource(strings = {":play", ":help language", ":help commands"})
  void aListFitsOnOneScreen(String input) {
    assertThat(Cli.typing(":set width 80", input).out().lines())
        .hasSizeLessThan(24)
        .allMatch(line -> line.length() <= 80);
  }
}
