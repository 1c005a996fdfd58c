package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.testing.Cli;

/** Marking a class. */
class SheetTest {
  private static final String SHEET = Cli.PROJECT.resolve("transcripts/sheet.sdpl").toString();
  private static final Path MODEL = GradingTest.WRITTEN.resolve("model-answers.txt");

  @TempDir Path folder;

  @Test
  void theModelAnswersGetFullMarks() {
    Cli marks = Cli.call("grade", "--sheet", SHEET, MODEL.toString());
    assertThat(marks.out()).contains("10 of 10");
    assertThat(marks.status()).isZero();
  }

  @Test
  void eachFileGetsARowAndAPageWhateverTheOthersHold() throws IOException {
    Path answers = Files.createDirectories(folder.resolve("answers"));
    String model = Files.readString(MODEL);
    Files.writeString(
        answers.resolve("=sum.txt"), model.replace("|- 1 - 1 => 0", "|- 1 - 1 => <b>"));
    Files.writeString(
        answers.resolve("a, b.txt"),
        "letrec f(x): real = f(x)\nlet y = f(1)\n"
            + model.substring(0, model.indexOf("Exercise 3")));
    Files.write(answers.resolve("binary.txt"), new byte[] {1, 2, 3, 0, 0, 0, 7});
    Files.writeString(answers.resolve(".hidden.txt"), model);
    Files.writeString(Files.createDirectories(answers.resolve("__MACOSX")).resolve("c.txt"), model);
    Path pages = folder.resolve("pages");
    Cli marks =
        Cli.call(
            "grade", "--sheet", SHEET, "--csv", "--feedback", pages.toString(), answers.toString());
    assertThat(marks.out().lines())
        .containsExactly(
            "file,1,2,3,4,5,6,7,8,9,10,total",
            "'=sum.txt,1,1,1,1,0.66,1,1,1,1,1,9.66",
            "\"a, b.txt\",1,0,0,0,0,0,0,0,0,0,1",
            "binary.txt,0,0,0,0,0,0,0,0,0,0,0");
    assertThat(marks.err()).contains("binary.txt");
    assertThat(pages.toFile().list())
        .containsExactlyInAnyOrder("=sum.html", "a, b.html", "binary.html");
    assertThat(pages.resolve("=sum.html"))
        .content()
        .contains("wrong syntax", "&lt;b&gt;")
        .doesNotContain("<b>");
  }

  @Test
  void aFaultInTheSheetIsTheLecturers() throws IOException {
    Path sheet = Files.writeString(folder.resolve("sheet.sdpl"), "1 + 2\nf(3)\n");
    Cli marks = Cli.call("grade", "--sheet", sheet.toString(), MODEL.toString());
    assertThat(marks.status()).isEqualTo(2);
    assertThat(marks.err()).contains("line 2", "there is no function f");
  }
}
