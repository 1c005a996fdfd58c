package sdpl.repl.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Headless Chromium, driven through the WebDriver protocol. */
public final class Browser implements AutoCloseable {
  public static final String TAB = "\ue004";
  public static final String ENTER = "\ue007";
  public static final String SHIFT = "\ue008";
  public static final String CONTROL = "\ue009";
  public static final String ESCAPE = "\ue00c";
  public static final String END = "\ue010";
  public static final String HOME = "\ue011";
  public static final String LEFT = "\ue012";
  public static final String UP = "\ue013";
  public static final String RIGHT = "\ue014";
  public static final String DOWN = "\ue015";

  private final HttpClient client = HttpClient.newHttpClient();
  private final Process driver;
  private String address;

  public Browser() throws IOException {
    driver = new ProcessBuilder("chromedriver", "--port=0").redirectErrorStream(true).start();
    String started =
        driver
            .inputReader(UTF_8)
            .lines()
            .filter(line -> line.contains("successfully on port"))
            .findFirst()
            .orElseThrow();
    address = "http://127.0.0.1:" + started.replaceAll("\\D", "") + "/session";
    List<String> options =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1300,800"));
    if (System.getProperty("user.name").equals("root")) {
      options.add("--no-sandbox");
    }
    address +=
        "/"
            + post(
                    "",
                    Map.of(
                        "capabilities",
                        Map.of(
                            "alwaysMatch",
                            Map.of(
                                "goog:chromeOptions",
                                Map.of("args", options),
                                "timeouts",
                                Map.of("script", Launch.PATIENCE.toMillis())))))
                .get("sessionId")
                .asText();
  }

  public void open(Path page) {
    open(page.toUri().toString());
  }

  public void open(String address) {
    post("/url", Map.of("url", "about:blank"));
    post("/url", Map.of("url", address));
  }

  public void reload() {
    post("/refresh", Map.of());
  }

  /** A command of Chromium's own protocol, for what WebDriver lacks. */
  public void devTools(String command, Map<String, ?> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** The text that an expression gives, even in a page whose own scripts are blocked. */
  public String evaluate(String expression) {
    return post(
            "/goog/cdp/execute",
            Map.of("cmd", "Runtime.evaluate", "params", Map.of("expression", expression)))
        .at("/result/value")
        .asText();
  }

  /** Waits until an expression is true. */
  public void await(String condition) {
    assertThat(
            script(
                    "return (async () => { for (let i = 0; i < 4000 && !("
                        + condition
                        + "); i++) await new Promise(go => setTimeout(go, 20)); return Boolean("
                        + condition
                        + "); })()")
                .asBoolean())
        .as(condition)
        .isTrue();
  }

  /** The text of each element that a selector finds. */
  public List<String> texts(String selector) {
    return script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)",
            selector)
        .valueStream()
        .map(JsonNode::asText)
        .toList();
  }

  public void click(String selector) {
    drag(selector, 0, 0);
  }

  /** Presses on an element and lets go, each so many pixels to the right of its middle. */
  public void drag(String selector, int from, int to) {
    JsonNode element =
        script(
            "const element = document.querySelector(arguments[0]); element.scrollIntoView({block:"
                + " 'center', inline: 'center'}); return element",
            selector);
    act(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", from, "y", 0, "origin", element),
                Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerMove", "x", to - from, "y", 0, "origin", "pointer"),
                Map.of("type", "pointerUp", "button", 0)));
  }

  /** Picks a file for a file input. */
  public void pick(String selector, Path file) {
    post(
        "/element/"
            + script("return document.querySelector(arguments[0])", selector)
                .elements()
                .next()
                .asText()
            + "/value",
        Map.of("text", file.toString()));
  }

  public void pressWith(String modifier, String key) {
    act(
        "key",
        List.of(
            Map.of("type", "keyDown", "value", modifier),
            Map.of("type", "keyDown", "value", key),
            Map.of("type", "keyUp", "value", key),
            Map.of("type", "keyUp", "value", modifier)));
  }

  public void press(String keys) {
    act(
        "key",
        keys.chars()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
            .toList());
  }

  /** Moves the pointer to the first of some elements that has this text. */
  public void pointAt(String selector, String text) {
    JsonNode element =
        script(
            "const element = [...document.querySelectorAll(arguments[0])].find(each =>"
                + " each.textContent === arguments[1]); element.scrollIntoView({block: 'center'});"
                + " return element",
            selector,
            text);
    act("pointer", List.of(Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", element)));
  }

  /** Runs the body of a function, and waits for its result if that is a promise. */
  public JsonNode script(String script, String... arguments) {
    return post("/execute/sync", Map.of("script", script, "args", List.of(arguments)));
  }

  @Override
  public void close() {
    try {
      send(HttpRequest.newBuilder(URI.create(address)).DELETE());
    } finally {
      driver.destroy();
    }
  }

  private void act(String device, List<?> actions) {
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
  }

  private JsonNode post(String command, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(URI.create(address + command))
            .POST(
                HttpRequest.BodyPublishers.ofString(
                    new ObjectMapper().valueToTree(body).toString())));
  }

  private JsonNode send(HttpRequest.Builder request) {
    try {
      HttpResponse<String> response =
          client.send(
              request.timeout(Launch.PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
      return Cli.json(response.body()).get("value");
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
