package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Screen;

class ViewsTest {
  private static final String DEFINITIONS =
      "let rate = 0.123456789\nletrec p(x, n) = if n < 0.5 then rate else x * p(x, n - 1)\n";
  private static final List<String> VIEWS =
      List.of(
          ":tree grad[1.1](x. p(x, 30))",
          ":node 2",
          ":stats",
          ":typing",
          ":trace",
          ":reverse",
          ":adjoints",
          ":formula",
          ":check",
          ":approx",
          ":tree p(1.1, 40) + log(0)",
          ":jacobian [1, 2, 3, 4, 5, 6, 7, 8, 9](v. sin(v) * sum(v))",
          ":plot 1000 * sin(x), tan",
          ":approx p(1, x) from 0 to 9",
          ":rule S-App",
          ":help commands",
          ":env",
          ":step grad[1.1](x. p(x, 3))",
          "goto 20",
          "end",
          "quit");

  @ParameterizedTest
  @CsvSource({"60, false", "80, false", "80, true", "132, false"})
  void everyViewFitsTheWidth(int width, boolean ascii) {
    String out = run(new Screen(width, ascii, false), ascii ? "--ascii" : "--no-color");
    assertThat(out.lines())
        .allSatisfy(line -> assertThat(Glyphs.width(line)).as(line).isLessThanOrEqualTo(width));
    assertThat(out.chars().allMatch(c -> c < 128)).isEqualTo(ascii);
  }

  @Test
  void aTwentyColumnScreenStillGetsEveryAnswer() {
    assertThat(run(new Screen(20, false, false), "--no-color"))
        .doesNotContain("error")
        .contains("agree.");
  }

  @Test
  void colourMarksTheRedexAndTellsTheTwoEvaluationsApart() {
    assertThat(
            Cli.piping(":tree grad[1](x. x * 2 + 1)".getBytes(UTF_8), new Screen(80, false, true))
                .out())
        .contains("\033[34;1mE-Rd\033[0m", "\033[35;1mS-Rd\033[0m", "\033[4;33mx * 2\033[0m + 1");
  }

  @Test
  void aFoldedTreeSaysHowToOpenItAndAFailedOneReachesItsFailure() {
    assertThat(Cli.typing(DEFINITIONS, ":set detail full", ":tree p(1, 300)").out())
        .hasLineCount(55)
        .contains("[+", ":node N");
    assertThat(
            Cli.typing("letrec f(n) = if n < 0.5 then log(n) else 1 + f(n - 1)", ":tree f(300)")
                .out())
        .contains("⋮", "log(n) ⇒ ? ✗", "in 294 more calls, in f(300)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "linear"})
  void tracesAndTheirReversesCanBePastedBack(String strategy) {
    String term = "let t1 = 3 in t1.rd[t1](x. let t1 = x * t1 in rate * t1^2)";
    JsonNode entry =
        Cli.lastAnswer(DEFINITIONS, ":set reverse " + strategy, ":reverse " + term)
            .get("differentiations")
            .get(0);
    double expected = 3 * 0.123456789 * 2 * 9 * 3;
    assertThat(entry.get("strategy").asText()).isEqualTo(strategy);
    assertThat(Cli.lastAnswer(entry.get("reverse").asText()).get("value").asDouble())
        .isCloseTo(expected, within(1e-12));
    assertThat(
            Cli.lastAnswer(
                    "3.rd[3]("
                        + entry.get("variable").asText()
                        + ". "
                        + entry.get("trace").asText()
                        + ")")
                .get("value")
                .asDouble())
        .isCloseTo(expected, within(1e-12));
    String shown =
        Cli.typing(
                DEFINITIONS,
                ":set reverse " + strategy,
                ":set lines off",
                ":set detail full",
                ":reverse " + term)
            .out()
            .replaceAll("(?s).* nodes:\n|⇒.*", "");
    assertThat(Cli.lastAnswer(DEFINITIONS, shown).get("value").asDouble())
        .isCloseTo(expected, within(1e-12));
  }

  @Test
  void namesAreTheSameInEveryView() {
    String term = " grad[2](x. sin(cos(x) * x) + exp(x))";
    String trace =
        Cli.lastAnswer(":trace" + term).get("differentiations").get(0).get("trace").asText();
    assertThat(
            Cli.lastAnswer("1 + 2 + 3", ":tree" + term)
                .get("derivation")
                .get(3)
                .get("judgment")
                .asText())
        .endsWith("~> " + trace);
  }

  @Test
  void aValueThatWasRedefinedIsNotShownByItsName() {
    assertThat(
            Cli.typing("let a = 2", "let f(x) = a * x", ":trace f'(1)", "let a = 3", ":trace f'(1)")
                .out())
        .containsSubsequence("  a * x\n", "  2 * x\n");
  }

  @Test
  void matricesHaveARowForEachOutputAtAnyType() {
    assertThat(Cli.lastAnswer(":jacobian [2, ((), 3)](a, (_, b). (a * b, (), b))").get("matrix"))
        .hasToString("[[3,2],[0,1]]");
    assertThat(Cli.lastAnswer(":hessian [2, 3](v. (v[0]^2 * v[1], v[1]^2))").get("matrix"))
        .hasToString("[[6,4],[4,0],[0,0],[0,2]]");
    assertThat(Cli.lastAnswer(":jacobian [-1](x. let y = log(x) in ())").get("status").asText())
        .isEqualTo("undefined");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "sin from -9 to 9; 1",
        "1 / x from -1 to 1.01; 2",
        "tan; 5",
        "round(x) from 0.01 to 3; 4",
        "log(x^2 - 1); 2",
        "tanh(1000 * x) from -1 to 1.01; 1"
      })
  void plotsBreakAtGapsJumpsAndPolesOnly(String curve, int pieces) {
    assertThat(Cli.lastAnswer(":plot " + curve).get("curves").get(0).get("pieces")).hasSize(pieces);
  }

  @Test
  void aPoleIsClippedAndAPeakIsNot() {
    assertThat(Cli.lastAnswer(":plot 1 / x^2 from -1 to 1.01").get("high").asDouble())
        .isLessThan(1000);
    assertThat(Cli.lastAnswer(":plot 1 / x^4, sin").get("high").asDouble()).isLessThan(5);
    assertThat(Cli.lastAnswer(":plot tan from 0 to pi").get("high").asDouble()).isLessThan(50);
    assertThat(Cli.lastAnswer(":plot exp(-1000 * x^2)").get("high").asDouble())
        .isGreaterThanOrEqualTo(1);
    assertThat(Cli.lastAnswer(":plot exp(-(x - 0.3)^2) from -200 to 200").get("high").asDouble())
        .isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grad[1](x. sin(1000 * x))",
        "grad[1e-5](x. 1 / x)",
        "grad[1e-12](x. 1 + x)",
        "exp'(50)",
        "1e6.fd[2](log)"
      })
  void finiteDifferencesAreWithinTheirEstimate(String term) {
    JsonNode check = Cli.lastAnswer(":check " + term);
    double exact = check.get("operational").asDouble();
    assertThat(check.get("differences").get("value").asDouble())
        .isCloseTo(exact, within(10 * check.get("differences").get("error").asDouble()))
        .isCloseTo(exact, withinPercentage(0.1));
  }

  @Test
  void aKinkIsFoundWhateverTheSeed() {
    assertThat(
            Cli.answers(
                ":jacobian [0](x. (x, abs(x)))",
                ":hessian [1, 0](a, b. a * a + relu(b) * b)",
                "0.rd[0](abs)"))
        .allMatch(answer -> answer.get("message").asText().contains("this is a kink."));
  }

  @Test
  void aBooleanTermCanUseTopLevelFunctions() {
    assertThat(Cli.lastAnswer(DEFINITIONS, ":approx p(2, 1) < 1").get("least").asInt())
        .isEqualTo(2);
    assertThat(
            Cli.lastAnswer(Cli.lastAnswer(DEFINITIONS, ":core p(2, 1) < 1").get("term").asText())
                .get("value")
                .asBoolean())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "sin''(1); true",
        "log'(-1); true",
        "(1, 2).fd[3, 4](a, b. (a * b, a / b)); true",
        "grad[0](x. if x == 0 then 0 else x); false",
        "grad[0](x. if x <= 0 then 0 else x^2); true",
        "grad[0](x. if x <= 0 then 0 else 1); false"
      })
  void checkGivesItsVerdict(String term, boolean agree) {
    assertThat(Cli.lastAnswer(":set comparisons total", ":check " + term).get("agree").asBoolean())
        .isEqualTo(agree);
  }

  @Test
  void onlyATieThatADerivativeDependsOnIsWarnedOf() {
    assertThat(
            Cli.answers(
                    ":set comparisons total",
                    "letrec p(x, n) = if n == 0 then 1 else x * p(x, n - 1)",
                    "grad[2](x. p(x, 3))",
                    "grad[0](n. p(2, n))",
                    ":tree")
                .stream()
                .map(answer -> answer.has("warning")))
        .containsExactly(false, false, false, true, true);
  }

  @Test
  void approximantsBoundTopLevelFunctionsToo() {
    assertThat(
            Cli.answers(DEFINITIONS, ":approx 1", ":approx p(2, 3)", ":approx p(1, 3000)").stream()
                .skip(2)
                .map(answer -> answer.get("least").asInt()))
        .containsExactly(0, 4, 3001);
  }

  private static String run(Screen screen, String flag) {
    return Cli.piping((DEFINITIONS + String.join("\n", VIEWS)).getBytes(UTF_8), screen, flag).out();
  }
}
