package sdpl.repl;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import sdpl.repl.disk.Disk;
import sdpl.repl.testing.Cli;

/** Programs with known answers and known derivations. docs/testing.md says where they come from. */
class CasesTest {
  @TestFactory
  Stream<DynamicTest> hold() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path file : Disk.find(Path.of("src/test/resources/cases"), "jsonl")) {
      for (String line : Files.readAllLines(file)) {
        JsonNode known = Cli.json(line);
        tests.add(
            dynamicTest(
                file.getFileName() + ": " + known.get("name").asText(), () -> check(known)));
      }
    }
    assertThat(tests).hasSizeGreaterThan(200);
    return tests.stream();
  }

  private static void check(JsonNode known) {
    List<JsonNode> answers =
        Cli.answers(known.get("inputs").valueStream().map(JsonNode::asText).toArray(String[]::new));
    assertThat(answers).hasSize(known.get("inputs").size());
    JsonNode last = answers.get(answers.size() - 1);
    assertThat(answers.subList(0, answers.size() - 1))
        .allMatch(answer -> answer.get("status").asText().equals("ok"));
    known
        .path("never")
        .properties()
        .forEach(field -> assertThat(last.get(field.getKey())).isNotEqualTo(field.getValue()));
    if (known.path("or_warns").asBoolean() && last.has("warning")) {
      return;
    }
    if (known.has("status")) {
      assertThat(last.get("status")).isEqualTo(known.get("status"));
    }
    if (known.has("warns")) {
      assertThat(last.has("warning")).as(last.toString()).isEqualTo(known.get("warns").asBoolean());
    }
    if (known.has("value")) {
      assertClose(last, "value", known.get("value"), known);
    }
    known
        .path("fields")
        .properties()
        .forEach(field -> assertClose(last, field.getKey(), field.getValue(), known));
    if (known.has("rules")) {
      assertThat(
              last.get("derivation")
                  .valueStream()
                  .map(step -> step.get("depth") + ":" + step.get("rule").asText())
                  .collect(joining(" ")))
          .isEqualTo(known.get("rules").asText());
    }
  }

  private static void assertClose(
      JsonNode answer, String field, JsonNode expected, JsonNode known) {
    assertThat(answer.has(field)).as(answer.toString()).isTrue();
    if (expected.isTextual() && !expected.asText().matches("-?[0-9].*")) {
      assertThat(answer.get(field)).isEqualTo(expected);
      return;
    }
    if (field.equals("gradients")) {
      assertThat(answer.get(field)).containsExactlyInAnyOrderElementsOf(expected);
      return;
    }
    assertThat(flat(answer.get(field)))
        .zipSatisfy(
            flat(expected),
            (got, wanted) ->
                assertThat(got)
                    .isCloseTo(
                        wanted,
                        within(
                            known.path("absolute").asDouble(1e-10)
                                + known.path("relative").asDouble(1e-9) * Math.abs(wanted))));
  }

  private static List<Double> flat(JsonNode value) {
    return value.isArray()
        ? value.valueStream().flatMap(part -> flat(part).stream()).toList()
        : List.of(value.asDouble());
  }
}
