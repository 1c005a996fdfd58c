package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.repl.testing.Cli;

/** Faults that came from a fact being kept twice, or in the wrong form. */
class ReviewTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          let f(a: real^n, b: real^m, c: real^k, d: real^l, e: real^p) = e; → real^p
          let g(v: real^n) = range(23); → real^23
          let h(A: (real^n)^m) = (transpose(A), range(7)); → (real^m)^n * real^7
          let k(v: real^n) = range(n + 1); → a type that depends on n
          """)
  void aTypeWithLengthsIsFoundByItsShape(String definition, String result) {
    assertThat(Cli.typing(definition).out()).endsWith(result + "\n");
  }

  @Test
  void deadCodeChangesNoDigit() {
    List<JsonNode> answers =
        Cli.answers(
            "letrec waste(y, n) = if n < 0.5 then y else waste(y * 0.5 + 1, n - 1)",
            "(grad[a](x. sin(x)) for a in range(40) / 7)",
            "(grad[a](x. let dead = waste(x, 30000) in sin(x)) for a in range(40) / 7)",
            "cos(range(40) / 7)");
    assertThat(answers.get(2).get("value"))
        .hasSize(40)
        .isEqualTo(answers.get(1).get("value"))
        .isEqualTo(answers.get(3).get("value"));
  }

  @Test
  void aNameIsTypesetAlikeInHtmlAndInLatex(@TempDir Path folder) throws IOException {
    Cli.typing(
        ":tree let x_1 = 1 in let x_bar_2 = x_1 in x_bar_2",
        ":export " + folder.resolve("a.tex"),
        ":export " + folder.resolve("a.html"));
    assertThat(Files.readString(folder.resolve("a.tex")))
        .contains("\\mathit{x}_{(1)}", "\\overline{\\mathit{x}}^{(2)}");
    assertThat(Files.readString(folder.resolve("a.html")))
        .contains("<i>x</i><sub>(1)</sub>", "<u>x</u><sup>(2)</sup>");
  }

  @Test
  void aRegionDropsWhatAnIncreasingFunctionImplies() {
    assertThat(Cli.lastAnswer(":formula grad[1](x. log(x) + log(cbrt(x)))").get("region"))
        .hasToString("[\"x > 0\"]");
  }
}
