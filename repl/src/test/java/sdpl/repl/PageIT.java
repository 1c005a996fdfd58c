package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The exported page in Chromium, driven through the WebDriver protocol. */
@Tag("external")
class PageIT {
  private static final String RIGHT = "\ue014";
  private static final String LEFT = "\ue012";
  private static final String ENTER = "\ue007";
  private static final String END = "\ue010";

  private final HttpClient client = HttpClient.newHttpClient();
  private Process driver;
  private String address;

  @TempDir Path folder;

  @BeforeEach
  void startChromium() throws Exception {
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
                            "alwaysMatch", Map.of("goog:chromeOptions", Map.of("args", options)))))
                .get("sessionId")
                .asText();
  }

  @AfterEach
  void stopChromium() throws Exception {
    try {
      client.send(
          HttpRequest.newBuilder(URI.create(address)).DELETE().build(),
          HttpResponse.BodyHandlers.discarding());
    } finally {
      driver.destroy();
    }
  }

  @Test
  void stepsFoldsShowsRulesAndLinksTheParts() throws Exception {
    open(":tree grad[3](x. sin(x) * x)");
    press(RIGHT + RIGHT + LEFT);
    assertThat(script("return document.getElementById('status').textContent").asText())
        .isEqualTo("Step 2 of 75");
    press(ENTER);
    assertThat(script("return document.querySelectorAll('.row')[2].textContent").asText())
        .contains(" 9 ", "E-Let");
    pointAt("document.querySelectorAll('.rule')[1]");
    assertThat(script("return document.getElementById('tip').innerText").asText())
        .contains("W.R[V](x. C)");
    pointAt(
        "[...document.querySelectorAll('aside span')].find(part => part.textContent === 'sin(x)')");
    assertThat(
            script(
                "return [...document.querySelectorAll('pre')].map(panel =>"
                    + " [...panel.querySelectorAll('.linked')].map(part => part.textContent))"))
        .hasToString("[[\"sin(x)\"],[\"sin(x)\"],[\"sin(x)\",\"t1_bar.sin_r(x)\"]]");
  }

  /** What keeps the page quick is that the rows out of view do not exist. */
  @Test
  void holdsOnlyTheRowsInViewOfFiftyThousand() throws Exception {
    open("letrec total(n) = if n < 0.5 then 0 else n + total(n - 1)", ":tree total(4000)");
    press(END + LEFT);
    assertThat(script("return document.querySelector('[aria-selected=true]').textContent").asText())
        .contains("52006");
    assertThat(script("return document.querySelectorAll('.row').length").asInt()).isBetween(10, 60);
  }

  private void open(String... inputs) throws Exception {
    Path page = folder.resolve("page.html");
    Cli.typing(String.join("\n", inputs), ":export " + page);
    post("/url", Map.of("url", page.toUri().toString()));
  }

  private void press(String keys) throws Exception {
    act(
        "key",
        keys.chars()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
            .toList());
  }

  private void pointAt(String element) throws Exception {
    act(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", script("return " + element))));
  }

  private void act(String device, List<?> actions) throws Exception {
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", device, "id", device, "actions", actions))));
  }

  private JsonNode script(String script) throws Exception {
    return post("/execute/sync", Map.of("script", script, "args", List.of()));
  }

  private JsonNode post(String command, Map<String, ?> body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + command))
            .timeout(Launch.PATIENCE)
            .POST(HttpRequest.BodyPublishers.ofString(new ObjectMapper().writeValueAsString(body)))
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return Cli.json(response.body()).get("value");
  }
}
