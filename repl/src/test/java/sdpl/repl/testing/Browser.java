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
    post("/url", Map.of("url", page.toUri().toString()));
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

  /** Moves the pointer to the element that an expression gives. */
  public void pointAt(String element) {
    act(
        "pointer",
        List.of(
            Map.of("type", "pointerMove", "x", 0, "y", 0, "origin", script("return " + element))));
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
