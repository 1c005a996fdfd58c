package sdpl.repl.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sdpl.repl.testing.Browser.DOWN;
import static sdpl.repl.testing.Browser.ENTER;
import static sdpl.repl.testing.Browser.TAB;
import static sdpl.repl.testing.Browser.UP;

import java.util.Map;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Browser;

class PromptIT extends Tab {
  @Test
  void itColoursCompletesRemembersAndGoesOnOverLines() {
    assertThat(inputs()).contains(":explain f'(2)", ":tree");
    assertThat(enter("let cube(x) =", "x^3", "cube'(2)")).isEqualTo("12 : real");
    assertThat(inputs()).endsWith("let cube(x) =\nx^3", "cube'(2)");
    browser.press(UP + UP + UP + DOWN);
    settle();
    assertThat(browser.texts("#prompt .keyword")).containsExactly("let");
    browser.pressWith(Browser.CONTROL, "a");
    browser.press(":formu" + TAB);
    settle();
    browser.press("cub" + TAB);
    settle();
    browser.press("'(1)" + ENTER);
    settle();
    assertThat(inputs()).endsWith(":formula cube'(1)");
    assertThat(browser.texts(".formula msup")).containsExactly("x2");
  }

  @Test
  void answersAreDrawnAndErrorsPointAtTheirPlace() {
    enter("1 + nope(2)", ":hessian [1, 2](a, b. a * b^2)", ":plot tanh", ":step 1 + 2", "");
    assertThat(browser.texts("mark.error")).containsExactly("nope");
    assertThat(browser.texts("table.numbers td")).containsExactly("", "a", "0", "4", "b", "4", "2");
    assertThat(browser.texts(".answer > .plot svg text")).contains("tanh");
    assertThat(lastAnswer()).contains("Step 2: E-Val");
    assertThat(browser.texts("#prompt .label")).containsExactly("step> ");
  }

  @Test
  void draggingThePointChangesTheTraceAndStopsOnTheGuard() {
    // The plot goes from -1 to 5, and the point starts in its middle.
    int unit =
        browser
            .script("return document.querySelector('.region').getBoundingClientRect().width / 5")
            .asInt();
    browser.drag(".slider .cursor", 0, -unit * 5 / 2);
    settle();
    assertThat(browser.texts(".told .paper")).contains("t1 = exp(x)");
    assertThat(browser.texts(".holds")).containsExactly("This trace holds where x < 0.");
    assertThat(
            browser
                .script("return document.querySelector('.region').getBoundingClientRect().width")
                .asInt())
        .isCloseTo(unit, within(2));
    browser.drag(".slider .region", 0, unit / 2 + 1);
    settle();
    assertThat(browser.texts(".reading")).containsExactly("undefined: both sides of > are 0");
    assertThat(browser.texts(".told").get(0)).contains("kink");
    assertThat(browser.texts(".tangent")).isEmpty();
  }

  @Test
  void anOperationLightsUpInEveryPane() {
    browser.pointAt(".graphs text", "t1 = sin(x)");
    assertThat(browser.texts(".told .source .lit")).containsExactly("sin(x)");
    assertThat(browser.texts(".told .lit .paper"))
        .containsExactly("t1 = sin(x)", "t1 = sin(x)", "x += t1 × cos(x)");
  }

  @Test
  void aLongTreeIsFetchedAsItIsWalked() {
    enter(
        ":reset", "letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)", ":tree total(8000)");
    browser.script("[...document.querySelectorAll('.proof .viewport')].pop().focus()");
    browser.press(Browser.LEFT);
    settle();
    assertThat(browser.texts("[aria-selected=true] .judgment"))
        .last()
        .asString()
        .endsWith("⇒ 32004000");
    assertThat(browser.texts(".step")).hasSizeLessThan(100);
  }

  @Test
  void itWorksByKeyboardHasLabelsAndFitsAPhone() {
    browser.script("document.querySelector('#theme').focus()");
    String light = browser.script("return getComputedStyle(document.body).color").asText();
    browser.press(ENTER);
    assertThat(browser.script("return getComputedStyle(document.body).color").asText())
        .isNotEqualTo(light);
    for (int i = 0;
        i < 40 && !browser.script("return document.activeElement.type === 'range'").asBoolean();
        i++) {
      browser.press(TAB);
    }
    browser.press(Browser.RIGHT);
    settle();
    assertThat(browser.texts(".story .conclusion").get(0)).startsWith("So f'(2.01) is ");
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('button, input, select, textarea, svg,"
                    + " [tabindex]')].filter(each => each.checkVisibility() && !each.ariaLabel &&"
                    + " !each.labels?.length && !(each.matches('button') &&"
                    + " /\\w/.test(each.textContent))).map(each => each.outerHTML)"))
        .isEmpty();
    browser.devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    settle();
    assertThat(browser.script("return document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(360);
  }

  @Test
  void aBrowserThatIsTooOldGetsASentence() {
    browser.devTools(
        "Page.addScriptToEvaluateOnNewDocument",
        Map.of(
            "source",
            "const Real = Worker; window.Worker = class extends Real { postMessage(data) {"
                + " super.postMessage(data instanceof ArrayBuffer ? data.slice(0, 99) : data); }"
                + " }"));
    browser.reload();
    browser.await("document.querySelector('#too-old.now')");
    assertThat(browser.script("return document.body.innerText").asText())
        .contains("cannot start here", "download the file");
  }
}
