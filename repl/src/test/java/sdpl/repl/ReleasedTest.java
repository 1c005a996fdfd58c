package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import sdpl.failure.Source;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.repl.disk.Disk;
import sdpl.repl.session.Commands;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Mismatch;
import sdpl.repl.transcripts.Replay;

/**
 * The two promises. The files under released/1 were written by commit c992319, and are never made
 * again: a failure here is mended in the product.
 */
class ReleasedTest {
  static final Path RELEASED = Cli.PROJECT.resolve("repl/src/test/resources/released/1");

  /** The inputs whose outputs are free to change. */
  private static final String FREE_INPUTS =
      "(?s):(help|rule|formula|plot|check|quiz)\\b.*|:(set|play)|help";

  /** The lines that are: a failure's words, a region, and a warning at the end. */
  private static final String FREE_ENDING =
      "(?ms)^((undefined|overflow|limit|error): |warning: ).*";

  private static final Set<String> FREE_FIELDS =
      Set.of(
          "message",
          "text",
          "warning",
          "region",
          "formula",
          "curves",
          "low",
          "high",
          "verdict",
          "differences",
          "asked",
          "score",
          "over",
          "node",
          "rule",
          "asks");

  @TestFactory
  Stream<DynamicTest> transcriptsStillPass() {
    List<Path> transcripts = Disk.find(RELEASED, "md");
    assertThat(transcripts).hasSize(21);
    return transcripts.stream()
        .map(path -> dynamicTest(path.getFileName().toString(), () -> replay(path)));
  }

  private static void replay(Path path) {
    for (Mismatch mismatch :
        Replay.of("", null, Cli.lines(path), Cli.session(Budget.UNLIMITED), Limits.DEFAULT_STEPS)
            .mismatches()) {
      Exchange exchange = mismatch.exchange();
      if (!exchange.input().matches(FREE_INPUTS) && !exchange.prompt().startsWith("quiz")) {
        assertThat(bound(mismatch.actual()))
            .as(exchange.input())
            .isEqualTo(bound(exchange.output()));
      }
    }
  }

  /** The part of an output that the promise binds. Of a failure, that is its status. */
  private static String bound(List<String> output) {
    return String.join("\n", output)
        .replaceAll(FREE_ENDING, "$2")
        .replaceAll("(?m)^C holds .*", "")
        .strip();
  }

  @Test
  void jsonKeepsItsFields() throws IOException {
    assertKept(
        "answers.jsonl",
        Cli.piping(
            Files.readAllBytes(RELEASED.resolve("inputs.txt")), Screen.TRANSCRIPT, "--json"));
  }

  @Test
  void sourceFilesMeanWhatTheyDid() {
    assertKept("library.jsonl", Cli.call("--json", RELEASED.resolve("library.sdpl").toString()));
    assertThat(Cli.call(RELEASED.resolve("saved.sdpl").toString(), "-e", "halve'(5)").out())
        .endsWith("0.125 : real\n");
  }

  @Test
  void derivationsAreStillRight() {
    assertKept(
        "grades.jsonl", Cli.call("--json", "grade", RELEASED.resolve("derivations").toString()));
  }

  @Test
  void prefixesNameTheSameCommands() {
    Commands commands = Cli.session(1).commands();
    assertThat(Cli.lines(RELEASED.resolve("prefixes.txt")))
        .hasSize(107)
        .allSatisfy(
            line -> {
              String prefix = line.substring(0, line.indexOf(' '));
              assertThat(prefix + " :" + commands.parse(Source.of(prefix).whole()).command().name())
                  .isEqualTo(line);
            });
  }

  private static void assertKept(String name, Cli run) {
    assertThat(run.objects())
        .zipSatisfy(
            Cli.lines(RELEASED.resolve(name)),
            (now, then) -> assertKept(now, Cli.json(then), "", then.contains("\"asked\"")));
  }

  private static void assertKept(JsonNode now, JsonNode then, String field, boolean isQuiz) {
    if (field.matches("file|seconds")
        || (FREE_FIELDS.contains(field) && (isQuiz || !field.matches("node|rule")))) {
      assertThat(isQuiz || field.equals("differences") || now.getNodeType() == then.getNodeType())
          .as(field + " is there")
          .isTrue();
    } else if (then.isObject()) {
      // Where a run stands when its steps give out depends on how they are counted.
      then.properties().stream()
          .filter(
              each ->
                  !then.path("status").asText().equals("limit")
                      || !each.getKey().matches("line|column"))
          .forEach(
              each -> assertKept(now.path(each.getKey()), each.getValue(), each.getKey(), isQuiz));
    } else if (then.isArray()) {
      assertThat(now).as(field).zipSatisfy(then, (a, b) -> assertKept(a, b, field, isQuiz));
    } else if (then.isNumber()) {
      assertThat(now.asDouble(Double.NaN))
          .as(field)
          .isCloseTo(then.asDouble(), within(1e-13 * Math.abs(then.asDouble())));
    } else {
      // The last bits of a number may differ.
      String pastTwelveDigits = "(?<=[0-9]{12})[0-9]+";
      assertThat(now.asText().replaceAll(pastTwelveDigits, ""))
          .as(field)
          .isEqualTo(then.asText().replaceAll(pastTwelveDigits, ""));
    }
  }
}
