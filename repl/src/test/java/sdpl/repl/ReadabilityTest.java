package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.limit.Budget;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Replay;

/** The views that a student sees first, on a terminal of 80 by 24. */
class ReadabilityTest {
  private static final String POWER = "letrec p(x, n) = if n < 0.5 then 1 else x * p(x, n - 1)";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          let f(x) = x * sin(x); f'(2)
          let f(x) = exp(-x * x) / 2; f'(0.3)
          let f(x) = 1 / (1 + exp(-x)); f'(0.7)
          let f(x) = log(x * x + 1) * cos(x); f'(1.5)
          let f(x) = sqrt(1 + x^2) - tanh(x); f'(0.5)
          let f(x) = 3 * x^2 + 2 * x; f'(4)
          let f(x) = let y = x * x in y * sin(y) + y; f'(1.1)
          let f(x) = if x < 0 then 0 else x * x * sin(x) + 1; f'(2)
          let f(x) = if x * x > 2 then log(x) * x else exp(x); f'(3)
          let f(a, b) = a * b + sin(a) * b; f'(2, 5)
          let f(a, b) = log(a) + a * b - sin(b); f'(2, 5)
          let f(a, b) = if a < b then a * exp(b) + a / b else a; f'(0.3, 0.7)
          let f(weight, bias) = (weight * 1.5 + bias - 2.25)^2; f'(0.123, 0.456)
          letrec h(x) = if x > 2 then x * x else h(2 * x); h'(1.5)
          letrec h(x) = if x > 1 then sin(x) * h(x - 1) else x * x; h'(1.5)
          letrec h(x) = if x < 1 then exp(x) else x * h(x / 2) + 1; h'(1.7)
          letrec p(x, n) = if n < 0.5 then 1 else x * p(x, n - 1); grad[2](x. p(x, 1))
          letrec p(x, n) = if n < 0.5 then x else sin(p(x, n - 1)) * x; p'(2, 1)
          """)
  void aFirstDerivativeFitsOneScreen(String definition, String term) {
    for (String command : List.of(":tree ", ":explain ", ":reverse ")) {
      assertFits(definition, command + term);
    }
  }

  @Test
  void soDoASecondDerivativeAndAFourthPower() {
    assertThat(assertFits("let c(x) = x * x * x", ":explain c''(2)"))
        .contains("R(C₁) is arithmetic too", "c''(x) is 6 * x everywhere");
    assertThat(assertFits(POWER, ":explain grad[2](x. p(x, 4))"))
        .doesNotContain("fst", "snd", "n - 1", "+ 0", "_r");
  }

  @Test
  void aBriefTreeKeepsItsNumbersAndEachStepOpens() {
    String out = Cli.typing("let f(x) = x * sin(x)", ":tree f'(2)", ":node 11", ":node 3").out();
    assertThat(out)
        .contains(
            "11  └─ E-Let  ⊢ 1.R[2](x. C) ⇒ 0.0770037537314 [+146]",
            "Step 11: E-Let",
            "Go back through C",
            "Step 3: E-Val");
  }

  @Test
  void jsonIsTheSameAtEachDetail() {
    List<JsonNode> answers =
        Cli.answers(
            ":set detail brief",
            ":tree grad[2](x. x * x)",
            ":reverse",
            ":set detail full",
            ":tree",
            ":reverse");
    assertThat(answers.subList(1, 3)).isEqualTo(answers.subList(4, 6));
  }

  @Test
  void aBriefWalkSkipsTheBookkeepingAndGoesBackTheSameWay() {
    assertThat(
            Cli.answers(
                    ":set detail brief",
                    ":step grad[2, 5](a, b. a * b)",
                    "next",
                    "next",
                    "next",
                    "next",
                    "back",
                    "back",
                    "back")
                .stream()
                .skip(1)
                .map(answer -> answer.get("node").asInt()))
        .containsExactly(1, 2, 16, 17, 17, 16, 2, 1);
  }

  @Test
  void aBriefQuizAsksOnlyForTheValueOfTheReverse() {
    assertThat(
            Cli.typing(
                    ":set detail brief",
                    ":quiz grad[3](x. x * x)",
                    "E-Rd",
                    "S-Rd",
                    "S-Op",
                    "x * x",
                    "1.R[3](x. x * x)",
                    "R-Op",
                    "R-Pair",
                    "R-Var",
                    "R-Var",
                    "6")
                .out())
        .endsWith("Score: 10 of 10.\n");
  }

  @Test
  void aTranscriptMatchesAnyDetailUnlessItSetsOne() {
    for (String detail : List.of("brief", "full")) {
      List<String> lines = new ArrayList<>(List.of("sdpl> :tree grad[2](x. x * x * x)"));
      lines.addAll(
          Cli.typing(":set detail " + detail, ":tree grad[2](x. x * x * x)")
              .out()
              .lines()
              .skip(1)
              .toList());
      assertThat(replay(lines).mismatches()).isEmpty();
      String other = detail.equals("full") ? "brief" : "full";
      lines.addAll(0, List.of("sdpl> :set detail " + other, "detail is " + other));
      assertThat(replay(lines).mismatches()).hasSize(1);
    }
  }

  @Test
  void theStoryOfAnUndefinedTermEndsAtTheFailure() {
    assertThat(Cli.typing(":explain grad[2](x. log(x - 3))").out())
        .containsPattern("t1 = x - 3 +-1\n +out = log\\(t1\\) +no value\n")
        .contains("undefined: log(-1)");
  }

  @Test
  void aLongReductionFoldsAndAnEndlessOneStops() {
    assertThat(Cli.typing(POWER, ":reduce p(1, 200)").out())
        .containsPattern("⋮ [0-9,]+ steps")
        .endsWith("→ 1\n");
    assertThat(Cli.lastAnswer(":reduce letrec l(x): real = l(x) in l(0)").get("status").asText())
        .isEqualTo("limit");
  }

  @Test
  void tangentsHaveAColumnForEachDirection() {
    assertThat(
            Cli.lastAnswer(":tangents grad[2, 5](a, b. a * b)").get("lines").get(2).get("tangent"))
        .hasToString("[5,2]");
    assertThat(
            Cli.lastAnswer(":tangents 1.fd[2](x. (x * x, x))").get("lines").get(2).get("tangent"))
        .hasToString("[4,1]");
  }

  @Test
  void anExportIsOfTheLastViewWhateverThatIs(@TempDir Path folder) throws IOException {
    Cli.typing(
        ":tree 1 + 2",
        ":rule S-Rd",
        ":export " + folder.resolve("rule.tex"),
        ":step grad[1](Δ. Δ + Δ)",
        "goto 4",
        "clauses",
        ":export --fragment " + folder.resolve("clauses.tex"));
    assertThat(Files.readString(folder.resolve("rule.tex")))
        .contains("S-Rd")
        .doesNotContain("E-Add");
    assertThat(Files.readString(folder.resolve("clauses.tex")))
        .contains("R-Add", "\\Delta")
        .doesNotContain("documentclass", "U+");
  }

  private static Replay replay(List<String> lines) {
    return Replay.of("", null, lines, Cli.session(Budget.UNLIMITED), Budget.UNLIMITED);
  }

  private static String assertFits(String definition, String view) {
    String out =
        Cli.piping((definition + "\n" + view + "\n").getBytes(UTF_8), new Screen(80, false, false))
            .out();
    assertThat(out.lines().skip(1).toList())
        .as(out)
        .hasSizeBetween(4, 24)
        .allMatch(line -> line.length() <= 80 && !line.contains("…") && !line.contains("is long"));
    return out;
  }

  @Test
  void aStoryClaimsOnlyWhatHolds() {
    assertThat(Cli.typing(":explain tan'(2)").out()).contains("where cos(x) < 0");
    assertThat(Cli.typing(":explain 3.rd[1](x. x * x)").out())
        .contains("the derivative times the seed is 6 * x");
  }
}
