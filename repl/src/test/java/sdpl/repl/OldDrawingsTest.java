package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Cli;

/** What an earlier release drew passes with a note, as long as its answers are right. */
class OldDrawingsTest {
  private static final Path VIEWS = ReleasedTest.SECOND.resolve("views-brief.md");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"explain", "reverse", "adjoints", "tangents", "reduce", "tree"})
  void anOldDrawingNeedsItsAnswerRightAndANewOneEverything(String view) throws IOException {
    String all = Files.readString(VIEWS);
    int start = all.indexOf("sdpl> :" + view, all.indexOf("sdpl> :explain f'(2, 5)"));
    String old =
        "sdpl> :set detail brief\ndetail is brief\n"
            + "sdpl> let f(a, b) = log(a) + a * b - sin(b)\nf : real^2 → real\n"
            + ("sdpl> :" + view + " f'(2, 5)")
            + all.substring(all.indexOf('\n', start), all.indexOf("sdpl> ", start + 1));
    assertThat(replay(old).out()).contains("note: this is drawn otherwise now");
    assertThat(replay(old).status()).isZero();
    assertThat(replay(old, "--strict").status()).isOne();
    assertThat(replay(old.replace("1.716", "1.816")).status()).isOne();

    assertThat(replay(old, "--update").status()).isZero();
    String redrawn = Files.readString(folder.resolve("saved.md"));
    assertThat(replay(redrawn, "--strict").status()).isZero();
    assertThat(replay(redrawn.replaceFirst("t1 \\+ t2", "t2 + t1")).status()).isOne();
  }

  @Test
  void aFailureMayBeWordedOtherwise() throws IOException {
    assertThat(replay("sdpl> 1 +* 2\nerror: other words\n").out())
        .contains("note: ", "all as expected");
    String undefined =
        "sdpl> log(0)\nundefined: log(0): log needs an argument > 0\n  other words\n";
    assertThat(replay(undefined).status()).isZero();
    assertThat(replay(undefined, "--strict").status()).isOne();
    assertThat(replay("sdpl> log(0)\nundefined: other words\n").status()).isOne();
    assertThat(replay("sdpl> log(0)\nerror: other words\n").status()).isOne();
    assertThat(replay("sdpl> log(1)\nerror: other words\n").status()).isOne();
  }

  @Test
  void aCutValueMatchesIfWhatItShowsIsRight() throws IOException {
    String cut = "sdpl> (1, 2, 2 / 3)\n(…, 0.6667) : real^3\n";
    assertThat(replay(cut).status()).isZero();
    assertThat(replay(cut.replace("0.6667", "0.6666")).status()).isOne();
    assertThat(replay(cut.replace("(…, 0.6667)", "(…, 1)")).status()).isOne();
  }

  private Cli replay(String transcript, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("saved.md"), transcript);
    return Cli.call(
        Stream.concat(Stream.of("replay", file.toString()), Stream.of(options))
            .toArray(String[]::new));
  }
}
