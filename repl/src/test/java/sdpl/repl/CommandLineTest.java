package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.cli.CommandLine;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;

class CommandLineTest {
  @TempDir Path folder;

  @Test
  void filesAndInputsRunInOrderAndStopAtTheFirstFailure() throws IOException {
    Path file =
        Files.writeString(folder.resolve("a.sdpl"), "let b = a + 1\n\nlet c =\n  b *\n  nope\n5\n");
    Cli run = Cli.call("--json", "-e", "let a = 1", file.toString(), "-e", "7");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.objects())
        .hasSize(3)
        .last()
        .satisfies(
            error ->
                assertThat(List.of(error.get("line").asInt(), error.get("column").asInt()))
                    .containsExactly(5, 3));
    assertThat(Cli.call("-e", "let a = 1", file.toString()).out()).contains("at " + file + ":5:3");
    assertThat(Cli.call("-e", "-1", "-2").out()).isEqualTo("-1 : real\n-2 : real\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--jsno",
        "-e",
        "missing.sdpl",
        "replay",
        "grade -i a",
        "--update",
        "--steps x",
        "replay missing.md",
        "grade --goal ( a.txt"
      })
  void aWrongCallOrAnUnreadableFileIsStatusTwo(String call) {
    Cli run = Cli.call(call.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err() + run.out()).contains("error: ");
  }

  @Test
  void aPipeGoesOnAfterAnError() {
    Cli run = Cli.typing("1 +* 2", "let x = 1 in", ":env", "3");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("Nothing is defined.").endsWith("3 : real\n");
  }

  @Test
  void inputsEndWhereTheLanguageSays() {
    assertThat(
            Cli.answers(
                    "let x = 1",
                    "in x + 1",
                    "# a comment",
                    "if 1 < 2",
                    "then 3",
                    "else 4",
                    "1",
                    "  + 4",
                    "6",
                    "",
                    "  + 1",
                    "(1 +",
                    "",
                    "6)",
                    "let index = 8",
                    "index")
                .stream()
                .map(
                    answer ->
                        answer.has("value")
                            ? answer.get("value").asText()
                            : answer.get("status").asText()))
        .containsExactly("2", "3", "5", "6", "error", "7", "ok", "8");
  }

  @Test
  void linesCopiedWithTheirPromptsAndOutputsRun() {
    assertThat(
            Cli.typing(
                    "sdpl> let f(x) =",
                    "  ...   x * x",
                    "f : real → real",
                    "sdpl> f'(3)",
                    "6 : real",
                    "f(3)")
                .out())
        .isEqualTo("f : real → real\n6 : real\n9 : real\n");
  }

  @Test
  void jsonHasTheShapeInWhichValuesPrint() {
    assertThat(
            Cli.answers(
                    "((1, 2), (3, 4), ())", "1 / 4", "1 < 2", "let (a, b) = (1, 2)", ":type 1 < 2")
                .stream()
                .map(JsonNode::toString))
        .containsExactly(
            "{\"status\":\"ok\",\"value\":[[1,2],[3,4],[]],\"type\":\"(real^2)^2 *"
                + " unit\",\"checked\":\"right\"}",
            "{\"status\":\"ok\",\"value\":0.25,\"type\":\"real\",\"checked\":\"right\"}",
            "{\"status\":\"ok\",\"value\":true,\"type\":\"bool\",\"checked\":\"right\"}",
            "{\"status\":\"ok\",\"defined\":[\"a\",\"b\"],\"checked\":\"right\"}",
            "{\"status\":\"ok\",\"type\":\"bool\"}");
    assertThat(Cli.call("--json", "-e", "2e23").out()).contains("\"value\":2e23,");
    assertThat(Cli.lastAnswer(":time :stats 1 + 2").fieldNames())
        .toIterable()
        .contains("nodes", "rules", "seconds");
  }

  @Test
  void aLoadThatFailsKeepsNothingAndReloadReadsAnew() throws IOException {
    Path library = Files.writeString(folder.resolve("lib é.sdpl"), "let a = 2\n");
    Path file =
        Files.writeString(folder.resolve("main.sdpl"), ":load lib é.sdpl\nlet b = a\nlog(0)\n");
    assertThat(Cli.lastAnswer("let a = 1", ":load " + file, "a").get("value").asInt()).isEqualTo(1);
    assertThat(
            Cli.lastAnswer(":load \"" + library + "\"", "let a = 5", ":reload", "a")
                .get("value")
                .asInt())
        .isEqualTo(2);
    Files.writeString(file, ":load main.sdpl\n");
    assertThat(Cli.typing(":load " + file).out()).contains("loads itself");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, ''", "No space left on device, 2, no space left"})
  void anOutputThatFailsEndsTheRunQuietly(String cause, int status, String complaint) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException(cause);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(
            new CommandLine(InputStream.nullInputStream(), failing, err, Screen.TRANSCRIPT, null)
                .run(List.of("-e", "1")))
        .isEqualTo(status);
    assertThat(err.toString(UTF_8)).contains(complaint).doesNotContain("Exception");
  }

  @Test
  void theUsersTextStaysTextInATerminal() {
    assertThat(Cli.typing("1 + \033[2J\u202e").out())
        .contains("U+001B")
        .doesNotContain("\033", "\u202e");
  }
}
