package sdpl.repl.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sdpl.repl.testing.Cli;

/** The page on hosts that get in its way. The test serves it itself, to this machine alone. */
class HostingIT extends Tab {
  private HttpServer server;

  @BeforeEach
  void startAHost() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.start();
  }

  @AfterEach
  void stopTheHost() {
    server.stop(0);
  }

  @Test
  void aWrongCharsetDoesNoHarm() throws IOException {
    open(serve("Content-Type", "text/html; charset=ISO-8859-1"));
    assertThat(enter(":type f")).isEqualTo("real → real");
  }

  @Test
  void whereScriptsAreBlockedItSaysSoAtOnce() throws IOException {
    browser.open(serve("Content-Security-Policy", "sandbox allow-same-origin"));
    assertThat(browser.evaluate("document.body.innerText"))
        .contains("Scripts are blocked here. Download this file");
  }

  @Test
  void whereWorkersAreBlockedItSaysToDownloadTheFile() throws IOException {
    browser.open(serve("Content-Security-Policy", "worker-src 'none'"));
    browser.await("document.querySelector('#too-old.now')");
    assertThat(browser.evaluate("document.body.innerText")).contains("download the file");
  }

  @Test
  void whereDownloadsAndStorageAreBlockedItOffersTheText() throws IOException {
    open(serve("Content-Security-Policy", "sandbox allow-scripts"));
    enter("6 * 7");
    browser.click("#save");
    settle();
    assertThat(browser.texts("#notice").get(0)).doesNotContain("Saved");

    choose("Show the text");
    assertThat(browser.evaluate("document.querySelector('dialog textarea').value"))
        .contains("sdpl> 6 * 7\n42 : real");
    choose("Close");
    choose("Start over");
    assertThat(inputs()).doesNotContain("6 * 7");
  }

  @Test
  void aLargeTableDoesNotPushLaterWorkOutOfStorage() throws IOException {
    open(serve("Content-Type", "text/html"));
    drop("large.csv", "x\n" + ("# " + "-".repeat(100) + "\n").repeat(38_000) + "1\n2\n");
    enter("6 * 7");
    browser.reload();
    settle();
    assertThat(lastAnswer()).isEqualTo("42 : real");
  }

  /** Gives the address of the page, which is sent with one header. */
  private String serve(String header, String value) throws IOException {
    byte[] page = Files.readAllBytes(Cli.PROJECT.resolve("repl/target/sdpl.html"));
    server.createContext(
        "/sdpl.html",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", "text/html");
          exchange.getResponseHeaders().set(header, value);
          exchange.sendResponseHeaders(200, page.length);
          exchange.getResponseBody().write(page);
          exchange.close();
        });
    return "http://localhost:" + server.getAddress().getPort() + "/sdpl.html";
  }
}
