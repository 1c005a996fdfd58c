package sdpl.repl;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.Objective;
import sdpl.Sdpl;
import sdpl.repl.tables.DataTable;
import sdpl.repl.testing.Cli;

/** Tables and their pictures. In these texts a slash ends a line, and ~ is a tab. */
class DataTest {
  @TempDir Path folder;

  @Test
  void aTableCanStandInAFence() {
    assertThat(new DataTable("t.csv", List.of("```csv", "x,y", "1,2", "```"), List.of()).columns)
        .extracting(DataTable.Column::name)
        .containsExactly("x", "y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y/1,2.5/3,-4 | x=[1,3] y=[2.5,-4]
          x;y/1;2,5/3;1,234 | x=[1,3] y=[2.5,1.234]
          x~y/1~2,5//3~4/~ | x=[1,3] y=[2.5,4]
          Run 7 of the pump/  x   y/  1   2e3/ 10   .5 | x=[1,10] y=[2000,0.5]
          Misra data/x y/1,5 2,5/3 4 | x=[1.5,3] y=[2.5,4]
          Time (s)  Mass (kg)/1         2/3         4 | Time_s=[1,3] Mass_kg=[2,4]
          "Results, 2026",,/,,/name,"in",2nd/"a, b",1,"2"/New York,3,4 | in_=[1,3] _2nd=[2,4]
          "x","y"/"1,5","1.234,5"/"2","3" | x=[1.5,2] y=[1234.5,3]
          1,2/3,4 | column1=[1,3] column2=[2,4]
          1.5, 2/3, 4 | column1=[1.5,3] column2=[2,4]
          weight/1,5/2/2,25 | weight=[1.5,2,2.25]
          weight (kg)/1,5/2,5 | weight_kg=[1.5,2.5]
          7/8 | column1=[7,8]
          `# x y/1 2/# a remark/3 4` | x=[1,3] y=[2,4]
          sep=;/x;y/(s);(m)/1;2/3;4 | x=[1,3] y=[2,4]
          date,y,/2026-01-02,1,/2026-01-03,2, | y=[1,2]
          "","größe"/"1",5/"2",6 | column1=[1,2] größe=[5,6]
          x,y/1,2/3, | row 3, column y: the cell is empty
          x,y/,2/3,4 | row 2, column x: the cell is empty
          x,y/NA,NA/3,4 | row 2, column x: 'NA' is not a number
          x,y/1,two/3,4/5,6 | row 2, column y: 'two' is not a number
          1,/3,4/5,6 | row 1, column column2: the cell is empty
          x/NaN/1/2 | row 2, column x: 'NaN'
          x y/1 2/3/4 5 | row 3 has 1 cell
          x,y/1,2/3,4,5/6,7 | row 3 has 3 cells
          x,y/1,5,2,5/3,5,4,5 | row 2 has 4 cells
          x;y/1,234;1/5,678;2 | row 2, column x: 1,234 is ambiguous
          x;y/1.5;1/2,5;2 | both decimal points and decimal commas
          x;y/1.234;1,5/2.345;2,5 | 1.234 is ambiguous
          1,05/2,5 | two columns, or one with decimal commas
          x,x/1,2 | both be named x
          x,y/1,1e999/2,3 | past the range
          x,y/1,2/"3,4/5,6 | row 3 is never closed
          a,b/c,d | no column of numbers
          """)
  void aTableIsReadOrRefused(String text, String expected) throws IOException {
    Path file =
        Files.writeString(folder.resolve("table.csv"), text.replace('/', '\n').replace('~', '\t'));
    JsonNode answer = Cli.lastAnswer(":data " + file);
    if (expected.contains("=[")) {
      assertThat(
              answer
                  .path("defined")
                  .valueStream()
                  .map(
                      name ->
                          name.asText()
                              + "="
                              + Cli.lastAnswer(":data " + file, name.asText()).get("value"))
                  .collect(joining(" ")))
          .as(answer.toString())
          .isEqualTo(expected);
    } else {
      assertThat(answer.toString()).contains(expected).containsAnyOf("\"error\"", "is skipped");
    }
  }

  @Test
  void whatIsSavedNeedsNoFileAndATranscriptReadsOnlyItsOwnFolder() throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("table.csv"), "x,note\r\n0.1,a\r\n3,b\r\n", StandardCharsets.UTF_16);
    Path saved = Files.createDirectory(folder.resolve("notes")).resolve("saved.md");
    assertThat(Cli.typing(":data " + table, "sum(x)", ":save " + saved).out())
        .contains("Skipped the column 'note', which is text.", "3.1");
    assertThat(
            Cli.call(
                    "replay",
                    Files.writeString(saved.resolveSibling("nosy.md"), "sdpl> :data ../table.csv\n")
                        .toString())
                .out())
        .contains("only files in its own folder");
    Files.delete(table);
    assertThat(Cli.call("replay", saved.toString()).status()).isZero();
  }

  @Test
  void pointsAreTopLevelValuesAndACurvesVariableIsNot() {
    JsonNode plot = Cli.lastAnswer("let x = (1, 2, 4)", ":plot points(x, x^2), x / 2, points(x)");
    assertThat(plot.get("points").findValues("points"))
        .hasToString("[[[1,1],[2,4],[4,16]], [[0,1],[1,2],[2,4]]]");
    assertThat(plot.get("curves").findValues("label")).hasToString("[\"x / 2\"]");
    assertThat(Cli.lastAnswer(":plot points((1, 2), (1, 2, 3))").get("message").asText())
        .contains("one length");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x^2 + 3 * y^2",
        "if x < 0.3 then y else y + 100",
        "y / (x - 0.01)",
        "log(x) + abs(y)"
      })
  void everyContourLiesAtItsLevel(String term) {
    JsonNode contours =
        Cli.lastAnswer(":plot " + term + " from (-1, -1) to (1, 1)").get("contours");
    assertThat(contours.size()).isGreaterThan(4);
    Sdpl sdpl = new Sdpl();
    sdpl.run("let f(x, y) = " + term);
    Objective f = sdpl.function("f");
    for (JsonNode contour : contours) {
      double level = contour.get("level").asDouble();
      assertThat(
              contour.findValues("points").stream()
                  .flatMap(JsonNode::valueStream)
                  .mapToDouble(
                      dot ->
                          f.value(
                              new double[] {
                                dot.get(0).asDouble() + 1e-12, dot.get(1).asDouble() + 1e-12
                              })))
          .isNotEmpty()
          .allSatisfy(
              height -> assertThat(height).isCloseTo(level, within(0.03 + 0.1 * Math.abs(level))));
    }
  }
}
