package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static sdpl.repl.testing.Browser.END;
import static sdpl.repl.testing.Browser.ENTER;
import static sdpl.repl.testing.Browser.HOME;
import static sdpl.repl.testing.Browser.LEFT;
import static sdpl.repl.testing.Browser.RIGHT;
import static sdpl.repl.testing.Browser.UP;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;

/** The proof tree, as an exported page has it. The workbench draws it with the same scripts. */
@Tag("external")
class PageIT {
  private static final String OVERLAPS =
      """
      const boxes = [...document.querySelectorAll('.judgment, .dots, .rule')].map(each => each.getBoundingClientRect());
      return boxes.filter(a => boxes.some(b => a !== b && a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 2 && b.top < a.bottom - 2)).length
      """;

  @AutoClose private Browser browser;
  @TempDir Path folder;

  @BeforeEach
  void startChromium() throws IOException {
    browser = new Browser();
  }

  @Test
  void itStartsBriefAndOpensWhereYouClick() {
    open(":tree grad[3](x. sin(x) * x)");
    assertThat(browser.texts(".rule"))
        .containsExactly("E-Rd", "S-Rd", "S-Ctx", "S-Op", "E-Op", "S-Op", "E-Let");
    assertThat(browser.texts(".judgment")).contains("x ↦ 3 ⊢ sin(x) ⇒ 0.14112");
    assertThat(browser.script(OVERLAPS).asInt()).isZero();
    assertThat(browser.script("return window.find('sin(x) × x')").asBoolean()).isTrue();
    browser.script("getSelection().empty()");
    browser.click(".dots");
    browser.await(
        "document.querySelectorAll('.rule').length > 7 && document.getAnimations().length === 0");
    assertThat(browser.script(OVERLAPS).asInt()).isZero();
  }

  @Test
  void itGrowsAndShrinksByKey() {
    open(":tree grad[3](x. sin(x) * x)");
    browser.press(HOME + RIGHT + RIGHT + RIGHT);
    assertThat(browser.texts(".judgment .result, .judgment .dim"))
        .containsExactly("?", "?", "?", "sin(x)");
    browser.press(LEFT + LEFT);
    assertThat(browser.texts(".rule")).containsExactly("E-Rd", "S-Rd");
    browser.press(END + UP + ENTER);
    assertThat(browser.texts(".rule")).containsExactly("E-Rd", "S-Rd", "E-Let");
  }

  @Test
  void pointingShowsARuleOrLightsUpAnOperation() {
    open(":tree grad[3](x. sin(x) * x)");
    browser.pointAt(".rule", "S-Rd");
    assertThat(browser.texts(".tip:not([hidden]) .conclusion"))
        .containsExactly("ρ ⊢ W.rdV(x. N) ⇝ W.ℛV(x. C)");
    browser.pointAt(".source span", "sin(x)");
    assertThat(browser.texts(".trace .lit .paper")).containsExactly("let t1 = sin(x) in");
    assertThat(browser.texts(".reverse .lit .paper")).containsExactly("t1 + x × cos(x)");
    assertThat(browser.texts(".graph .node.lit text"))
        .containsExactly("t1 = sin(x)", "0.14112", "3");
  }

  @Test
  void inFullItHasEveryPremiseAndFigureSixsReverse() {
    open(":set detail full", ":tree grad[3](x. sin(x))");
    assertThat(browser.texts(".rule")).contains("E-Val");
    assertThat(browser.texts(".reverse pre").get(0)).contains("1.sin_r(x)");
  }

  /** What keeps the page quick is that only the steps in view exist. */
  @Test
  void itDrawsFewOfAHundredThousandSteps() {
    open("letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)", ":tree total(8000)");
    browser.click("input[type=number]");
    browser.pressWith(Browser.CONTROL, "a");
    browser.press("40001" + ENTER);
    assertThat(browser.texts("[aria-selected=true] .judgment").get(0))
        .contains("v1 ↦ 4000 ⊢ total(v1) ⇒ ?");
    assertThat(browser.texts(".step")).hasSizeBetween(3, 80);
    assertThat(browser.texts(".below button:not([hidden])")).hasSize(1);
  }

  private void open(String... inputs) {
    Path page = folder.resolve("page.html");
    Cli.typing(String.join("\n", inputs), ":export " + page);
    browser.open(page);
    browser.await("document.querySelector('.step')");
  }
}
