package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import sdpl.repl.testing.Cli;

class ExportsTest {
  @TempDir Path folder;

  @Test
  void theUsersTextStaysText() throws Exception {
    assertThat(export("html", ":tree 1 * # </script><b>{{data}}", "  2"))
        .contains("&lt;/script&gt;&lt;b&gt;{{data}}")
        .doesNotContain("<b>", "http:", "https:");
    assertThat(svg(":plot if x < 0 && true then 0 else x").getDocumentElement().getTextContent())
        .contains("if x < 0 && true then 0 else x");
    assertThat(export("tex", ":tree let my_größe' = 1 in my_größe'"))
        .contains("\\mathit{my\\_gr\\ddot{o}")
        .matches("(?s)\\p{ASCII}*");
  }

  @Test
  void aLongTraceIsFoldedInItsGraph() throws Exception {
    String[] adjoints = {
      "letrec f(x, n) = if n < 0.5 then x else f(sin(x), n - 1)",
      ":adjoints grad[1](x. x * f(x, 500))"
    };
    assertThat(export("dot", adjoints)).contains("… 472 lines …").contains("n0 -> n30;");
    assertThat(svg(adjoints).getElementsByTagName("rect").getLength()).isEqualTo(32);
  }

  @Test
  void aWideTreeIsSplitIntoNamedDerivations() throws IOException {
    assertThat(export("tex", ":set detail full", ":tree grad[2](x. x * x * x)"))
        .contains(
            "\\AxiomC{$\\mathcal{D}_{1}$}",
            "\\showtree{\\mathcal{D}_{1}:}", "The trace $C$", "by Figure 6");
  }

  @Test
  void jsonIsThatOfTheView() throws IOException {
    assertThat(Cli.json(export("json", ":tree 1 + 2"))).isEqualTo(Cli.lastAnswer(":tree 1 + 2"));
  }

  @Test
  void refusesWhatItCannotDoAndKeepsTheUsersFiles() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
    assertThat(
            Cli.typing(
                    ":export " + folder.resolve("a.txt"),
                    ":plot sin",
                    ":export a.png",
                    ":export " + folder.resolve("a.tex"),
                    ":export " + mine)
                .out())
        .containsSubsequence("no view", "extension", "cannot be written as .tex", "exists already");
    assertThat(mine).hasContent("mine");
  }

  private Document svg(String... inputs) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(export("svg", inputs).getBytes(UTF_8)));
  }

  private String export(String extension, String... inputs) throws IOException {
    Path file = folder.resolve("view." + extension);
    Cli run = Cli.typing(String.join("\n", inputs), ":export --force " + file);
    assertThat(run.status()).as(run.out()).isZero();
    return Files.readString(file);
  }
}
