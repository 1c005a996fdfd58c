package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sdpl.repl.testing.Browser.CONTROL;
import static sdpl.repl.testing.Browser.ENTER;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;

class NotebookIT extends Tab {
  @Test
  void aLessonCanBeEditedAndSavedAsATranscriptThatReplays() {
    enter(":play traces");
    assertThat(browser.texts(".prose h2")).startsWith("10. Traces, by the rules");
    String trace = browser.texts(".answer").get(2);
    browser.click(".cell textarea");
    browser.pressWith(CONTROL, "a");
    browser.press("let square(y) = y * y * y" + ENTER);
    settle();
    assertThat(browser.texts(".answer").get(2)).hasSizeGreaterThan(trace.length());
    enter("square(2)");
    browser.click("#save");
    Path saved = downloaded("10-traces-by-the-rules.md");
    assertThat(saved).content().contains("Watch the body", "y * y * y", "8 : real");
    assertThat(Cli.call("replay", saved.toString()).status()).isZero();
  }

  @Test
  void filesComeInAndExportsGoOut() throws IOException {
    browser.pick(
        "#picker", Files.writeString(folder.resolve("my data.csv"), "höhe;t\n1,5;2\n2,5;3\n"));
    browser.await("document.body.textContent.includes('höhe = ')");
    drop("more.sdpl", "let twice(x) =\n  2 * x\n");
    assertThat(enter("twice(sum(höhe))")).isEqualTo("8 : real");
    enter(":plot twice", ":export twice.svg");
    assertThat(downloaded("twice.svg")).content().startsWith("<svg");
    browser.click("[title='Download it as .html']");
    assertThat(downloaded("view.html")).content().contains("<title>1.rd[2](x. f(x))</title>");
    drop(
        "notes.md",
        """
        # Notes

        <img src=x onerror=alert(1)> *hello*

        ```sdpl
        sdpl> 6 * 7
        41 : real
        ```
        """);
    browser.await("document.querySelector('.prose h2').textContent === 'Notes'");
    settle();
    assertThat(lastAnswer()).isEqualTo("42 : real");
    assertThat(browser.texts("img")).isEmpty();
  }

  @Test
  void stopKeepsTheDefinitionsAndAReloadKeepsTheWork() {
    enter("let kept = 41", ":set steps off", "letrec spin(x) = spin(x)");
    browser.press("spin(0)" + ENTER);
    browser.await("document.querySelector('#stop').checkVisibility({visibilityProperty: true})");
    browser.click("#stop");
    settle();
    assertThat(lastAnswer()).startsWith("Stopped.");
    assertThat(enter("kept + 1")).isEqualTo("42 : real");
    browser.press("half typed");
    browser.reload();
    settle();
    assertThat(inputs()).endsWith("spin(0)", "kept + 1");
    assertThat(lastAnswer()).isEqualTo("42 : real");
    assertThat(browser.texts("#prompt pre")).containsExactly("half typed");
  }

  @Test
  void aDeletionCanBeUndoneAndAnEditThatWasNotRunIsKept() {
    browser.click("[title='Delete this input']");
    settle();
    assertThat(lastAnswer()).startsWith("error: ");
    browser.click("#notice button");
    settle();
    assertThat(lastAnswer()).contains("S-Rd");
    browser.click(".cell textarea");
    browser.press(Browser.END + " + 5");
    browser.reload();
    settle();
    assertThat(browser.texts(".edited .editor pre")).singleElement().asString().endsWith("- 1 + 5");
  }

  @Test
  void mendingWhatWasStoppedRunsWhatWaitedForIt() {
    browser.click("#new");
    enter(":set steps off", "letrec spin(x) = x", "let a = spin(1)", "a + 1");
    retype(1, "letrec spin(x) = spin(x)");
    browser.await("document.querySelector('#stop').checkVisibility({visibilityProperty: true})");
    browser.click("#stop");
    settle();
    assertThat(lastAnswer()).startsWith("Not run");
    retype(2, "let a = 5");
    settle();
    assertThat(lastAnswer()).isEqualTo("6 : real");
  }

  @Test
  void aCorrectedTableChangesTheAnswersThatUsedIt() throws IOException {
    drop("t.csv", "x\n1\n2\n");
    enter("sum(x)");
    drop("t.csv", "x\n1\n5\n");
    browser.await("[...document.querySelectorAll('.answer')].pop().textContent === '6 : real'");
    assertThat(inputs()).containsOnlyOnce(":data t.csv");
  }

  @Test
  void afterAnyEditsTheAnswersAreThoseOfWhatIsSaved() throws IOException {
    browser.click("#new");
    enter(
        "# My *lesson*",
        ":set steps off",
        "letrec spin(x) = spin(x)",
        "let a = 1",
        "a + 1",
        "let a = 2 * a",
        "a * 10");
    Random random = new Random(27);
    List<String> titles =
        List.of("Delete this input", "Move this input up", "Move this input down");
    for (int round = 0; round < 24; round++) {
      int cell = 2 + random.nextInt(browser.texts(".cell:not([hidden])").size() - 2);
      switch (round % 6) {
        case 4 -> {
          drop("t.csv", "x\n1\n" + round + "\n");
          enter("a + sum(x)");
        }
        case 5 -> {
          retype(cell, "let a = spin(0)");
          browser.await(
              "document.querySelector('#stop').checkVisibility({visibilityProperty: true})");
          browser.click("#stop");
          settle();
          retype(cell, "let a = " + round);
        }
        case 0 -> retype(cell, random.nextBoolean() ? "let a = " + round : "a + " + round);
        case 1 -> enter("a - " + round);
        case 2 -> browser.reload();
        default ->
            browser.script(
                "document.querySelectorAll('.cell:not([hidden])')["
                    + cell
                    + "].querySelector(arguments[0]).click()",
                "[title='" + titles.get(cell == 2 ? 2 : random.nextInt(3)) + "']");
      }
      settle();
    }
    List<String> values =
        browser.texts(".cell:not([hidden]) .answer").stream()
            .filter(answer -> answer.endsWith(": real"))
            .toList();
    browser.click("#save");
    Path saved = downloaded("notebook.md");
    assertThat(Files.readAllLines(saved))
        .startsWith("# My *lesson*")
        .filteredOn(line -> line.endsWith(": real"))
        .isNotEmpty()
        .isEqualTo(values);
    assertThat(Cli.call("replay", "--strict", saved.toString()).status()).isZero();
  }

  @Test
  void aLineOfOneTabIsBlankHereToo() {
    drop("t.tsv", "\t\nx\ty\n1\t2\n\t\n3\t4\n");
    assertThat(enter("(sum(x), sum(y))")).isEqualTo("(4, 6) : real^2");
  }

  @Test
  void aLinkThatWasCutShortIsRefused() {
    open(PAGE + "#n=8&run=2%20*%2010");
    assertThat(browser.texts("#notice").get(0)).contains("cut short");
    assertThat(inputs()).doesNotContain("2 * 10");
  }

  @Test
  void whatTheSecondReleaseStoredOpens() throws IOException {
    browser.script(
        "localStorage.clear(); Object.assign(localStorage, JSON.parse(arguments[0]));"
            + " Storage.prototype.setItem = () => {}",
        Files.readString(Cli.PROJECT.resolve("repl/src/test/resources/released/2/storage.json")));
    browser.reload();
    settle();
    assertThat(browser.texts("#prompt pre")).containsExactly("half typed");
    assertThat(inputs()).endsWith("let twice(x) = 2 * x", "twice(sum(height))");
    assertThat(
            browser
                .script("return [...document.querySelectorAll('.answer')].pop().textContent")
                .asText())
        .isEqualTo("8 : real");
    assertThat(browser.texts("#notebooks option")).anyMatch(title -> title.contains("notes"));
  }

  @Test
  void anotherTabsWorkIsNotWrittenOver() {
    enter("let first = 1");
    browser.script(
        "const key = 'sdpl.1.notebook.own'; localStorage[key] ="
            + " localStorage[key].replaceAll('first', 'other'); dispatchEvent(new"
            + " StorageEvent('storage', {key}))");
    assertThat(enter("other + 1")).isEqualTo("2 : real");
  }

  @Test
  void tooDeepOrTooLargeIsALimit() {
    assertThat(enter("letrec up(x): real = 1 + up(x)", "up(0)")).startsWith("limit: out of memory");
    assertThat(enter(":tree up(0)")).contains("limit: ");
    drop("deep.sdpl", "(".repeat(9000) + "1" + ")".repeat(9000));
    assertThat(lastAnswer()).contains("limit: ", "nested too deeply");
    assertThat(enter(":type up")).isEqualTo("real → real");
  }

  @Test
  void aCopiedLinkRunsTheSameInputs() {
    enter("let α(x) =", "x^2 # 100% & more", ":step 1 + 2", "", "quit", "α'(4)");
    List<String> mine = inputs();
    browser.click("#link");
    browser.await("document.querySelector('#notice').textContent.includes('copied')");
    browser.click("#prompt textarea");
    browser.pressWith(CONTROL, "v");
    open(browser.script("return document.querySelector('#prompt textarea').value").asText());
    assertThat(browser.texts("#notebooks :checked").get(0)).startsWith("Link: ");
    assertThat(inputs()).isEqualTo(mine);
    assertThat(lastAnswer()).isEqualTo("8 : real");
  }

  @Test
  void aStrangersLinkIsOnlyTextAndLeavesTheReadersWorkAlone() throws IOException {
    enter("let mine = 1");
    open(
        PAGE
            + "#run="
            + URLEncoder.encode(
                    ":set steps off\n:save a.md\nmine\n1 <img src=x onerror=alert(1)>", UTF_8)
                .replace("+", "%20")
            + "%E0%");
    assertThat(browser.texts(".answer"))
        .satisfiesExactly(
            steps -> assertThat(steps).contains("The limit stays 500,000,000 steps"),
            save -> assertThat(save).endsWith("Download a.md"),
            mine -> assertThat(mine).contains("mine is not defined"),
            markup -> assertThat(markup).contains("<img src=x"));
    assertThat(folder).isEmptyDirectory();
    assertThat(
            browser
                .script(
                    "return new Promise(done => { addEventListener('securitypolicyviolation', event"
                        + " => done(event.effectiveDirective));"
                        + " document.body.insertAdjacentHTML('beforeend', '<img src=picture.png>');"
                        + " })")
                .asText())
        .isEqualTo("img-src");
    enter("2");
    open(PAGE);
    assertThat(inputs()).endsWith("let mine = 1");
  }

  @Test
  void homeworkIsDrawnAndMarkedAsItIsTyped() {
    browser.click("[data-shows=homework]");
    drop("week1.sdpl", "let square(x) = x * x\n(1 + 2) * 4\nsquare(2)\n");
    browser.await("document.querySelectorAll('#exercises li').length === 2");
    browser.click("#exercises button");
    browser.press(
        "12"
            + Browser.HOME
            + "E-Ctx: "
            + Browser.END
            + ENTER
            + "  E-Add: |- 1 + 2 => 3"
            + ENTER
            + "E-Op: v = 3 |- v * 4 => 1");
    settle();
    assertThat(browser.texts("#drawing [aria-invalid=true] .judgment"))
        .contains("v ↦ 3 ⊢ v × 4 ⇒ 1");
    assertThat(browser.texts("#faults .error")).contains("Line 3: wrong result");
    browser.press("2");
    browser.reload();
    browser.await("document.querySelector('#total').textContent === '1 of 2'");
    assertThat(browser.texts("#answers .wrong, #faults li")).isEmpty();
    browser.click("#save");
    assertThat(downloaded("answers.txt")).content().endsWith("v * 4 => 12\n");
  }
}
