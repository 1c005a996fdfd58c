package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.jvm.Jvm;
import sdpl.repl.disk.Disk;
import sdpl.repl.session.Guard;
import sdpl.repl.testing.Browser;
import sdpl.repl.testing.Cli;
import sdpl.repl.text.Resources;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Transcript;

/** The WebAssembly module, in a worker of Chromium, gives the bytes that a JVM gives. */
@Tag("external")
class SameAnswersIT {
  /** Starts a worker, and leaves a function in the page that calls the module's exports. */
  private static final String START =
      """
      const [loader, wasm] = arguments;
      const worker = new Worker(URL.createObjectURL(new Blob([loader, `;
        const ready = TeaVM.wasmGC.load(Uint8Array.from(atob('${wasm}'), c => c.charCodeAt(0)));
        onmessage = async ({data: [name, ...rest]}) => {
          try { postMessage((await ready).exports[name](...rest)); } catch (e) { postMessage('threw ' + e.stack); }
        };`])));
      window.call = message => new Promise(resolve => {
        worker.onmessage = event => resolve(event.data);
        worker.postMessage(message);
      });
      """;

  private static Browser browser;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    browser = new Browser();
    browser.open(Files.writeString(folder.resolve("blank.html"), "<!doctype html>"));
    browser.script(
        START,
        Resources.read(SameAnswersIT.class, "/org/teavm/backend/wasm/wasm-gc-runtime.min.js"),
        Base64.getEncoder().encodeToString(Files.readAllBytes(Path.of("target/wasm/sdpl.wasm"))));
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @TestFactory
  Stream<DynamicTest> lessonsAndManual() {
    return Stream.of("transcripts", "docs", "repl/src/test/resources/released/1/views.md")
        .flatMap(name -> Disk.find(Cli.PROJECT.resolve(name), "md").stream())
        .map(path -> Map.entry(path, Transcript.of(Cli.lines(path)).exchanges()))
        .filter(entry -> !entry.getValue().isEmpty())
        .map(
            entry ->
                dynamicTest(
                    entry.getKey().getFileName().toString(),
                    () -> assertSame(entry.getValue().stream().map(Exchange::input).toList())));
  }

  @TestFactory
  Stream<DynamicTest> cases() {
    return Disk.find(Cli.PROJECT.resolve("repl/src/test/resources/cases"), "jsonl").stream()
        .map(
            path ->
                dynamicTest(
                    path.getFileName().toString(),
                    () ->
                        assertSame(
                            Cli.lines(path).stream()
                                .flatMap(
                                    line ->
                                        Stream.concat(
                                            Stream.of(":reset"),
                                            Cli.json(line)
                                                .get("inputs")
                                                .valueStream()
                                                .map(JsonNode::asText)))
                                .toList())));
  }

  @Test
  void awkwardInputsAndExports() {
    assertSame(Cli.lines(Path.of("src/test/resources/awkward.txt")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-32LE-BOM", "windows-1252"})
  void readsEachEncoding(String charset) {
    call("restart");
    call(
        "putFile",
        "a.sdpl",
        Base64.getEncoder()
            .encodeToString(
                "let größe = 2\r\nlet œ = größe\r\n".getBytes(Charset.forName(charset))));
    assertThat(Cli.json(call("submit", ":load a.sdpl")).get("lines"))
        .hasToString("[\"größe = 2 : real\",\"œ = 2 : real\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "up(0); out of memory",
        "up'(0); out of memory",
        ":trace up'(0); out of memory",
        "brackets; nested too deeply"
      })
  void theEndOfTheStackOrOfMemoryIsALimit(String input, String message) {
    call("restart");
    call("submit", "letrec up(x): real = 1 + up(x)");
    assertThat(
            call(
                "submit",
                input.equals("brackets") ? "(".repeat(9000) + "1" + ")".repeat(9000) : input))
        .contains("limit: ", message);
    assertThat(call("submit", ":type up")).contains("real -> real");
  }

  /** TeaVM's faults show most on the paths that only wrong input takes. */
  @Test
  void damagedInputsAndAnswers() {
    Random random = new Random(Long.getLong("seed", 1));
    assertSame(
        Stream.concat(
                Stream.of(":set steps 20000"),
                Course.lessons().stream()
                    .flatMap(lesson -> Transcript.of(Course.lines(lesson)).exchanges().stream())
                    .map(Exchange::input)
                    .filter(input -> !input.startsWith(":set") && !input.startsWith(":export"))
                    .flatMap(
                        input -> Stream.of(damaged(input, random), damaged(input, random), input)))
            .toList());
    Workbench bench = new Workbench(new Engine(Jvm.HOST));
    String sheet = Course.file(Course.SHEET);
    for (Path answers : Disk.find(Cli.PROJECT.resolve("repl/src/test/resources/written"), "txt")) {
      String text = String.join("\n", Cli.lines(answers));
      for (int round = 0; round < 5; round++, text = damaged(text, random)) {
        String expected = bench.mark("sheet", sheet, text, 1);
        assertThat(expected).as(text).doesNotContain(Guard.INTERNAL_FAULT);
        assertThat(script("'mark', 'sheet', ...arguments, 1", sheet, text))
            .as(text)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aLongBarWithAStrayLetter() {
    String text = "|- 1 => 1\n" + "─".repeat(80) + "x── (E-Add)\n|- 1 + 2 => 3";
    assertThat(call("mark", "sheet", "1 + 2", text)).contains("\"faults\":[{");
  }

  private static String damaged(String text, Random random) {
    List<String> pieces =
        List.of(
            "", "", "", " ", "(", ")", "[", ",", ".", "'", "x", "g", "_r", "0", "-", "1e400", "é",
            "\n", "=");
    int at = random.nextInt(text.length() + 1);
    return text.substring(0, at)
        + pieces.get(random.nextInt(pieces.size()))
        + text.substring(Math.min(text.length(), at + random.nextInt(4)));
  }

  @Test
  void treesAndSliders() {
    Engine engine = new Engine(Jvm.HOST);
    Workbench bench = new Workbench(engine);
    call("restart");
    List<String> inputs =
        List.of(
            "\nlet f(x, y) =\n  if x > y then x * sin(y) else exp(x)",
            ":tree f'(2, 1)",
            ":explain");
    for (int i = 0; i < inputs.size(); i++) {
      assertThat(script("'run', " + i + ", '', arguments[0], true, 80", inputs.get(i)))
          .isEqualTo(engine.run(i, "", inputs.get(i), true, 80));
    }
    assertThat(script("'tree', 1, 0")).isEqualTo(bench.tree(1, 0));
    assertThat(script("'steps', 1, 0, 0")).isEqualTo(bench.steps(1, 0, 0));
    assertThat(script("'track', 2, 0, 1, 0.5, 0, 0, 400"))
        .isEqualTo(bench.track(2, 0, 1, 0.5, 0, 0, 400));
    assertThat(script("'slide', 2, 0, 2.5, true")).isEqualTo(bench.slide(2, 0, 2.5, true));
  }

  private static String script(String message, String... texts) {
    return browser.script("return call([" + message + "])", texts).asText();
  }

  private static void assertSame(List<String> inputs) {
    Engine engine = new Engine(Jvm.HOST);
    call("restart");
    for (String input : inputs) {
      String expected = withoutTime(engine.submit(input));
      assertThat(expected).as(input).doesNotContain(Guard.INTERNAL_FAULT);
      assertThat(withoutTime(call("submit", input))).as(input).isEqualTo(expected);
      if (expected.contains("\"Wrote ")) {
        String name = input.substring(input.lastIndexOf(' ') + 1);
        assertThat(Cli.json(call("file", name)).get("text").asText())
            .as(input)
            .isEqualTo(new String(engine.file(name), UTF_8));
      }
    }
  }

  private static String withoutTime(String answer) {
    return answer.replaceAll("seconds\\\\\":[-0-9.e]+|time: [0-9.]+ m?s", "");
  }

  private static String call(String... message) {
    return script("...arguments", message);
  }
}
