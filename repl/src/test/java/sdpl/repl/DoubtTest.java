package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;

/** An answer is right, or it says that it may not be. */
class DoubtTest {
  /** An enclosure alone could never tell these from a near miss. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "cbrt(8) < 2",
        "log2(0.25) < -2",
        "log10(1000) < 3",
        "exp(1)^0 < 1",
        "exp(1)^1 < exp(1)",
        "(let h = 0.5 in 9^h) < 3",
        "(let n = 3 in 1.5^n) < 3.375"
      })
  void aTieIsProvenWhereTheValueIsAFraction(String comparison) {
    assertThat(Cli.answers(":exact " + comparison).get(0).get("status").asText())
        .isEqualTo("undefined");
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "1, 0, 2", "1, -1, 3", "0, 1, 0", "-1, 1, -1", "-1, 0, -2", "-1, -1, -3"})
  void theTrueAngleIsInTheRightQuadrant(int y, int x, int eighthsOfATurn) {
    assertThat(
            Cli.lastAnswer(":exact atan2(" + y + ", " + x + ") * 4 / pi").get("exact").asDouble())
        .isEqualTo(eighthsOfATurn);
  }

  @Test
  void theTrueSolutionNeedsNoLuckWithItsPivots() {
    assertThat(
            Cli.answers(":exact solve(((0, 0, 1), (0, 2, 1), (4, 1, 0)), (3, 7, 6))")
                .get(0)
                .get("exact")
                .valueStream()
                .map(JsonNode::asDouble))
        .containsExactly(1.0, 2.0, 3.0);
  }

  @Test
  void aNamedValueIsWorkedOutAgainWhereItsIntervalIsTooWide() {
    assertThat(
            Cli.answers("let lost = (1e20 + 1) - 1e20", ":bounds lost + 0 * x from 0 to 1")
                .get(1)
                .get("low")
                .asDouble())
        .isCloseTo(1, within(1e-9));
  }

  private static final List<String> CONSTANTS =
      List.of(
          "0.1",
          "1 / 3",
          "0.1 * 0.1 / 2",
          "cos(1e-8)",
          "sqrt(2)",
          "1e16 + 1",
          "exp(1e-20)",
          "pi / 2");
  private static final List<String> USES =
      List.of(
          "3 * @ - 1",
          "1e16 * (1 - @)",
          "if 3 * @ < 1 then 0 else 1",
          "tan'(@)",
          "grad[@](x. abs(x - @))",
          "1 / (@ - 0.1)",
          "grad[@](x. log(1 + x * 1e-18) * 1e18)");
  private static final List<String> BODIES =
      List.of(
          "logsumexp(x, x)",
          "(exp(x) - 1) / x",
          "atan(1 / x)",
          "x * sin(x)",
          "sqrt(x * x + 1) - x",
          "log(1 + exp(x))",
          "tanh(x)");
  private static final List<String> POINTS = List.of("1e16", "1e-9", "1e-200", "0.7", "30", "1e8");

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Property(seed = "23", tries = 60)
  void namingAClosedSubtermChangesNoVerdict(@ForAll Random random) {
    String constant = pick(CONSTANTS, random);
    String use = pick(USES, random);
    JsonNode inline = Cli.lastAnswer(use.replace("@", "(" + constant + ")"));
    JsonNode named = Cli.lastAnswer("let c = " + constant, use.replace("@", "c"));
    for (String field : List.of("status", "value", "checked", "exact")) {
      assertThat(named.get(field))
          .as(field + " of " + use + " at " + constant)
          .isEqualTo(inline.get(field));
    }
  }

  @Property(seed = "24", tries = 60)
  void eachViewEndsInTheTrueValueOrWarns(@ForAll Random random) {
    String term = "grad[" + pick(POINTS, random) + "](x. " + pick(BODIES, random) + ")";
    JsonNode exact = Cli.lastAnswer(":exact " + term);
    Assume.that(exact.has("exact"));
    double truth = exact.get("exact").asDouble();
    for (String view : List.of(":explain ", ":adjoints ", ":tangents ", ":reduce ", ":tree ")) {
      JsonNode answer = Cli.lastAnswer(view + term);
      if (answer.get("status").asText().equals("ok") && !answer.has("warning")) {
        assertThat(lastNumber(view + term))
            .as(view + term)
            .isCloseTo(truth, within(1e-6 * Math.abs(truth) + 1e-300));
      }
    }
  }

  private static double lastNumber(String input) {
    JsonNode answer = Cli.lastAnswer(input);
    JsonNode lines = answer.path("lines");
    if (input.startsWith(":adjoints")) {
      return lines.get(0).get("adjoint").asDouble();
    }
    return (input.startsWith(":tangents")
            ? lines.get(lines.size() - 1).get("tangent").get(0)
            : answer.get("value"))
        .asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          grad[range(50) / 7](v. sum(sin(v) * v)); right; false
          hessian[range(20) / 7](v. sum(exp(v) * v) * sum(v)); right; false
          tan'(pi / 2); undecided; true
          sqrt(2)^2 > 2; undecided; true
          1e20 * log(1 + 1e-20); wrong; true
          fold[0, range(100000)](s, i. s + sin(i)); no; false
          """)
  void anAnswerSaysWhetherItWasChecked(String term, String checked, boolean warns) {
    JsonNode answer = Cli.lastAnswer(term);
    assertThat(answer.get("checked").asText()).isEqualTo(checked);
    assertThat(answer.has("warning")).isEqualTo(warns);
  }
}
