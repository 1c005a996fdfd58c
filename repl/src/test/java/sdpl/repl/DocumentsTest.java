package sdpl.repl;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import sdpl.base.failure.Source;
import sdpl.base.limit.Budget;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Prose;
import sdpl.repl.transcripts.Replay;
import sdpl.repl.transcripts.Transcript;

/** The course and the manual say what the product does. */
class DocumentsTest {
  @TestFactory
  Stream<DynamicTest> replay() {
    List<Path> documents =
        Stream.of("transcripts", "docs", "README.md")
            .flatMap(name -> Disk.find(Cli.PROJECT.resolve(name), "md").stream())
            .filter(path -> Cli.lines(path).contains("```sdpl"))
            .toList();
    assertThat(documents).contains(Cli.PROJECT.resolve("README.md"));
    return documents.stream()
        .map(
            path ->
                dynamicTest(
                    path.getFileName().toString(),
                    () -> {
                      // With the detail set, an output has to be the one that a reader will see.
                      List<String> lines =
                          new ArrayList<>(
                              List.of(
                                  "```sdpl", "sdpl> :set detail auto", "detail is auto", "```"));
                      lines.addAll(Cli.lines(path));
                      assertThat(
                              Replay.of(
                                      "",
                                      new DiskFile(path),
                                      lines,
                                      Cli.session(Budget.UNLIMITED),
                                      Budget.UNLIMITED)
                                  .strictly()
                                  .mismatches())
                          .isEmpty();
                    }));
  }

  @Test
  void everyLessonIsListedAndPlays() {
    assertThat(Course.lessons())
        .isEqualTo(
            Disk.find(Cli.PROJECT.resolve("transcripts"), "md").stream()
                .map(path -> path.getFileName().toString().replace(".md", ""))
                .toList());
    assertThat(Cli.typing(":play").out().replaceAll("\\s+", " "))
        .contains(Course.lessons().stream().map(Course::title).toList());
    assertThat(Cli.typing(":play first", "f'(0)").out())
        .contains("1. First steps", "(13, 6) : real^2", "end of this lesson")
        .endsWith("1 : real\n");
  }

  @Test
  void eachOldLessonIsFoundByItsName() {
    List<Path> old =
        Disk.find(
            Cli.PROJECT.resolve("repl/src/test/resources/released/2"),
            name -> name.matches(".*/[0-9]{2}-[-a-z]+\\.md"));
    assertThat(old)
        .hasSize(25)
        .allMatch(path -> Course.matching(path.getFileName().toString()).size() == 1);
  }

  @Test
  void noOutputScrollsItsOwnProseOffASmallScreen() {
    Screen small = new Screen(80, false, false);
    List<String> tooTall = new ArrayList<>();
    for (String lesson : Course.lessons()) {
      Session session = Cli.session(Budget.UNLIMITED);
      int lines = 0;
      for (Exchange exchange : Transcript.of(Course.lines(lesson)).exchanges()) {
        List<Prose.Block> blocks = exchange.prose().blocks();
        if (!blocks.isEmpty()) {
          Prose paragraph = new Prose(blocks.subList(blocks.size() - 1, blocks.size()));
          lines = session.reply(paragraph).page(small).lines().size() - 1;
        }
        int output = session.submit(Source.of(exchange.input())).page(small).lines().size();
        // The stepper has a screen of its own.
        if (exchange.prompt().equals(Prompts.MAIN) && session.dialogue().isEmpty()) {
          lines += (int) exchange.input().lines().count() + output;
        }
        // The prompt needs a line too, and so does the offer to go on.
        if (lines > Page.SCREEN_LINES - 2) {
          tooTall.add(lesson + ": " + exchange.input() + ", " + lines + " lines");
        }
      }
    }
    assertThat(tooTall).isEmpty();
  }

  /** An exercise is checked by an input that the reader types, so its answer is not in view. */
  @TestFactory
  Stream<DynamicTest> eachExerciseCanBeChecked() {
    return Course.lessons().stream()
        .map(
            lesson ->
                dynamicTest(
                    lesson,
                    () -> {
                      List<String> lines = Course.lines(lesson);
                      Session session = Cli.session(Budget.UNLIMITED);
                      Transcript.of(lines)
                          .exchanges()
                          .forEach(exchange -> session.submit(Source.of(exchange.input())));
                      String exercises =
                          String.join(
                              " ", lines.subList(lines.indexOf("## Exercises"), lines.size()));
                      List<String> inputs =
                          Pattern.compile("`([^`]+)`")
                              .matcher(exercises)
                              .results()
                              .map(code -> code.group(1))
                              .filter(
                                  code ->
                                      code.startsWith(":")
                                          || (code.contains("(") && !code.startsWith("if ")))
                              .toList();
                      assertThat(inputs).isNotEmpty();
                      for (String input : inputs) {
                        session.leaveDialogue();
                        assertThat(session.submit(Source.of(input)).json())
                            .as(input)
                            .doesNotContain("\"status\":\"error\"");
                      }
                    }));
  }

  @Test
  void aLessonThatIsLeftHalfwayPutsTheSettingsBack() {
    Session session = Cli.session(Budget.UNLIMITED);
    Stream.of(":set digits 5", ":play 16", ":set comparisons total", ":play 7")
        .map(Source::of)
        .forEach(session::submit);
    assertThat(session.options().machine().totality().comparisons()).isFalse();
    assertThat(session.options().digits()).isEqualTo(5);
  }

  @Test
  void theTableOfThePaperNamesClassesAndTestsThatExist() throws IOException {
    String sources =
        Stream.of("core/src", "repl/src")
            .flatMap(folder -> Disk.find(Cli.PROJECT.resolve(folder), "java").stream())
            .flatMap(path -> Cli.lines(path).stream())
            .collect(joining());
    List<String> names =
        Pattern.compile("`([A-Z][a-z]\\w+)(?:\\.(\\w+))?`")
            .matcher(Files.readString(Cli.PROJECT.resolve("docs/paper.md")))
            .results()
            .map(
                name ->
                    name.group(2) == null
                        ? "(class|record|enum|interface) " + name.group(1) + "\\b"
                        : " " + name.group(2) + "\\(")
            .toList();
    assertThat(names)
        .hasSizeGreaterThan(20)
        .allMatch(name -> Pattern.compile(name).matcher(sources).find());
  }
}
