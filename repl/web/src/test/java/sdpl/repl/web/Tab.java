package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;

/** For tests that use sdpl.html as a reader does, each in a browser that has never seen it. */
@Tag("external")
abstract class Tab {
  static final String PAGE = Cli.PROJECT.resolve("repl/target/sdpl.html").toUri().toString();

  @AutoClose Browser browser;
  @TempDir Path folder;

  @BeforeEach
  void openThePage() throws IOException {
    browser = new Browser();
    browser.devTools(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", folder.toString()));
    open(PAGE);
  }

  void open(String address) {
    browser.open(address);
    settle();
  }

  /** Waits until the worker has had nothing to do for a few frames. */
  void settle() {
    browser.script("window.calm = 0");
    browser.await(
        "(window.calm = document.querySelector('body:not(.busy) #cells [aria-busy=false]') ?"
            + " window.calm + 1 : 0) > 4");
  }

  /** Types at the prompt, and gives the last answer. */
  String enter(String... inputs) {
    browser.click("#prompt textarea");
    browser.press(String.join(Browser.ENTER, inputs) + Browser.ENTER);
    settle();
    return lastAnswer();
  }

  String lastAnswer() {
    List<String> answers = browser.texts(".cell:not([hidden]) .answer");
    return answers.get(answers.size() - 1);
  }

  /** Opens a link that runs some inputs. */
  void run(String... inputs) {
    open(PAGE + "#run=" + URLEncoder.encode(String.join("\n", inputs), UTF_8).replace("+", "%20"));
  }

  /** Clicks the last button that has this text. */
  void choose(String text) {
    browser.script(
        "const button = [...document.querySelectorAll('button')].findLast(each => each.textContent"
            + " === arguments[0] && each.checkVisibility()); button.focus(); button.click()",
        text);
    settle();
  }

  void resize(int width, int height) {
    browser.devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    settle();
  }

  void retype(int cell, String input) {
    browser.script(
        "document.querySelectorAll('.cell:not([hidden]) textarea')[" + cell + "].focus()");
    browser.pressWith(Browser.CONTROL, "a");
    browser.press(input + Browser.ENTER);
  }

  List<String> inputs() {
    return browser.texts(".cell:not([hidden]) .editor pre");
  }

  void drop(String name, String text) {
    browser.script(
        """
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[1]], arguments[0]));
        document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
        // Once the file has been read, the page gets busy.
        return new Promise(done => new MutationObserver(() => done())
            .observe(document.body, {attributeFilter: ['class']}));
        """,
        name,
        text);
    settle();
  }

  Path downloaded(String name) {
    Path file = folder.resolve(name);
    for (int tries = 0; tries < 200 && !Files.exists(file); tries++) {
      settle();
    }
    return file;
  }
}
