package sdpl.repl.web;

import java.util.Base64;
import org.teavm.jso.JSExport;

/** What the WebAssembly module offers to a worker's script. Files cross in Base64. */
public final class Exports {
  private static Engine engine = new Engine(new WorkerHost());

  private Exports() {}

  @JSExport
  public static void restart() {
    engine = new Engine(new WorkerHost());
  }

  @JSExport
  public static String submit(String input) {
    return engine.submit(input);
  }

  @JSExport
  public static void putFile(String name, String bytes) {
    engine.putFile(name, Base64.getDecoder().decode(bytes));
  }

  @JSExport
  public static String file(String name) {
    return Base64.getEncoder().encodeToString(engine.file(name));
  }
}
