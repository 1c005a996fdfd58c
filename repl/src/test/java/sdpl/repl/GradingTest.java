package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.analysis.listing.ListedDerivation;
import sdpl.base.limit.Limits;
import sdpl.homework.marking.Fault;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.report.Format;
import sdpl.repl.teaching.Grade;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class GradingTest {
  static final Path WRITTEN = Cli.PROJECT.resolve("repl/src/test/resources/written");

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Tag("slow")
  @Property(seed = "20", tries = 100)
  void whatIsExportedIsRightAndWithOneLineChangedIsNot(
      @ForAll("terms") String source, @ForAll boolean linear, @ForAll Random random) {
    Program program = Run.program(source);
    Recording recording =
        Run.recorded(program, linear ? Strategy.LINEAR : Strategy.AUTO, 300).orElse(null);
    Assume.that(recording != null);
    TreeReport tree =
        new TreeReport(
            program,
            Printer.PLAIN,
            recording.derivation(),
            recording,
            new ListedDerivation(program, Totality.PARTIAL, recording),
            Settings.DEFAULT,
            List.of(),
            null);
    List<String> lines =
        new ArrayList<>(
            tree.export(Format.TXT, new Page(100, false, 17, Page.ALL_LINES, Detail.FULL))
                .lines()
                .toList());
    assertThat(grade(lines).faults()).isEmpty();
    assertThat(
            grade(
                    lines.stream()
                        .filter(line -> !line.startsWith(" ") || !line.contains("E-Val:"))
                        .toList())
                .faults())
        .isEmpty();

    int changed = random.nextInt(lines.size());
    String line = lines.get(changed);
    lines.set(
        changed,
        switch (random.nextInt(3)) {
          case 0 -> line.replaceFirst("[\\w-]+:", line.contains("E-Let:") ? "E-Ctx:" : "E-Let:");
          case 1 -> line.replaceFirst("(=>|~>) .*", "$1 98765");
          default -> line.replaceFirst("\\|- .*", "|- 98765 + 1 => 98766");
        });
    assertThat(grade(lines).faults())
        .first()
        .satisfies(fault -> assertThat(fault.line()).isLessThanOrEqualTo(changed + 1));
  }

  @Property(seed = "21", tries = 80)
  void aPastedTreeIsRight(
      @ForAll("terms") String source, @ForAll boolean ascii, @ForAll boolean brief) {
    Assume.that(Run.recorded(Run.program(source), Strategy.AUTO, 300).isPresent());
    String inputs =
        ":set detail "
            + (brief ? "brief" : "full")
            + "\n:set lines off\n:set width 1000\n:tree "
            + source
            + "\n";
    List<String> lines =
        Cli.piping(inputs.getBytes(UTF_8), Screen.TRANSCRIPT, ascii ? "--ascii" : "--no-color")
            .out()
            .lines()
            .skip(3)
            .toList();
    Assume.that(
        lines.stream()
            .noneMatch(
                line ->
                    line.contains("…")
                        || line.contains("...")
                        || line.contains("is long")
                        || line.startsWith("warning")));
    assertThat(grade(lines).faults()).as(String.join("\n", lines)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":tree f'(2)",
        ":tree h'(1.5)",
        ":tree grad[2, 5](a, b. a * b + sin(b))",
        ":tree log(f(0))",
        ":tree x = 3 |- f(x) + x ~>",
        ":typing h'(1)"
      })
  void aTreeFromAnOrdinaryScreenIsRightAndSoIsItsExport(String view, @TempDir Path folder) {
    List<String> definitions =
        List.of("let f(x) = x * sin(x)", "letrec h(x) = if x > 2 then x * x else h(2 * x)");
    Path file = folder.resolve("tree.txt");
    String inputs =
        String.join("\n", definitions)
            + "\n:set detail brief\n"
            + view
            + "\n:export "
            + file
            + "\n";
    List<String> screen =
        Cli.piping(inputs.getBytes(UTF_8), new Screen(80, false, false)).out().lines().toList();
    Sheet given = Sheet.ofOne(null, definitions, Cli.session(Limits.DEFAULT_STEPS));
    assertThat(given.grade("", screen.subList(3, screen.size() - 1)).faults())
        .as(String.join("\n", screen))
        .isEmpty();
    assertThat(grade(Cli.lines(file)).faults()).isEmpty();
  }

  @Test
  void theSamplesOfRightWorkAreRight() {
    assertThat(Cli.call("grade", WRITTEN.resolve("right").toString()).out())
        .endsWith("22 of 22 right\n");
  }

  @ParameterizedTest
  @CsvSource({
    "rounded-whole-number, [1]",
    "rounding-changes-the-result, [2]",
    "rounding-changes-the-branch, [4]",
    "name-is-not-fresh, [2]",
    "two-faults, '[2, 4]'"
  })
  void theSamplesOfWrongWorkAreFaultedAtTheirLines(String name, String lines) {
    JsonNode grade =
        Cli.call("grade", "--json", WRITTEN.resolve("wrong/" + name + ".txt").toString())
            .objects()
            .get(0);
    assertThat(grade.get("faults").findValues("line")).hasToString(lines);
    assertThat(grade.get("line")).isEqualTo(grade.get("faults").get(0).get("line"));
    assertThat(grade.get("score").asDouble()).isBetween(0.0, 0.9);
  }

  /** A slash stands for a new line. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "E-Ctx: |- (1 + 2) + 3 => 6/  E-Add: |- 1 + 2 => 3/  E-Add: t = 3 |- t + 3 => 6",
        "e-ctx: ⊢ (1 + 2) + 3 ⇒ 6 # why/\tE-Add: ⊢ 1 + 2 ⇒ 3//\tE-Add: anything ↦ 3 ⊢ anything + 3"
            + " ⇒ 6/\t\tE-Val: anything ↦ 3 ⊢ 3 ⇒ 3",
        "E-Add: |- 0.1 + 0.2 => 0.3",
        "E-Op: φ | ∅ ⊢ exp(10) ⇒ 22030",
        "E-Add: {x ↦ 1, y -> 2} ⊢ x + y ⇒ 3",
        "E-Ctx: |- sin(1) - 0.84 => 0.0015/ E-Op: |- sin(1) => 0.8415/ E-Op: t = 0.8415 |- t - 0.84"
            + " => 0.0015",
        "E-Ctx: |- sin(1) - 0.84 => 0.001471/ E-Op: |- sin(1) => 0.8415/ E-Op: t = 0.8415 |- t -"
            + " 0.84 => 0.001471",
        "let a = 2/let f(x) =/  a * x/E-App: |- f(3) => 6/  E-Op: y = 3 |- a * y => 6",
        "S-Ctx: x = 3 |- x * x + x ~> let s = x * x in s + x/ S-Op: x = 3 |- x * x ~> x * x/ E-Op:"
            + " x = 3 |- x * x => 9/ S-Add: x = 3, u = 9 |- u + x ~> u + x",
        "S-Rd: |- 1.rd[3](x. sin(x)) ~> let a = 3 in let b = 1.sin_r(a) in b/ S-Op: x = 3 |- sin(x)"
            + " ~> sin(x)",
        "S-Rd: |- 1.rd[3](x. sin(x)) ~> let a = 3 in let r = sin(a) in let s = 1 in let b ="
            + " s.sin_r(a) in b/ S-Op: x = 3 |- sin(x) ~> sin(x)"
      })
  void acceptsWhatAPersonMayWrite(String derivation) {
    assertThat(grade(List.of(derivation.split("/"))).faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      ignoreLeadingAndTrailingWhitespace = true,
      textBlock =
          """
          E-Add: |- (1 + 2) + 3 => 6; 1; RULE; The rule is E-Ctx
          E-Op: x = 1 |- x * x ~> x * x; 1; RULE; symbolic
          E-Ctx: |- (1 + 2) + 3 => 6/ E-Add: |- 1 + 2 => 3; 1; PREMISES; missing
          E-Ctx: |- (1 + 2) + 3 => 6/ E-Add: |- 1 + 2 => 3/ E-Add: |- 3 + 3 => 6; 1; PREMISES; line 3
          E-Ctx: |- (1 + 2) + 3 => 7/ E-Add: |- 1 + 2 => 3/ E-Add: t = 4 |- t + 3 => 7; 1; PREMISES; t = 3
          E-Ctx: |- (1 + 2) + 3 => 7/ E-Add: |- 1 + 2 => 4/ E-Add: t = 4 |- t + 3 => 7; 2; RESULT; is 3, not 4
          E-Ctx: |- (1 + 2) + 3 => 9/ E-Add: |- 1 + 2 => 3/ E-Op: t = 3 |- t + 3 => 6; 1; RESULT; is 6, not 9
          E-Ctx: t = 1 |- (t + 2) + 3 => 6/ E-Add: t = 1 |- t + 2 => 3/ E-Add: t = 3 |- t + 3 => 6; 1; SIDE_CONDITION; fresh
          E-Op: |- log(0) => 0; 1; SIDE_CONDITION; argument > 0
          E-Pred: |- 1 < 1 => false; 1; SIDE_CONDITION; both sides
          letrec[0] f(x) = x/E-AppN: |- f(1) => 1; 2; SIDE_CONDITION; 0 nested calls
          let f(x) = x + x/E-App: y = 1 |- f(y) => 2/ E-Add: y = 1, x = 1 |- x + x => 2; 2; PREMISES; binds y
          E-Op: |- sin(1) => 0.841; 1; RESULT; 0.841470984808
          E-Op: |- sin(1) => 0.8414; 1; RESULT; 0.841470984808
          S-Rd: |- 1.rd[3](x. x + x) ~> 2/ S-Add: x = 3 |- x + x ~> x + x; 1; RESULT; computes a number
          E-Let: |- let x = 1 in x + x => 2/ E-Add: |- x + x => 2; 2; SYNTAX; x has no binding
          E-Ad: |- 1 + 2 => 3; 1; SYNTAX; Did you mean E-Add?
          E-Val: |- 1 => 1/E-Val: |- 2 => 2; 2; PREMISES; Indent
          |- 1 + 2 => 3; 1; RULE; does not name its rule
          E-Add: |- 1 + … => 3; 1; SYNTAX; cut short
          E-Ctx: |- (1 + 2) + 3 => 6 [+4]; 1; PREMISES; folded
          E-Add: |- 1 + 2 => 3/E-Add 1 + 2 => 4; 2; PREMISES; no other
          E-Ctx: |- 1 * 2 + 3 * 4 => 14/ E-Op: |- 3 * 4 => 12/ E-Val: |- 1 => 1; 1; PREMISES; right operand first
          E-Op: |- (1 + 2) * 3 => 9; 1; RULE; skips the context rule
          S-Rd: |- 1.rd[3](x. x * x) ~> 6/ E-Op: x = 3 |- x * x => 9; 1; PREMISES; => under rd
          S-IfTrue: x = 1 |- if true then x else 0 ~> if true then x else 0/ S-Val: x = 1 |- x ~> x; 1; RESULT; keeps the if
          S-Op: x = 3 |- x * x ~> 9; 1; RESULT; computes a number
          T-Add: |- 1 + 2 : unit/ T-Const: |- 1 : real/ T-Const: |- 2 : real; 1; RESULT; real, not unit
          R-Add: 1.R[3](x. x + x) = 1 + 0; 1; RESULT; another term
          E-Op: |- log(2) => undefined; 1; RESULT; 0.69314
          :load secrets.sdpl/E-Val: |- 1 => 1; 1; SYNTAX; neither
          let x = 1; 1; SYNTAX; no derivation
          """)
  void namesTheFirstWrongStep(String derivation, int line, Fault.Part part, String explanation) {
    Fault fault = grade(List.of(derivation.split("/"))).faults().get(0);
    assertThat(List.of(fault.line(), fault.part()))
        .as(fault.explanation())
        .containsExactly(line, part);
    assertThat(fault.explanation()).contains(explanation);
  }

  @Test
  void aFolderGetsATableAndTheGoalIsPinned(@TempDir Path folder) throws IOException {
    Cli.typing(
        "let k = (2, 3)",
        "let f(x) = k[0] * x",
        "let f(x) = f(x) + 1",
        ":tree f'(1)",
        ":export " + folder.resolve("exported.txt"));
    assertThat(Cli.call("grade", "--goal", "grad[1](y. f(y))", folder.toString()).status())
        .isZero();
    Files.writeString(folder.resolve("easy.txt"), "E-Val: |- 0 => 0\n");
    Files.writeString(folder.resolve("sly.txt"), "let sin(x) = 0\nE-App: |- sin(0) => 0\n");
    Files.writeString(folder.resolve("true.txt"), "E-Op: |- sin(0) => 0\n");
    Cli marks = Cli.call("grade", "--goal", "sin(0) =>", folder.toString());
    assertThat(marks.status()).isEqualTo(1);
    assertThat(marks.out())
        .containsPattern("sly.txt +1 +line 2: wrong goal")
        .containsPattern("true.txt +1 +right")
        .endsWith("1 of 4 right\n");
    assertThat(Cli.call("grade", "--json", folder.toString()).objects())
        .hasSize(4)
        .allMatch(mark -> mark.get("status").asText().equals("ok"));
  }

  @Test
  void aTeacherCanPinTheDefinitionsTheSettingsAndTheEnvironment() {
    List<String> sly = List.of("let f(x) = 42", "E-App: |- f(2) => 42");
    assertThat(Sheet.ofOne("f(2)", null, Cli.session(1000)).grade("", sly).faults()).isEmpty();
    assertThat(
            Sheet.ofOne("f(2)", List.of("let f(x) = x"), Cli.session(1000))
                .grade("", sly)
                .faults()
                .get(0)
                .part())
        .isEqualTo(Fault.Part.RESULT);
    assertThat(
            Sheet.ofOne(null, List.of(), Cli.session(1000))
                .grade("", List.of(":set comparisons total", "E-Pred: |- 1 < 1 => false"))
                .faults()
                .get(0)
                .part())
        .isEqualTo(Fault.Part.SIDE_CONDITION);
    Sheet open = Sheet.ofOne("x = 2 |- x + 1 => 3", null, Cli.session(1000));
    assertThat(open.grade("", List.of("E-Add: x = 2 |- x + 1 => 3")).faults()).isEmpty();
    assertThat(open.grade("", List.of("E-Add: x = 0 |- x + 1 => 1")).faults().get(0).part())
        .isEqualTo(Fault.Part.GOAL);
  }

  private static Grade grade(List<String> lines) {
    return Sheet.ofOne(null, null, Cli.session(Limits.DEFAULT_STEPS)).grade("answer.txt", lines);
  }
}
