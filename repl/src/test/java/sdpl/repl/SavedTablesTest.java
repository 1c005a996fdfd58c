package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.repl.testing.Cli;

/** Tables as people really save them. */
class SavedTablesTest {
  private static final Path TABLES = Path.of("src/test/resources/tables");

  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("t.txt"), text.replace('/', '\n')).toString();
  }

  @TestFactory
  Stream<DynamicTest> eachSampleIsReadOrRefused() {
    return Cli.lines(TABLES.resolve("expected.jsonl")).stream()
        .map(Cli::json)
        .map(known -> DynamicTest.dynamicTest(known.get("file").asText(), () -> check(known)));
  }

  private static void check(JsonNode known) {
    String input = ":data " + TABLES.resolve(known.get("file").asText());
    JsonNode answer = Cli.lastAnswer(input);
    if (known.path("may_refuse").asBoolean() && !answer.has("defined")) {
      assertThat(answer.get("message").asText()).contains("row ");
      return;
    }
    assertThat(answer.has("defined")).as(answer.toString()).isTrue();
    assertThat(
            answer
                .get("defined")
                .valueStream()
                .map(name -> Cli.lastAnswer(input, name.asText()).get("value")))
        .containsExactlyElementsOf(known.get("columns"));
    if (known.has("names")) {
      assertThat(answer.get("defined")).isEqualTo(known.get("names"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          date,y/3 May 2024,8/4 May 2024,9 @ y @ [8,9]
          nm,400,500/1,0.1,0.2/2,0.3,0.4 @ _500 @ [0.2,0.4]
          "a" "b"/"1" 1.5 2/"2" 2.5 3 @ (a, column2) @ [[1.5,2.5],[1.5,2.5]]
          `   a  b/0  1  2/1  3  4//[2 rows x 2 columns]` @ b @ [2,4]
          x  y/--- ---/1  2/3  4 @ (y, column2) @ [[2,4],[2,4]]
          `# t y/########/0 1/1 2` @ (y, column2) @ [[1,2],[1,2]]
          x,y/1,2 # first, and best/3,4/Total,6 @ y @ [2,4]
          n,y/Lot 5 #2,3/Lot 6 #1,4 @ y @ [3,4]
          0 1/0.1 0.99/0.2 0.98 @ column1 @ [0,0.1,0.2]
          """)
  void eachKindIsRead(String table, String term, String value) throws IOException {
    List<JsonNode> answers = Cli.answers(":data " + file(table), term);
    assertThat(answers.get(1).path("value").toString()).as(answers.toString()).isEqualTo(value);
    assertThat(answers.get(0).has("warning")).as(answers.toString()).isFalse();
  }

  @Test
  void aGapIsNeverZero() throws IOException {
    String file = file("x,y,sum/1,NA,5/2,4,6/3,9,7");
    assertThat(Cli.lastAnswer("let y = 1", ":data " + file).get("warning").asText())
        .contains("y is skipped, and keeps its older value", "row 2", "hides the built-in sum");
    List<JsonNode> answers = Cli.answers(":data x, y from " + file, "(x, y)");
    assertThat(answers.get(0).get("skipped").toString()).contains("1 row with a gap");
    assertThat(answers.get(1).get("value")).hasToString("[[2,3],[4,9]]");
  }

  @Test
  void anUpdateLosesNothingAfterAForgottenFence() throws IOException {
    String text =
"""
1. Try:
   ```sdpl
   sdpl> 1 + 1
   2 : real

   **Hint:** use `:tree`
2. Next.
""";
    Path file = Files.writeString(folder.resolve("t.md"), text);
    assertThat(Cli.call("replay", "--update", file.toString()).out())
        .contains("line 6", "no closing fence");
    assertThat(file).hasContent(text);
  }

  @Test
  void aFenceInFrontMatterIsNotRun() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.md"),
"""
---
example: |
  ```sdpl
  sdpl> 1
  7
  ```
---
```sdpl
sdpl> 2
2 : real
```
""");
    assertThat(Cli.call("replay", file.toString()).out()).contains("1 input, all as expected");
  }

  @ParameterizedTest
  @CsvSource({"Shift_JIS, 関数", "GBK, 平方", "GBK, 函数的导数", "EUC-KR, 함수", "EUC-KR, 제곱 미분"})
  void aDoubtAboutACommentStopsNothing(String charset, String comment) throws IOException {
    Path file =
        Files.write(
            folder.resolve("t.sdpl"),
            ("1 + 2 # " + comment + "\n").getBytes(Charset.forName(charset)));
    assertThat(Cli.call(file.toString()).out()).isEqualTo("3 : real\n");
  }
}
