package sdpl.repl.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;

/** What a lecturer does in front of a room. */
class LectureIT extends Tab {
  private static final String NEURON =
      "let f(w0, x0, w1, x1, w2) = 1 / (1 + exp(-(w0 * x0 + w1 * x1 + w2)))";

  private static final String SIDEWAYS =
      """
      return [...document.querySelectorAll('.answer, .told, .pane, .shapes, .viewport')]
        .filter(each => each.checkVisibility() && each.scrollWidth > each.clientWidth + 1).map(each => each.className)
      """;

  private static final String SMALLEST_TEXT =
      """
      const size = (each, scale) => parseFloat(getComputedStyle(each).fontSize) * scale;
      return Math.min(
        ...[...document.querySelectorAll('.graphs text')].filter(each => each.checkVisibility()).map(each => size(each, each.getScreenCTM().a)),
        ...[...document.querySelectorAll('.canvas *')].map(each => size(each, each.closest('.canvas').style.scale)))
      """;

  private static final String OVERLAPS =
      """
      const boxes = [...document.querySelectorAll('.judgment, .dots, .tag, .part, .graphs .node rect')].map(each => each.getBoundingClientRect());
      return boxes.filter(a => boxes.some(b => a !== b && a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 2 && b.top < a.bottom - 2)).length
      """;

  @Test
  void everyGraphAndTreeOfTheGalleryFitsAProjector() throws IOException {
    resize(1280, 720);
    for (String line :
        Files.readAllLines(Cli.PROJECT.resolve("repl/src/test/resources/gallery.jsonl"))) {
      JsonNode example = Cli.json(line);
      run(
          example.get("definitions").valueStream().map(JsonNode::asText).collect(joining("\n")),
          ":explain " + example.get("term").asText(),
          ":tree");
      browser.await("document.getAnimations().length === 0");

      assertThat(browser.script(SIDEWAYS)).as(line).isEmpty();
      assertThat(browser.script(SMALLEST_TEXT).asDouble()).as(line).isBetween(12.0, 20.0);
      assertThat(browser.script(OVERLAPS).asInt()).as(line).isZero();
    }
  }

  @Test
  void valuesGoForwardAndThenEachContributionComesBack() {
    browser.click("[title='Go to the inputs']");
    assertThat(visible(".graphs .sum")).isEmpty();
    assertThat(visible(".told .result")).isEmpty();

    browser.press(Browser.RIGHT.repeat(2));
    assertThat(browser.texts(".said")).containsExactly("t1 = sin(x) = sin(2) = 0.909297");
    assertThat(browser.texts(".node.now > text")).containsExactly("t1 = sin(x)", "0.909297");

    browser.press(Browser.RIGHT.repeat(3));
    assertThat(browser.texts("tr.now .paper")).containsExactly("out = x × t1", "x = out × t1");
    assertThat(visible(".graphs .sum")).containsExactly("0.909297", "1");

    browser.press(Browser.RIGHT.repeat(2));
    assertThat(browser.texts(".said").get(0))
        .endsWith("which is 2 × cos(2). The sum is now 0.0770038");
    assertThat(visible(".graphs .sum")).containsExactly("0.0770038", "2", "1");
    assertThat(browser.texts(".back.now")).hasSize(1);

    browser.press(Browser.LEFT);
    assertThat(visible(".graphs .sum")).containsExactly("0.909297", "2", "1");
    assertThat(visible(".story .conclusion")).isEmpty();
  }

  @Test
  void aNestedDerivativeIsPlayedFromTheInsideOut() {
    run(":explain tanh''(1)");
    choose("Start");
    assertThat(visible(".graph h3")).containsExactly("The graph of C₁");
    browser.press(Browser.END + Browser.LEFT);
    assertThat(visible(".graph h3")).containsExactly("The graph of C₂");
    assertThat(browser.texts(".said").get(0)).endsWith("−0.6397.");
  }

  @Test
  void theDraggedPointAndTheWindowSurviveAnEdit() {
    browser.drag(".slider .cursor", 0, 60);
    settle();
    browser.click("[title='Zoom in']");
    settle();
    String view =
        "const range = document.querySelector('[type=range]'); return [range.value, range.max -"
            + " range.min]";
    JsonNode before = browser.script(view);
    assertThat(before.get(0).asDouble()).isGreaterThan(2.5);
    assertThat(before.get(1).asDouble()).isCloseTo(3, within(1e-9));

    retype(0, "let f(x) = 7 * x");
    settle();
    assertThat(browser.script(view)).isEqualTo(before);
    assertThat(browser.texts(".story .conclusion").get(0))
        .startsWith("So f'(" + before.get(0).asText() + ") is 7");

    choose("↺");
    assertThat(browser.texts(".story .conclusion").get(0)).startsWith("So f'(2) is 7");
  }

  @Test
  void sourceHasTheFunctionThatTheStoryNames() {
    run("let l(x) = 4 * x * (1 - x)", "let f(x) = l(l(x))", ":explain f'(0.2)");
    assertThat(browser.texts(".source pre"))
        .containsExactly("let l(x) = 4 * x * (1 - x)\nlet f(x) = l(l(x))");
  }

  @Test
  void aFigureFillsTheScreenUntilEscape() {
    String width = "return document.querySelector('.graphs svg').getBoundingClientRect().width";
    resize(1900, 1000);
    int before = browser.script(width).asInt();
    browser.click(".cell:has(.graphs) .enlarge button");
    settle();
    assertThat(browser.script(width).asInt()).isGreaterThan(before);
    browser.press(Browser.ESCAPE);
    browser.await("!document.querySelector('.filling')");
  }

  @Test
  void onAPhoneTheTraceIsInViewUnderThePlot() {
    resize(375, 667);
    run(NEURON, ":explain f'(2, -1, -3, -2, -3)");
    browser.script("document.querySelector('.slider').scrollIntoView()");
    assertThat(
            browser
                .script(
                    "return document.querySelector('.told .lines"
                        + " tr').getBoundingClientRect().bottom")
                .asInt())
        .isLessThan(600);
    assertThat(browser.script(SIDEWAYS)).isEmpty();
  }

  @Test
  void inPrintAllIsLightAndNothingIsCutOff() {
    run(NEURON, ":explain f'(2, -1, -3, -2, -3)", ":tree");
    String ink = "return getComputedStyle(document.body).color";
    JsonNode light = browser.script(ink);
    browser.click("#theme");
    browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
    resize(700, 1000);

    assertThat(browser.script(ink)).isEqualTo(light);
    assertThat(
            browser
                .script(
                    "return Math.max(...[...document.querySelectorAll('.tag, .judgment, svg,"
                        + " td')].map(each => each.getBoundingClientRect().right))")
                .asInt())
        .isBetween(400, 700);
  }

  @Test
  void theStepperStaysInOneCellAndIsSavedTurnByTurn() {
    browser.click("#new");
    enter(":step (1 + 2) * 4", "quit", "6 * 7");
    choose("next");
    browser.press(Browser.RIGHT + Browser.RIGHT + Browser.LEFT);
    settle();
    browser.reload();
    settle();

    assertThat(inputs()).containsExactly(":step (1 + 2) * 4", "6 * 7");
    assertThat(browser.texts(".tag")).containsExactly("1 E-Ctx", "2 E-Add", "3 E-Val");
    assertThat(lastAnswer()).isEqualTo("42 : real");
    browser.click("#save");
    Path saved = downloaded("notebook.md");
    assertThat(saved)
        .content()
        .containsSubsequence("step> next", "step> back", "step> quit", "6 * 7");
    assertThat(Cli.call("replay", "--strict", saved.toString()).status()).isZero();
  }

  @Test
  void theQuizShowsNothingThatItAsksFor() {
    run(":quiz (1 + 2) * 4");
    assertThat(browser.texts(".tag")).containsExactly("1 ?");
    choose("E-Ctx");
    choose("E-Add");
    assertThat(browser.texts(".judgment")).containsExactly("⊢ (1 + 2) × 4 ⇒ ?", "⊢ 1 + 2 ⇒ ?");

    browser.press("3" + Browser.ENTER);
    settle();
    assertThat(browser.texts(".judgment")).contains("⊢ 1 + 2 ⇒ 3");
    choose("E-Add");
    choose("skip");

    assertThat(inputs()).hasSize(1);
    assertThat(lastAnswer()).contains("Score: 3 of 5.", "⇒ 12");

    choose("Again");
    assertThat(browser.texts(".tag")).containsExactly("1 ?");
    choose("Undo");
    assertThat(lastAnswer()).contains("Score: 3 of 5.");
  }

  private List<String> visible(String selector) {
    return browser
        .script(
            "return [...document.querySelectorAll(arguments[0])].filter(each =>"
                + " each.getClientRects().length > 0 && each.checkVisibility({visibilityProperty:"
                + " true})).map(each => each.textContent.trim())",
            selector)
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }
}
