package sdpl.repl.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.repl.catalogue.Completion;
import sdpl.repl.session.Session;
import sdpl.repl.testing.Cli;
import sdpl.repl.transcripts.Transcript;

class EditingTest {
  private final Session session = Cli.session(Budget.UNLIMITED);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    ":rev, :reverse",
    ":time :sta, :stats",
    "1 + velo, velocity",
    "softp, softplus",
    ":rule S-CtxP, S-CtxPred",
    ":set comp, comparisons",
    ":set reverse li, linear",
    ":help prim, primitives",
    ":play 01, 01-first-steps"
  })
  void completes(String typed, String expected) {
    session.submit(Source.of("let velocity = 1"));
    assertThat(completions(typed)).containsExactly(expected);
  }

  @Test
  void completesPathsWithSpaces() throws IOException {
    Path file = Files.createFile(folder.resolve("my notes.sdpl"));
    assertThat(completions(":load " + folder + "/my n")).containsExactly(file.toString());
  }

  @Test
  void aPasteHoldsSeveralInputsWithOrWithoutPrompts() {
    assertThat(Transcript.inputsIn("let f(x) =\n  x\nf(1)\n", session))
        .map(Source::text)
        .containsExactly("let f(x) =\n  x", "f(1)");
    assertThat(
            Transcript.inputsIn(
                "sdpl> let f(x) =\n  ...   x\nf : real → real\nsdpl> f(1)\n1 : real", session))
        .map(Source::text)
        .containsExactly("let f(x) =\n  x", "f(1)");
  }

  @Test
  void historyKeepsItsLinesAcrossTwoWritersAndDamage() throws IOException {
    Path path = folder.resolve("state/history");
    HistoryFile one = new HistoryFile(path);
    one.append("let f(x) =\n  x # \\n");
    Files.write(path, new byte[] {0, (byte) 0xff, 7}, StandardOpenOption.APPEND);
    new HistoryFile(path).append("2");
    one.append("3");
    assertThat(one.entries()).containsExactly("let f(x) =\n  x # \\n", "2", "3");
  }

  @Test
  void theFirstReleasesHistoryOpensWhole() {
    assertThat(new HistoryFile(Path.of("src/test/resources/released/1/history")).entries())
        .containsExactly("let größe(x) =\nx * x # a \\ and a \\n", ":tree größe'(2)");
  }

  private List<String> completions(String typed) {
    String word = typed.substring(new Completion(session).wordStart(typed));
    return new Completion(session)
        .words(typed, word).stream().filter(candidate -> candidate.startsWith(word)).toList();
  }
}
