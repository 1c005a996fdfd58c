package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.repl.session.Session;
import sdpl.repl.testing.Cli;
import sdpl.repl.transcripts.Replay;

/** The views that rest on enclosures. */
class EnclosedViewsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          tanh'' from -3 to 3; -0.769800358919501; 0.769800358919501
          sin(400 * pi * x) from 0 to 1; -1; 1
          exp(-1e6 * (x - 0.013)^2) from -5 to 5; 0; 1
          x^3 - 3 * x^2 + 3 * x - 1 from 0.99 to 1.01; -1e-6; 1e-6
          abs' from -1 to 1; -1; 1
          if x < 1 then x else 5 - x from 0 to 2; 0; 4
          sqrt(1 - x^2) from -2 to 2; 0; 1
          """)
  void boundsHoldTheRangeWithinOnePercent(String curve, double low, double high) {
    JsonNode bounds = Cli.lastAnswer(":bounds " + curve);
    assertThat(bounds.get("low").asDouble()).isBetween(low - (high - low) / 100, low);
    assertThat(bounds.get("high").asDouble()).isBetween(high, high + (high - low) / 100);
    assertThat(bounds.get("tight").asBoolean()).isTrue();
  }

  @Test
  void boundsSayWhatTheyCannotProve() {
    assertThat(Cli.typing(":bounds 1 / (x - 0.3) from 0 to 1").out())
        .contains("no bound that could be proven", "may be undefined at 0.3");
    assertThat(Cli.typing(":bounds sin(x)^2 + cos(x)^2 from 0 to 1").out())
        .contains("may be loose");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sin(400 * pi * x) from 0 to 1; -1; 1
          exp(-1e6 * (x - 0.013)^2) from -5 to 5; 0; 1
          sqrt(1 - x^2) from -1.01 to 1.3; 0; 1
          exp(x) from 700 to 709; 1e304; 8.2e307
          1e-20; 9e-21; 1.1e-20
          1 / (x - 0.0123) from -5 to 5; -2.8; 2.8
          (exp(x) - 1) / x from 1e-17 to 1e-15; 0.9; 1.1
          """)
  void aPlotHasTrueAxes(String curve, double low, double high) {
    JsonNode plot = Cli.lastAnswer(":plot " + curve);
    assertThat(plot.get("low").asDouble()).isCloseTo(low, within((high - low) / 20));
    assertThat(plot.get("high").asDouble()).isCloseTo(high, within((high - low) / 20));
  }

  @Test
  void aSingleUndefinedPointIsAHoleEvenBetweenSamples() {
    JsonNode curve =
        Cli.lastAnswer(":plot (x^2 - 0.0169) / (x - 0.13) from -5 to 5").get("curves").get(0);
    assertThat(curve.get("pieces")).hasSize(2);
    assertThat(curve.get("holes")).hasSize(1);
    assertThat(curve.get("holes").get(0).get(1).asDouble()).isCloseTo(0.26, within(1e-9));
  }

  @Test
  void checkDoesNotAgreeWithAWrongAnswer() {
    assertThat(Cli.lastAnswer(":check grad[1e-8](x. (exp(x) - 1) / x)").get("agree").asBoolean())
        .isFalse();
    assertThat(Cli.lastAnswer(":check grad[-800](x. log(sigmoid(x)))").get("agree").asBoolean())
        .isFalse();
    assertThat(Cli.lastAnswer(":check if sin(pi) > 0 then 1 else 0").has("agree")).isFalse();
  }

  @Test
  void everyViewOfAWrongAnswerWarns() {
    for (String view :
        List.of(":explain ", ":tree ", ":reverse ", ":reduce ", ":adjoints ", "let a = ")) {
      assertThat(Cli.lastAnswer(view + "grad[1e-200](x. atan(1 / x))").path("exact").asText())
          .as(view)
          .startsWith("-1.0000");
    }
  }

  /** Left of 0, doubles overflow and the reals never end. That must leave steps for the rest. */
  @Test
  void aStretchThatNeverEndsDoesNotUseUpThePlot() {
    JsonNode plot =
        Cli.lastAnswer(
            "letrec h(x) = if x > 2 then x * x else h(2 * x)",
            ":set steps 4000000",
            ":plot h from -1 to 3");
    assertThat(plot.at("/curves/0/holes").valueStream().map(hole -> hole.get(0).asDouble()))
        .contains(1.0, 2.0);
  }

  @Test
  void aTranscriptWithoutTheWarningPassesWithANote() {
    Replay replay =
        Replay.of(
            "old.md",
            null,
            List.of("sdpl> (1e16 + 1) - 1e16", "0 : real"),
            Cli.session(Budget.UNLIMITED),
            Budget.UNLIMITED);
    assertThat(replay.mismatches()).isEmpty();
    assertThat(replay.json()).contains("this input now gets a warning");
  }

  @Test
  void totalKinksAreSavedWithTheDefinitionsThatNeedThem() {
    Session session = Cli.session(Budget.UNLIMITED);
    Stream.of(":set kinks total", "let a = relu'(0)", ":set kinks partial", "let b = 1")
        .map(Source::of)
        .forEach(session::submit);
    assertThat(session.script())
        .containsExactly(":set kinks total", "let a = relu'(0)", ":set kinks partial", "let b = 1");
    assertThat(Cli.typing("relu'(0)", "1 < 1").out())
        .contains(":set kinks total", ":set comparisons total");
  }
}
