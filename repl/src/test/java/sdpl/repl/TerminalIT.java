package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.repl.testing.Launch;

/** The real prompt, in tmux at 80 by 24. */
@Tag("external")
class TerminalIT {
  @TempDir Path folder;

  @AfterEach
  void stopTmux() {
    tmux("kill-server");
  }

  @Test
  void editsInterruptsAndRemembers() {
    start("");
    type("let velocity(x) =", "Enter");
    awaitScreen("  ...");
    type("x * x", "Enter");
    awaitScreen("velocity : real → real");
    type("letrec f(x): real = f(x)", "Enter", ":set steps off", "Enter", "f(0)", "Enter");
    awaitScreen("Ctrl-C stops it");
    type("C-c");
    awaitScreen("interrupted by Ctrl-C\nsdpl>");
    type("nonsense");
    awaitScreen("nonsense");
    type("C-c");
    awaitScreen("nonsense\nsdpl>");
    type("velo", "Tab", "'(21)", "Enter");
    awaitScreen("42 : real");
    tmux("set-buffer", "sdpl> let a =\n  ... 5\na = 5 : real\nsdpl> a * 11\n");
    tmux("paste-buffer", "-p");
    type("Enter");
    awaitScreen("55 : real\nsdpl>");
    type("C-d");
    awaitScreen("status 0");
    assertThat(folder.resolve("state/sdpl/history"))
        .content()
        .startsWith("let velocity(x) =\\nx * x\n");
  }

  @Test
  void stepsInFullScreenAndRestoresTheTerminal() {
    start("");
    type(":set detail full", "Enter", ":step grad[3](x. sin(x) * x)", "Enter");
    awaitScreen("Step 1: E-Rd");
    assertThat(tmux("display", "-p", "#{alternate_on}")).isEqualTo("1\n");
    type("Right", "Right", "Right");
    awaitScreen("Step 4: S-Ctx");
    type("Down");
    awaitScreen("evaluating R(C)");
    type("g", "60", "Enter", "Left");
    assertThat(awaitScreen("Step 59:")).containsPattern("(?m)^59 .* ←$").contains("q quit");
    tmux("resize-window", "-x", "50", "-y", "16");
    assertThat(awaitScreen("\n" + "─".repeat(50) + "\nStep 59:")).containsPattern("(?m)^59 ");
    type("C-c");
    awaitScreen("Left the stepper at step 59.\nsdpl>");
    assertThat(tmux("display", "-p", "#{alternate_on} #{cursor_flag}")).isEqualTo("0 1\n");
  }

  @Test
  void aLessonWaitsWhileThePresenterTriesSomethingElse() {
    start("");
    type(":play 1", "Enter");
    awaitScreen("sdpl> 1 + 2 * 3");
    type("C-u");
    awaitScreen("vector.\n\nsdpl>\n");
    type("40 + 2", "Enter");
    awaitScreen("42 : real\nsdpl> 1 + 2 * 3");
    type("0", "Enter");
    awaitScreen("61 : real\nsdpl> 2 * (1, 2, 3)");
  }

  @Test
  void aLessonWaitsUntilATallAnswerHasBeenRead() throws IOException {
    Files.writeString(
        folder.resolve("tall.md"),
        "```sdpl\nsdpl> :plot sin\n```\n\n" + "More prose.\n\n".repeat(5));
    start("");
    type(":play " + folder.resolve("tall.md"), "Enter");
    awaitScreen("sdpl> :plot sin");
    type("Enter");
    assertThat(awaitScreen("Press Enter to go on."))
        .contains("sdpl> :plot sin")
        .doesNotContain("More prose.");
    type("Enter");
    awaitScreen("That is the end of this lesson.");
  }

  @Test
  void worksInADumbTerminalWithNoPlaceForItsHistory() throws IOException {
    Files.createFile(folder.resolve("state"));
    start("TERM=dumb");
    type(":step 1 + 2", "Enter");
    awaitScreen("step>");
    type("goto 3", "Enter");
    assertThat(awaitScreen("complete.")).doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM=dumb", "TERM=nonesuch", ""})
  void ctrlCKeepsTheDefinitionsAndTheKeysAfterIt(String environment) throws IOException {
    start(environment);
    type("let a = 6", "Enter");
    awaitScreen("a = 6 : real");
    type("nonsense");
    awaitScreen("nonsense");
    type("C-c", "a * 7", "Enter");
    awaitScreen("42 : real");
    assertThat(Files.getPosixFilePermissions(folder.resolve("state/sdpl")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
    assertThat(Files.getPosixFilePermissions(folder.resolve("state/sdpl/history")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void theStepperGivesTheScreenBackAtCtrlZ() {
    tmux("-u", "-f", "/dev/null", "new-session", "-d", "-x", "80", "-y", "24", "bash --norc");
    type("XDG_STATE_HOME='" + folder + "' '" + Launch.SDPL + "'", "Enter");
    awaitScreen("sdpl>");
    type(":step 1 + 2", "Enter");
    awaitScreen("q quit");
    type("C-z");
    awaitScreen("Stopped");
    assertThat(tmux("display", "-p", "#{alternate_on} #{cursor_flag}")).isEqualTo("0 1\n");
    type("fg", "Enter");
    awaitScreen("q quit");
    type("Right");
    awaitScreen("Step 2: E-Val");
  }

  @Test
  void completionHasNoColourUnderNoColor() {
    start("NO_COLOR=1");
    type(":t", "Tab");
    awaitScreen(":typing");
    assertThat(tmux("capture-pane", "-p", "-e"))
        .doesNotContainPattern("\033\\[([0-9]+;)*(3[0-8]|4[0-8]|9[0-7])[;m]");
  }

  private void start(String environment) {
    tmux(
        "-u",
        "-f",
        "/dev/null",
        "new-session",
        "-d",
        "-x",
        "80",
        "-y",
        "24",
        environment
            + " XDG_STATE_HOME='"
            + folder.resolve("state")
            + "' '"
            + Launch.SDPL
            + "'; echo status $?; cat");
    awaitScreen("sdpl>");
  }

  private void type(String... keys) {
    tmux(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray(String[]::new));
  }

  private String awaitScreen(String expected) {
    long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
    String screen = "";
    while (!screen.contains(expected) && System.nanoTime() < deadline) {
      screen = tmux("capture-pane", "-p");
    }
    assertThat(screen).contains(expected);
    return screen;
  }

  private String tmux(String... arguments) {
    return Launch.of(
            folder,
            Map.of("LC_ALL", "C.UTF-8"),
            "",
            Stream.concat(
                    Stream.of("tmux", "-S", folder.resolve("socket").toString()),
                    Stream.of(arguments))
                .toArray(String[]::new))
        .out();
  }
}
