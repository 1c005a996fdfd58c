package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.limit.Budget;
import sdpl.repl.teaching.Sheet;
import sdpl.repl.testing.Cli;

/** Marks that can count for credit: from the answers, through a zip, to a gradebook. */
class MarksTest {
  private static final Path MARKS = Path.of("src/test/resources/marks");
  private static final String SHEET = MARKS.resolve("sheet.sdpl").toString();
  private static final String SMALL = MARKS.resolve("small.sdpl").toString();
  private static final String SUM = "E-Add: |- 1 + 2 => 3\n";
  private static final String TRACE = "S-Op: x = 3 |- x * x ~> x * x\n";

  @TempDir Path folder;

  private static double total(String sheet, Path answer) {
    return Cli.json(Cli.call("grade", "--json", "--sheet", sheet, answer.toString()).out())
        .get("total")
        .asDouble();
  }

  private Path file(String name, byte[] bytes) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), bytes);
  }

  private static byte[] text(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }

  @TestFactory
  Stream<DynamicTest> eachSampleGetsAFairMark() {
    return Cli.lines(MARKS.resolve("expected.jsonl")).stream()
        .map(Cli::json)
        .map(
            known ->
                DynamicTest.dynamicTest(
                    known.get("file").asText(),
                    () ->
                        assertThat(
                                total(
                                    MARKS.resolve(known.get("sheet").asText()).toString(),
                                    MARKS.resolve(known.get("file").asText())))
                            .isBetween(
                                known.get("least").asDouble(), known.get("most").asDouble())));
  }

  private static double total(List<String> lines) {
    return Sheet.of("sheet", Cli.lines(Path.of(SHEET)), Cli.session(Budget.UNLIMITED))
        .grade("answer", lines)
        .total();
  }

  private static List<String> someAnswer(Random random) {
    List<String> names =
        List.of(
            "a-slip-on-the-first-line",
            "stopped-early",
            "skips-the-recursion",
            "named-environments",
            "x-for-times",
            "the-given-environment");
    return new ArrayList<>(
        Cli.lines(MARKS.resolve(names.get(random.nextInt(names.size())) + ".txt")));
  }

  @Tag("slow")
  @Property(seed = "24", tries = 60)
  void paddingNeverRaisesAScore(@ForAll Random random) {
    List<String> lines = someAnswer(random);
    lines.remove(2 + random.nextInt(lines.size() - 2));
    double before = total(lines);
    List<String> padding =
        List.of(
            "E-Add: |- 1 + 1 => 2",
            "E-Op: |- 7 * 7 => 49",
            "E-Val: |- 8 => 8",
            "E-Op: |- what => 1");
    lines.add(
        2 + random.nextInt(lines.size() - 1),
        "  ".repeat(1 + random.nextInt(5)) + padding.get(random.nextInt(padding.size())));
    assertThat(total(lines)).as(String.join("\n", lines)).isLessThanOrEqualTo(before);
  }

  @Tag("slow")
  @Property(seed = "25", tries = 60)
  void cuttingARightStepNeverRaisesAScore(@ForAll Random random) {
    List<String> lines = someAnswer(random);
    double before = total(lines);
    lines.remove(1 + random.nextInt(lines.size() - 1));
    assertThat(total(lines)).as(String.join("\n", lines)).isLessThanOrEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          E-Add: |- 1 + 2 => 3 (or 4) @ 0
          E-Add: |- 1 + 2 => 3 times 2 @ 0
          E-Add: |- 1 + 2 => 3 as required @ 1
          Step 1: E-Add: |- 1 + 2 => 3 @ 1
          [1] __E-Add__: `|- 1 + 2 => 3` @ 1
          T-Pair: |- (1, 2) : ℝ²/  T-Const: |- 1 : Real/  T-Const: |- 2 : ℝ @ 1
          T-Add: |- 1 + 2 : real x real/  T-Const: |- 1 : real/  T-Const: |- 2 : real @ 0.66
          S-Op: ρ |- x * x ~> x * x @ 1
          """)
  void onlyARemarkIsThrownAway(String answer, double mark) throws IOException {
    assertThat(total(SMALL, file("a.txt", text(answer.replace("/", "\n"))))).isEqualTo(mark);
  }

  @Test
  void aNamedPartCanStandOverABar() {
    String answer =
        """
        E-Add: |- 2 + 3 => 5    E-Ctx: a = 5 |- a * (4 + 1) => 25  (by D1)
        ------------------------------------------------------ E-Ctx
        |- (2 + 3) * (4 + 1) => 25

        where D1 is
        E-Ctx: a = 5 |- a * (4 + 1) => 25
          E-Add: a = 5 |- 4 + 1 => 5
          E-Op: a = 5, b = 5 |- a * b => 25
        """;
    assertThat(total(answer.lines().toList())).isEqualTo(100);
  }

  @Test
  void aMoodleDownloadFillsItsGradebook() throws IOException {
    String book =
"""
\ufeffIdentifier;"Full name";Grade;Maximum Grade\r
Participant 1;"One";%s;10,00\r
Participant 2;Two;%s;10,00\r
Participant 3;Three;;10,00\r
""";
    byte[] word =
        zip(
            Map.of(
                "word/document.xml",
                text(
                    "<w:document><w:p><w:r><w:t>E-Add: |- 1 + 2 =&gt;"
                        + " 3</w:t></w:r></w:p></w:document>")));
    Path download =
        file(
            "download.zip",
            zip(
                Map.of(
                    "One_1_assignsubmission_file/a.txt", text(SUM),
                    "One_1_assignsubmission_onlinetext/onlinetext.html",
                        text("<p>S-Op: x = 3 |- x * x ~&gt; x&nbsp;* x</p>"),
                    "Two_2_assignsubmission_file_a.docx", word,
                    "Three_3_assignsubmission_file/scan.pdf", text("%PDF"),
                    "Nine_9_assignsubmission_file/a.txt", text(SUM))));
    Cli run =
        Cli.call(
            "grade",
            "--sheet",
            SMALL,
            "--weights",
            "1,1,2,4",
            "--feedback",
            folder.resolve("pages").toString(),
            "--gradebook",
            file("book.csv", text(book.formatted("", ""))).toString(),
            download.toString());
    assertThat(run.out()).isEqualTo(book.formatted("3,75", "1,25"));
    assertThat(run.err())
        .contains(
            "scan.pdf",
            "needs marking by hand",
            "Three (3) has no mark",
            "Nine_9",
            "matches no one");
    assertThat(folder.resolve("pages").toFile().list())
        .containsExactlyInAnyOrder("One_1.html", "Two_2.html");
  }

  @Test
  void canvasAndAPlainListWorkToo() throws IOException {
    String canvas =
"""
Student,ID,Quiz (7),Sheet (8)
    Points Possible,,5.00,20.00
"One, A",11,4,%s
"Two, B",12,3,
""";
    String book = file("canvas.csv", text(canvas.formatted(""))).toString();
    String download =
        file("d.zip", zip(Map.of("onea_LATE_11_900_a.txt", text(SUM + "\n" + TRACE)))).toString();
    assertThat(Cli.call("grade", "--sheet", SMALL, "--gradebook", book, download).err())
        .contains("--column", "Sheet (8)");
    assertThat(
            Cli.call("grade", "--sheet", SMALL, "--gradebook", book, "--column", "Sheet", download)
                .out())
        .isEqualTo(canvas.formatted("10"));
    file("class/one_a/x.md", text(SUM));
    file("class/Two.txt", text(TRACE));
    assertThat(
            Cli.call(
                    "grade",
                    "--sheet",
                    SMALL,
                    "--gradebook",
                    file("list.csv", text("One\nOne A\nTwo\n")).toString(),
                    folder.resolve("class").toString())
                .out())
        .isEqualTo("One,\nOne A,1\nTwo,1\n");
  }

  @Test
  void anArchiveThatIsTooLargeOrTooDeepIsRefusedAlone() throws IOException {
    byte[] deep = text(SUM);
    for (int i = 0; i < 5; i++) {
      deep = zip(Map.of("in.zip", deep));
    }
    Path download =
        file(
            "d.zip",
            zip(
                Map.of(
                    "a.txt",
                    text(SUM),
                    "deep.zip",
                    deep,
                    "big.zip",
                    zip(Map.of("b.pdf", new byte[30 << 20])))));
    Cli run = Cli.call("grade", "--csv", "--sheet", SMALL, download.toString());
    assertThat(run.out()).isEqualTo("file,1,2,3,4,total\na.txt,1,0,0,0,1\n");
    assertThat(run.err()).contains("too large", "too deep");
  }

  @Test
  void anEndlessExerciseIsReportedFirst() throws IOException {
    Cli run =
        Cli.call(
            "grade",
            "--sheet",
            file("s.sdpl", text("letrec f(x): real = f(x)\nf(1)\n")).toString(),
            file("a.txt", text(SUM)).toString());
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("line 2", "does not end");
  }

  @Test
  void hintsFitWhatWasTyped() {
    assertThat(Cli.typing(":rule E-Mul").out()).contains("E-Op?");
    assertThat(Cli.typing(":rule E-If").out()).contains("E-IfTrue or E-IfFalse");
    assertThat(Cli.typing(":tree y: real |- (y, 1) :").out()).contains("T-Pair", "T-Var");
    assertThat(Cli.typing(":tree 1 + 2 :").out()).contains("T-Add");
    assertThat(Cli.typing(":quiz 1 / 0", "stuck").out()).contains("Right.");
  }
}
