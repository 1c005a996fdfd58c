package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Cli;

class SteppingTest {
  private static final String TOTAL = "letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)";

  @Test
  void stepsHaveTheNumbersAndRulesOfTheTree() {
    JsonNode tree = Cli.lastAnswer(TOTAL, ":tree total'(1)").get("derivation");
    List<JsonNode> steps =
        Cli.answers(TOTAL, ":step total'(1)", "next\n".repeat(tree.size() - 1) + "quit");
    assertThat(IntStream.range(0, tree.size()))
        .allSatisfy(
            i -> {
              assertThat(steps.get(i + 1).get("node").asInt()).isEqualTo(i + 1);
              assertThat(steps.get(i + 1).get("rule")).isEqualTo(tree.get(i).get("rule"));
            });
  }

  @Test
  void eachCommandMovesAsItSays() {
    List<JsonNode> steps =
        Cli.answers(
            TOTAL,
            ":step total(2)",
            "next",
            "",
            "n",
            "over",
            "back",
            "out",
            "until total",
            "",
            "until E-Add",
            "goto 4",
            "end",
            "next",
            "goto 1",
            "back",
            "nonsense",
            "quit",
            "1 + 1");
    assertThat(steps.stream().skip(1).map(step -> step.path("node").asInt()))
        .containsExactly(1, 2, 3, 4, 6, 5, 6, 11, 21, 28, 4, 33, 33, 1, 1, 0, 0, 0);
    assertThat(steps.get(steps.size() - 1).get("value").asInt()).isEqualTo(2);
  }

  @Test
  void goingBackIsExact() {
    List<JsonNode> steps = Cli.answers(":step sin''(1)", "goto 6", "end", "goto 7", "back");
    assertThat(steps.get(4)).isEqualTo(steps.get(1));
  }

  @Test
  void aProgramThatNeverEndsCanBeStepped() {
    assertThat(
            Cli.lastAnswer(":step letrec f(x): real = f(x + 1) in f(0)", "goto 5000")
                .get("node")
                .asInt())
        .isEqualTo(5000);
  }

  @Test
  void showsThePhasesTheGrowingTraceAndTheClauses() {
    assertThat(
            Cli.typing(
                    ":step grad[1](x. sin(x) * grad[x](y. y + y))",
                    "until S-Rd",
                    "",
                    "until S-Add",
                    "clauses",
                    "next",
                    "out",
                    "end")
                .out())
        .containsSubsequence(
            "tracing, at depth 1",
            "tracing, at depth 2",
            "building R(C), at depth 2",
            "Clause 1 of 3: R-Add",
            "Clause 2 of 3: R-Var",
            "evaluating R(C)");
    assertThat(Cli.typing(":step grad[1](x. sin(x) * x * x)", "goto 9").out())
        .contains("C    let t1 = sin(x) in …");
  }

  @Test
  void saysWhyItStopsShort() {
    assertThat(Cli.typing(":step abs'(0)", "until E-Add").out())
        .containsSubsequence("No later step uses E-Add", "undefined: abs(0)", "this is a kink");
  }

  @Test
  void theQuizExplainsAndScores() {
    assertThat(
            Cli.typing(
                    ":quiz sin(1) + 2",
                    "E-Add",
                    "no rule",
                    "e-op",
                    "0.8415",
                    "hint",
                    "E-Add",
                    "2.84",
                    "1")
                .out())
        .containsSubsequence(
            "E-Add would need a sum of two values",
            "there is no rule",
            "✓",
            "✓",
            "Hint:",
            "✓",
            "✗ It is 2.84147098481",
            "Score: 3 of 5.",
            "1 : real");
    assertThat(Cli.typing(":quiz log(0)", "E-Op", "undefined").out()).endsWith("Score: 2 of 2.\n");
  }

  @Test
  void theQuizAsksForTracesWithAnyNamesAndWaitsDuringHelp() {
    assertThat(
            Cli.typing(
                    ":quiz x = 3 |- x * x + x ~>",
                    "S-Ctx",
                    ":rule S-Op",
                    "S-Op",
                    "x * x",
                    ":help quiz",
                    "E-Op",
                    "9",
                    "S-Add",
                    "t1 + x",
                    "let mine = x * x in mine + x")
                .out())
        .contains("S-Op, Figure 4", "what is the trace?")
        .endsWith("Score: 8 of 8.\n");
  }

  @Test
  void theQuizAsksForTheClausesOfR() {
    assertThat(
            Cli.typing(
                    ":quiz 1.rd[3](x. x + x) ~>",
                    "S-Rd",
                    "S-Add",
                    "x + x",
                    "1.R[3](y. y + y)",
                    "R-Add",
                    "R-Var",
                    "R-Const")
                .out())
        .contains("which clause of R applies?")
        .endsWith("Score: 6 of 7.\n");
  }
}
