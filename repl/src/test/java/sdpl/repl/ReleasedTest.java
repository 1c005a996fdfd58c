package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.session.Commands;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Replay;

/**
 * The two promises. The files under released/1 were written by commit c992319, and those under
 * released/2 by e1ebb08. They are never made again: a failure here is mended in the product.
 */
class ReleasedTest {
  static final Path FIRST = Cli.PROJECT.resolve("repl/src/test/resources/released/1");
  static final Path SECOND = FIRST.resolveSibling("2");

  /** The inputs whose outputs are free to change: help, and a plot that was wrong at a pole. */
  private static final String FREE_INPUTS = "(?s):(help|rule)\\b.*|:(set|play)|help|:plot relu'.*";

  /** The fields that follow the flat lines. Only their kinds are kept. */
  private static final Set<String> FIELDS_OF_LINES = Set.of("lines", "terms", "rules", "steps");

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
    List<Path> transcripts = Disk.find(FIRST.getParent(), "md");
    assertThat(transcripts).hasSize(50);
    return transcripts.stream()
        .map(path -> dynamicTest(path.getFileName().toString(), () -> replay(path)));
  }

  private static void replay(Path path) {
    Replay replay =
        Replay.of(
            "",
            new DiskFile(path),
            Cli.lines(path),
            Cli.session(Budget.UNLIMITED),
            Limits.DEFAULT_STEPS);
    assertThat(replay.mismatches())
        .allMatch(mismatch -> mismatch.exchange().input().matches(FREE_INPUTS));
  }

  @Test
  void jsonKeepsItsFields() throws IOException {
    for (Path release : List.of(FIRST, SECOND)) {
      assertKept(
          release.resolve("answers.jsonl"),
          Cli.piping(
              Files.readAllBytes(release.resolve("inputs.txt")), Screen.TRANSCRIPT, "--json"));
    }
  }

  @Test
  void aTableOfMarksIsAsItWas() throws IOException {
    String sheet = SECOND.resolve("course/sheet.sdpl").toString();
    assertThat(
            Cli.call("grade", "--sheet", sheet, "--csv", SECOND.resolve("class").toString()).out())
        .isEqualToNormalizingNewlines(Files.readString(SECOND.resolve("marks.csv")));
  }

  @Test
  void sourceFilesMeanWhatTheyDid() {
    assertKept(
        FIRST.resolve("library.jsonl"),
        Cli.call("--json", FIRST.resolve("library.sdpl").toString()));
    assertThat(Cli.call(FIRST.resolve("saved.sdpl").toString(), "-e", "halve'(5)").out())
        .endsWith("0.125 : real\n");
  }

  @Test
  void derivationsAreStillRight() {
    for (Path release : List.of(FIRST, SECOND)) {
      assertKept(
          release.resolve("grades.jsonl"),
          Cli.call("--json", "grade", release.resolve("derivations").toString()));
    }
  }

  @Test
  void prefixesNameTheSameCommands() {
    Commands commands = Cli.session(1).commands();
    assertThat(
            Stream.of(FIRST, SECOND)
                .flatMap(release -> Cli.lines(release.resolve("prefixes.txt")).stream()))
        .hasSizeGreaterThan(2 * 107)
        .allSatisfy(
            line -> {
              String prefix = line.substring(0, line.indexOf(' '));
              assertThat(prefix + " :" + commands.parse(Source.of(prefix).whole()).command().name())
                  .isEqualTo(line);
            });
  }

  private static void assertKept(Path answers, Cli run) {
    assertThat(run.objects())
        .zipSatisfy(
            Cli.lines(answers),
            (now, then) -> assertKept(now, Cli.json(then), "", then.contains("\"asked\"")));
  }

  private static void assertKept(JsonNode now, JsonNode then, String field, boolean isQuiz) {
    if (field.matches("file|seconds")
        || (FREE_FIELDS.contains(field) && (isQuiz || !field.matches("node|rule")))) {
      assertThat(isQuiz || field.equals("differences") || now.getNodeType() == then.getNodeType())
          .as(field + " is there")
          .isTrue();
    } else if (FIELDS_OF_LINES.contains(field)) {
      assertThat(now.getNodeType()).as(field).isEqualTo(then.getNodeType());
      then.path(0)
          .properties()
          .forEach(each -> assertThat(now.get(0).has(each.getKey())).as(each.getKey()).isTrue());
    } else if (then.has("variables") && then.has("trace")) {
      // The terms of :explain follow the flat lines too.
      assertThat(now.properties())
          .extracting(Map.Entry::getKey)
          .containsAll(then.properties().stream().map(Map.Entry::getKey).toList());
      List.of("variables", "point", "value")
          .forEach(name -> assertKept(now.path(name), then.path(name), name, false));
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
