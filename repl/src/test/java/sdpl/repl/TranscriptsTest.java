package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.disk.Disk;
import sdpl.repl.file.TextFile;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Screen;

class TranscriptsTest {
  private static final String LESSON =
      """
      # Größe

      Some prose.

      ```sdpl
      sdpl> let größe(x) =
        ...   x * x
      größe : real -> real
      sdpl> :time größe'(1 / 3)
      0.666666666667 : real
      ...

      sdpl> :tree 1 + 2
      ...
      3  `- E-Val  |- 2 => 2
      ```
      The end.
      """;

  @TempDir Path folder;

  static Stream<byte[]> savedForms() {
    String listed =
        LESSON
            .replace("```sdpl", "1. ~~~ sdpl")
            .replace("```", "~~~")
            .replaceAll("(?m)^(?=sdpl>|  \\.|größe :|0\\.|\\.\\.\\.|3  |~~~$)", "   ");
    return Stream.of(
        LESSON.getBytes(UTF_8),
        ("\ufeff" + LESSON).getBytes(UTF_8),
        LESSON.replace("\n", "\r\n").getBytes(UTF_8),
        LESSON.replace("\n", "\r").getBytes(UTF_8),
        ("\ufeff" + LESSON.replace("\n", "\r\n")).getBytes(StandardCharsets.UTF_16LE),
        LESSON.getBytes(StandardCharsets.UTF_16),
        LESSON.getBytes(StandardCharsets.UTF_16LE),
        LESSON.getBytes(Charset.forName("windows-1252")),
        LESSON.strip().getBytes(UTF_8),
        LESSON.replace("> ", ">\u00a0").replace(" * ", "\u00a0*\t").getBytes(UTF_8),
        listed.getBytes(UTF_8),
        listed.replace("\n   ", "\n\t").getBytes(UTF_8),
        LESSON.replaceAll("(?m)^", "> ").getBytes(UTF_8),
        LESSON.replaceAll("(?s).*```sdpl\n|\n```.*", "").getBytes(UTF_8));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aChangedDigitIsFoundAtItsLineAndUpdateRestoresEveryByte(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("leçon 1.md"), bytes);
    assertThat(Cli.call("replay", file.toString()).out()).contains("3 inputs, all as expected");
    TextFile text = TextFile.decode(bytes, "");
    Files.write(file, text.encode(text.text().replace("0.666", "1.666")));
    Cli replay = Cli.call("replay", file.toString());
    assertThat(replay.status()).isEqualTo(1);
    assertThat(replay.out())
        .contains(
            file
                + ":"
                + text.text().substring(0, text.text().indexOf("0.666") + 1).lines().count()
                + ":",
            "- 1.666",
            "+ 0.666");
    assertThat(Cli.call("replay", "--update", file.toString()).status()).isZero();
    assertThat(file).hasBinaryContent(bytes);
  }

  @Test
  void updateFillsInOutputsEvenWhereTheEncodingLacksOurSymbols() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a.md"),
            "sdpl> let é(x) = x\r\nsdpl> :time é(1)".getBytes(StandardCharsets.ISO_8859_1));
    Cli.call("replay", "--update", file.toString());
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
        .isEqualTo("sdpl> let é(x) = x\r\né : real -> real\r\nsdpl> :time é(1)\r\n1 : real\r\n...");
  }

  @ParameterizedTest
  @CsvSource({
    "0.3333333333 : real, 0",
    "0.33333333 : real, 1",
    "'0.333333333333 : real   ', 0",
    "'', 1",
    "..., 0"
  })
  void numbersMatchWithinOnePartInABillion(String expected, int status) throws IOException {
    assertThat(Cli.call("replay", write("a.md", "sdpl> 1 / 3\n" + expected)).status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sdpl> let f(x) =\n    x + 1\n",
        "sdpl> let f(x) = x\n    + 1\n",
        "sdpl> let a = 2\nlet b = 3\n",
        "sdpl> 1\nsdpl > 5\n",
        "sdpl> 1\n\nNow we go on to squares.\n\nsdpl> 2\n"
      })
  void updateRefusesToLoseWhatAPersonWrote(String text) throws IOException {
    String file = write("a.md", text);
    Cli update = Cli.call("replay", "--update", file);
    assertThat(update.status()).isEqualTo(1);
    assertThat(update.out()).contains("left as it was");
    assertThat(Path.of(file)).hasContent(text);
  }

  @Test
  void updateKeepsCommentsAndLooselyMarkedContinuations() throws IOException {
    String file =
        write("a.md", "```sdpl\nsdpl> 1 +\n... 2\n  … + 3\n# Next\n```\n```sdlp\nsdpl> 4\n```\n");
    assertThat(Cli.call("replay", "--update", file).out())
        .contains("a.md:8: this prompt is in no sdpl block");
    assertThat(Path.of(file)).content().contains("+ 3\n6 : real\n# Next\n");
  }

  @Test
  void whatIsSavedOnAnyScreenReplays() throws IOException {
    String library =
        write(
            "lib.sdpl", "letrec p(x, n) =\n  if n < 0.5 then 1 # done\n\n  else x * p(x, n - 1)\n");
    String saved = folder.resolve("saved.md").toString();
    String typed =
        String.join(
            "\n",
            ":load " + library,
            ":time :tree grad[2](x. p(x, 3))",
            ":export " + folder.resolve("t.txt"),
            "```",
            "p(1",
            "  + 1, 0.5)",
            ":set digits 3",
            ":plot sin",
            ":step 1 + 2",
            "next",
            "",
            ":quiz 1 + 2",
            "E-Add",
            "quit",
            ":save " + saved);
    Cli.piping(typed.getBytes(UTF_8), new Screen(60, false, true), "--ascii");
    Files.delete(Path.of(library));
    assertThat(Files.readString(Path.of(saved)))
        .contains("sdpl> letrec p", "\n...\n", "step>\n")
        .doesNotContain("\033", ":load", "time: ");
    assertThat(Cli.call("replay", saved).out()).contains("12 inputs, all as expected");
  }

  @Test
  void savedDefinitionsMeanWhatTheyDid() {
    String saved = folder.resolve("d.sdpl").toString();
    Cli.typing(
        "20 + 1",
        "let a = 2 * it",
        "let f(x) = a * x",
        "let a = 0",
        "let b = log(0)",
        ":set comparisons total",
        "let g(x) = if x == 1 then f(x) else a",
        ":save " + saved);
    assertThat(Cli.call(saved, "-e", "g(1)").out()).endsWith("42 : real\n");
  }

  @Test
  void saveReplacesAFileOnlyWhenToldAndNeverByHalves() throws IOException {
    String precious = write("old.md", "precious");
    assertThat(Cli.typing("1", ":save " + precious).out()).contains("exists already");
    assertThat(Path.of(precious)).hasContent("precious");
    Files.createDirectory(folder.resolve("folder.md"));
    assertThat(
            Cli.typing(
                    "1",
                    ":save --force " + folder.resolve("folder.md"),
                    ":save " + folder.resolve("no/such.md"))
                .out())
        .containsSubsequence("cannot write", "cannot write");
    Cli.typing("1", ":save --force " + precious);
    assertThat(Path.of(precious)).content().contains("sdpl> 1\n1 : real");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("old.md", "folder.md");
  }

  @Test
  void oneBadTranscriptDoesNotStopTheOthers() throws IOException {
    write(
        "1.md",
        """
        sdpl> :set steps off
        ...
        sdpl> :reset
        ...
        sdpl> letrec f(x): real = f(x) in f(0)
        0 : real
        """);
    write("2.md", "No inputs.\n");
    String unclosed = write("3.md", "```sdpl\nsdpl> 1\n\nProse that an update must not eat.\n");
    Files.write(folder.resolve("4.md"), new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0});
    Files.write(folder.resolve("5.md"), new byte[] {(byte) 0xc3, (byte) 0xa9, '\n', (byte) 0xe9});
    write("6.md", "sdpl> 1\n1 : real\n");
    assertThat(Cli.call("replay", "--steps", "1000", folder.toString()).out())
        .containsSubsequence(
            "no answer after 1,000 steps",
            "has no inputs",
            "never closed",
            "binary",
            "ambiguous",
            "all as expected",
            "6 transcripts: 1 passed, 5 failed");
    assertThat(Cli.call("replay", "--json", "--steps", "1000", folder.toString()).objects())
        .hasSize(6);
    Cli.call("replay", "--update", unclosed);
    assertThat(Path.of(unclosed)).content().contains("must not eat");
  }

  @Test
  void aStrangersTranscriptStaysInItsFolders() throws IOException {
    String secret = write("secret.sdpl", "let secret = 31337\n");
    Files.createDirectories(folder.resolve("theirs/below"));
    write("theirs/below/fine.sdpl", "let fine = 1\n");
    write("theirs/below/sly.sdpl", ":load ../../secret.sdpl\n");
    Files.createSymbolicLink(folder.resolve("theirs/link.sdpl"), Path.of(secret));
    String transcript =
        write(
            "theirs/t.md",
            Stream.of(
                    ":load below/fine.sdpl",
                    ":load " + secret,
                    ":load ../secret.sdpl",
                    ":load link.sdpl",
                    ":load below/sly.sdpl",
                    ":replay ../secret.sdpl",
                    ":play ../secret.sdpl",
                    ":tree 1",
                    ":export out.txt",
                    ":export ../out.txt",
                    ":save --force " + secret,
                    ":replay t.md")
                .map(input -> "sdpl> " + input + "\n")
                .collect(joining()));
    String out = Cli.call("replay", transcript).out();
    assertThat(out).contains("fine = 1", "Wrote out.txt").doesNotContain("31337");
    assertThat(Cli.typing(":play " + transcript).out()).doesNotContain("31337", "Wrote");
    assertThat(Path.of(secret)).hasContent("let secret = 31337");
    assertThat(Disk.find(folder, "txt")).isEmpty();
  }

  @Test
  void replayKeepsItsDefinitionsAndOursAndOurLimit() throws IOException {
    String transcript =
        write(
            "a.md", "sdpl> :reset\n...\nsdpl> :set steps off\n...\nsdpl> let f(x) = 2 * x\n...\n");
    assertThat(
            Cli.typing("let a = 4", ":set steps 500", ":replay " + transcript, "f(a)", ":set steps")
                .out())
        .endsWith("all as expected\n8 : real\nsteps is 500\n");
  }

  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }
}
