package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.repl.file.TextFile;
import sdpl.repl.session.Options;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Transcript;
import sdpl.repl.transcripts.Update;

class MarkdownTest {
  private static final List<String> PROSE =
      List.of(
          "Keep this.",
          "# A heading",
          "    indented code",
          "~~~\nother code\n~~~",
          "<!--\n```sdpl\nsdpl> 1\n9 : real\n```\n-->",
          "| a |\n| - |\n| 1 |",
          "> ~~~\n> quoted code",
          "***",
          "let us see");

  /** What opens a container, what its later lines start with, and what has to stand above it. */
  private record Container(String first, String rest, String above) {}

  private static final List<Container> CONTAINERS =
      List.of(
          new Container("> ", "> ", ""),
          new Container("- ", "  ", ""),
          new Container("12. ", "    ", ""),
          new Container("    ", "    ", "!!! note \"Try it\""),
          new Container("", "", "<details>"));

  /** The same document is made twice, with wrong outputs and with right ones. */
  @Property(seed = "29", tries = 300)
  void anUpdateChangesTheOutputsAndNoOtherByte(@ForAll long seed) {
    String wrong = document(new Random(seed), false);
    TextFile file = TextFile.decode(wrong.getBytes(UTF_8), "");
    Replay replay = Replay.of("", null, file.lines(), Cli.session(1000), 1000);
    assertThat(replay.mismatches())
        .as(wrong)
        .isNotEmpty()
        .hasSameSizeAs(replay.transcript().exchanges());
    assertThat(new String(Update.of(file, replay.transcript(), replay.mismatches()), UTF_8))
        .isEqualTo(document(new Random(seed), true));
  }

  private static String document(Random random, boolean isRight) {
    List<String> parts = new ArrayList<>();
    for (int blocks = 1 + random.nextInt(3); blocks > 0; blocks--) {
      String fence = List.of("```", "~~~", "````").get(random.nextInt(3));
      List<String> lines =
          new ArrayList<>(
              List.of(
                  fence
                      + List.of("sdpl", " {.sdpl}", "{sdpl}", " sdpl title=\"x\"")
                          .get(random.nextInt(4))));
      boolean hasOldOutput = false;
      for (int inputs = 1 + random.nextInt(2); inputs > 0; inputs--) {
        int n = random.nextInt(100);
        int wrongLines = random.nextInt(3);
        hasOldOutput |= wrongLines > 0;
        lines.add("sdpl> " + n + " + 1");
        lines.addAll(
            isRight ? List.of((n + 1) + " : real") : Collections.nCopies(wrongLines, "-1 : real"));
        lines.addAll(Collections.nCopies(random.nextInt(2), ""));
      }
      List<Container> around =
          random.ints(random.nextInt(3), 0, CONTAINERS.size()).mapToObj(CONTAINERS::get).toList();
      // The end of a quotation or a list item closes a fence too, but then an update may only add
      // lines.
      if (hasOldOutput
          || around.stream().allMatch(container -> container.rest.isEmpty())
          || random.nextBoolean()) {
        lines.add(fence);
      }
      for (Container container : around) {
        for (int i = 0; i < lines.size(); i++) {
          lines.set(i, (i == 0 ? container.first : container.rest) + lines.get(i));
        }
        if (!container.above.isEmpty()) {
          lines.addAll(
              0,
              container.rest.isEmpty() && !lines.get(0).matches("[`~].*")
                  ? List.of(container.above, "")
                  : List.of(container.above));
        }
      }
      parts.addAll(
          List.of(
              String.join("\n", lines),
              "And so on.",
              PROSE.get(random.nextInt(PROSE.size())),
              "Next."));
    }
    return (String.join("\n\n", parts) + "\n").replace("\n", random.nextBoolean() ? "\n" : "\r\n");
  }

  @Test
  void aPromptThatIsNotRunGetsANote() {
    List<String> lines =
        "<!--\n```sdpl\nsdpl> 1\n```\n-->\n\n> sdpl> 2\n\n```sdpl\nsdpl> 3\n3 : real\n```"
            .lines()
            .toList();
    JsonNode replay = Cli.json(Replay.of("a.md", null, lines, Cli.session(1000), 1000).json());
    assertThat(replay.get("inputs").asInt()).isEqualTo(1);
    assertThat(replay.get("notes").findValuesAsText("line")).containsExactly("3", "7");
  }

  @Test
  void proseIsShownWithoutItsMarkup() {
    String text =
        """
        Title
        =====

        <!-- hidden -->

        *a* [b][c] \\*d\\* &lt; `e`

        > - one
        >   1. two

        | x | y |
        | - | - |
        | 1 | 22 |

        ```sdpl
        sdpl> 1
        ```

        [c]: https://example.org
        """;
    Page page = Options.DEFAULT.page(Screen.TRANSCRIPT);
    Transcript.of(text.lines().toList()).exchanges().get(0).prose().write(page);
    assertThat(page.text(false))
        .isEqualTo(
            """

            Title

            a b (https://example.org) *d* < `e`

            │ - one
            │   1. two

              x  y
              1  22

            """);
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, 速さ, これは速さの微分を計算する例です",
    "EUC-JP, 速さ, これは速さの微分を計算する例です",
    "EUC-KR, 속도, 이것은 속도의 미분을 계산하는 예제입니다",
    "GBK, 速度, 这是一个计算速度的导数的例子",
    "Big5, 速度, 這是一個計算速度的導數的例子"
  })
  void anEastAsianFileIsReadOrItsEncodingIsBlamed(
      String charset, String name, String comment, @TempDir Path folder) throws IOException {
    Path telling =
        Files.write(
            folder.resolve("a.sdpl"),
            ("# " + comment + "\nlet " + name + " = 2\n").getBytes(Charset.forName(charset)));
    assertThat(Cli.call(telling.toString()).out()).isEqualTo(name + " = 2 : real\n");
    Path terse =
        Files.write(
            folder.resolve("b.sdpl"),
            ("2 × 3 + " + name + "\n").getBytes(Charset.forName(charset)));
    Cli run = Cli.call(terse.toString());
    assertThat(run.out() + run.err()).contains("encoding");
  }

  @Test
  void oddCharactersLeaveJsonAndSvgValid() {
    assertThat(Json.object(json -> json.field("a", "\ud800"))).isEqualTo("{\"a\":\"\\uFFFD\"}");
    assertThat(Glyphs.markup("\uffff<")).isEqualTo("?&lt;");
  }
}
