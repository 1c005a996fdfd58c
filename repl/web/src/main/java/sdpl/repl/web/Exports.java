package sdpl.repl.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.List;
import org.teavm.jso.JSExport;
import sdpl.repl.text.Json;

/** What the WebAssembly module offers to worker.js. Files cross in Base64. */
public final class Exports {
  private static final Engine ENGINE = new Engine(new WorkerHost());
  private static final Workbench BENCH = new Workbench(ENGINE);

  private Exports() {}

  @JSExport
  public static void restart() {
    ENGINE.restart();
  }

  @JSExport
  public static void putFile(String name, String bytes) {
    ENGINE.putFile(name, Base64.getDecoder().decode(bytes));
  }

  @JSExport
  public static String file(String name) {
    return Json.object(json -> json.field("text", new String(ENGINE.file(name), UTF_8)));
  }

  @JSExport
  public static String submit(String input) {
    return ENGINE.submit(input);
  }

  @JSExport
  public static String run(int cell, String prompt, String input, boolean isOwn, int columns) {
    return ENGINE.run(cell, prompt, input, isOwn, columns);
  }

  @JSExport
  public static String inputs(String text, boolean mustBeReady) {
    return ENGINE.inputs(text, mustBeReady);
  }

  @JSExport
  public static String complete(String before) {
    return ENGINE.complete(before);
  }

  @JSExport
  public static String lesson(String name) {
    return BENCH.lesson(name);
  }

  @JSExport
  public static String open(String name, String bytes) {
    return BENCH.open(name, Base64.getDecoder().decode(bytes));
  }

  @JSExport
  public static String transcript(String[] cells, int fenced) {
    return BENCH.transcript(List.of(cells), fenced);
  }

  @JSExport
  public static String link(String[] inputs) {
    return BENCH.link(List.of(inputs));
  }

  @JSExport
  public static String prose(String markdown) {
    return BENCH.prose(markdown);
  }

  @JSExport
  public static String colour(String code) {
    return BENCH.colour(code);
  }

  @JSExport
  public static String exported(int cell, String extension) {
    return BENCH.export(cell, extension);
  }

  @JSExport
  public static String tree(int cell, int which) {
    return BENCH.tree(cell, which);
  }

  @JSExport
  public static String steps(int cell, int which, int from) {
    return BENCH.steps(cell, which, from);
  }

  @JSExport
  public static String track(
      int cell, int which, int axis, double around, double low, double high, double pixels) {
    return BENCH.track(cell, which, axis, around, low, high, pixels);
  }

  @JSExport
  public static String slide(int cell, int which, double x, boolean sticks) {
    return BENCH.slide(cell, which, x, sticks);
  }

  @JSExport
  public static String mark(String sheetName, String sheet, String answers, int cursorLine) {
    return BENCH.mark(sheetName, sheet, answers, cursorLine);
  }
}
