package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;

/** The exported page in Chromium, driven through the WebDriver protocol. */
@Tag("external")
class PageIT {
  private static final String RIGHT = "\ue014";
  private static final String LEFT = "\ue012";
  private static final String ENTER = "\ue007";
  private static final String END = "\ue010";

  @AutoClose private Browser browser;
  @TempDir Path folder;

  @BeforeEach
  void startChromium() throws IOException {
    browser = new Browser();
  }

  @Test
  void stepsFoldsShowsRulesAndLinksTheParts() throws Exception {
    open(":tree grad[3](x. sin(x) * x)");
    browser.press(RIGHT + RIGHT + LEFT);
    assertThat(browser.script("return document.getElementById('status').textContent").asText())
        .isEqualTo("Step 2 of 75");
    browser.press(ENTER);
    assertThat(browser.script("return document.querySelectorAll('.row')[2].textContent").asText())
        .contains(" 9 ", "E-Let");
    browser.pointAt("document.querySelectorAll('.rule')[1]");
    assertThat(browser.script("return document.getElementById('tip').innerText").asText())
        .contains("W.R[V](x. C)");
    browser.pointAt(
        "[...document.querySelectorAll('aside span')].find(part => part.textContent === 'sin(x)')");
    assertThat(
            browser.script(
                "return [...document.querySelectorAll('pre')].map(panel =>"
                    + " [...panel.querySelectorAll('.linked')].map(part => part.textContent))"))
        .hasToString("[[\"sin(x)\"],[\"sin(x)\"],[\"sin(x)\",\"t1_bar.sin_r(x)\"]]");
  }

  /** What keeps the page quick is that the rows out of view do not exist. */
  @Test
  void holdsOnlyTheRowsInViewOfFiftyThousand() throws Exception {
    open("letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)", ":tree total(4000)");
    browser.press(END + LEFT);
    assertThat(
            browser
                .script("return document.querySelector('[aria-selected=true]').textContent")
                .asText())
        .contains("52006");
    assertThat(browser.script("return document.querySelectorAll('.row').length").asInt())
        .isBetween(10, 60);
  }

  private void open(String... inputs) throws Exception {
    Path page = folder.resolve("page.html");
    Cli.typing(String.join("\n", inputs), ":export " + page);
    browser.open(page);
  }
}
