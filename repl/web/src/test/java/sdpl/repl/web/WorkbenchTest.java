package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.repl.testing.Cli;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Replay;

/** The page's Java side, on a JVM. */
class WorkbenchTest {
  private final Engine engine = new Engine(Jvm.HOST);
  private final Workbench bench = new Workbench(engine);

  static List<String> lessons() {
    return Course.lessons();
  }

  @ParameterizedTest
  @MethodSource("lessons")
  void aLessonThatIsSavedUnchangedIsTheSameText(String lesson) {
    String saved = saved(Cli.json(bench.lesson(lesson)));
    assertThat(replay(saved).mismatches()).isEmpty();
    // A table is saved as its definitions, a time as a wildcard, and an export not at all.
    if (!Course.file(lesson + ".md").matches("(?s).*(:data|:export|\n\\.\\.\\.\n).*")) {
      assertThat(saved).isEqualTo(Course.file(lesson + ".md"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sdpl> 1 + 1\n3 : real\n",
        "- item\n\n  > ```sdpl\n  > sdpl> 1 +\n  >   ... 1\n  > ```\n<!-- kept -->\n",
        "> ```sdpl\n> sdpl> 1 + 1\n"
      })
  void anyTranscriptIsSavedSoThatItReplays(String text) {
    JsonNode notebook = Cli.json(bench.open("notes.txt", text.getBytes(UTF_8))).get("notebook");
    Replay replay = replay(saved(notebook, "", "", "sdpl> ", "it * 2"));
    assertThat(replay.mismatches()).isEmpty();
    assertThat(replay.transcript().exchanges())
        .extracting(Exchange::output)
        .containsExactly(List.of("2 : real"), List.of("4 : real"));
  }

  @Test
  void onlyTheReaderRaisesTheLimit() {
    engine.putFile("a.sdpl", ":set steps off\n".getBytes(UTF_8));
    engine.run(1, "", ":load a.sdpl", true, 80);
    engine.run(2, "", ":set steps off", false, 80);
    assertThat(engine.session().interpreter().settings().steps()).isEqualTo(Limits.DEFAULT_STEPS);
    engine.run(3, "", ":set steps 6e8", true, 80);
    engine.run(4, "", ":set steps off", false, 80);
    assertThat(engine.session().interpreter().settings().steps()).isEqualTo(600_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":tree",
        ":node 2",
        ":trace",
        ":explain",
        ":reduce",
        ":adjoints",
        ":plot sin",
        ":rule S-Rd"
      })
  void eachFormatThatAViewOffersIsWritten(String view) {
    engine.run(1, "", ":tree sin'(1)", true, 80);
    assertThat(Cli.json(engine.run(2, "", view, true, 80)).get("formats"))
        .isNotEmpty()
        .allSatisfy(
            format ->
                assertThat(Cli.json(bench.export(2, format.asText())).path("text").asText())
                    .isNotBlank());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "h'(1.5); 0; 1.01; 1; undefined: both sides of &gt;",
        "h'(1.5); 0; 2.5; 2.5; The slope is 5.",
        "tan'(1); 0; 0; 0; The slope is 1.This trace holds where cos(x) &gt",
        "h''(1.5); 0; 0.75; 0.75; The slope is 32.",
        "grad[1, 2](a, b. if a < b then a * b else a); 1; 0.5; 0.5; The slope is 0.",
        "grad[1, 2](v. log(v[0] * v[1] - 1)); 1; 0.99; 1; undefined: log(0)"
      })
  void theSliderGivesTheSlopeAndSticksToAnEdge(
      String term, int axis, double to, double at, String reading) {
    engine.run(1, "", "letrec h(x) = if x > 2 then x * x else h(2 * x)", true, 80);
    engine.run(2, "", ":explain " + term, true, 80);
    JsonNode track = Cli.json(bench.track(2, 0, axis, Double.NaN, 0, 0, 400));
    assertThat(bench.slide(2, 0, track.get("x").asDouble(), false)).contains("region");
    JsonNode moved = Cli.json(bench.slide(2, 0, to, true));
    assertThat(moved.get("x").asDouble()).isEqualTo(at);
    assertThat(moved.get("reading").asText().replaceAll("<[^>]*>", "")).startsWith(reading);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-(x + 1)^3; −3⋅(x+1)2",
        "x * exp(-x); exp(−x)−x⋅exp(−x)",
        "sin(x) * (x - 1e-20); (x−1×10−20)⋅cos(x)+sin(x)"
      })
  void aFormulaKeepsItsBrackets(String body, String shown) {
    assertThat(
            Cli.json(engine.run(1, "", ":formula grad[2](x. " + body + ")", true, 80))
                .get("html")
                .asText()
                .replaceAll("<[^>]*>", ""))
        .isEqualTo(shown + "everywhere");
  }

  private String saved(JsonNode notebook, String... more) {
    Stream<String> fields =
        notebook
            .get("cells")
            .valueStream()
            .flatMap(
                cell ->
                    Stream.of("markdown", "margin", "prompt", "input")
                        .map(field -> cell.get(field).asText()));
    return Cli.json(
            bench.transcript(
                Stream.concat(fields, Stream.of(more)).toList(), notebook.get("cells").size()))
        .get("text")
        .asText();
  }

  private static Replay replay(String text) {
    return Replay.of(
        "saved.md", null, text.lines().toList(), Cli.session(Budget.UNLIMITED), Budget.UNLIMITED);
  }
}
