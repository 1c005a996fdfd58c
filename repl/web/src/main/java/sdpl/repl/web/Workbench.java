package sdpl.repl.web;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sdpl.analysis.explore.Range;
import sdpl.base.limit.Limits;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.text.Html;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.text.Scripts;
import sdpl.repl.transcripts.Course;
import sdpl.repl.transcripts.Transcript;

/**
 * The page's requests that are not inputs. Each answer is a JSON object, of a type in protocol.js.
 */
public record Workbench(Engine engine) {
  private static final int STEPS_AT_ONCE = 64;

  /** A lesson, or with no name the example that the page opens with. */
  public String lesson(String name) {
    return engine.answer(
        json ->
            Notebooks.describe(
                name,
                name.isEmpty() ? Scripts.file("welcome.md").lines().toList() : Course.lines(name),
                json));
  }

  public String open(String name, byte[] bytes) {
    return engine.answer(
        json -> {
          if (bytes.length > Limits.INPUT_BYTES) {
            throw Limits.inputTooLong();
          }
          Notebooks.describeFile(name, TextFile.decode(bytes, name), json);
        });
  }

  /** Each cell is four strings in a row, as {@link Notebooks.Cell} has them. */
  public String transcript(List<String> cells, int fenced) {
    return text(
        () ->
            Notebooks.transcript(
                IntStream.range(0, cells.size() / 4)
                    .mapToObj(
                        i ->
                            new Notebooks.Cell(
                                cells.get(4 * i),
                                cells.get(4 * i + 1),
                                cells.get(4 * i + 2),
                                cells.get(4 * i + 3)))
                    .toList(),
                fenced,
                engine.session()));
  }

  public String link(List<String> inputs) {
    return text(() -> Notebooks.link(inputs, engine.session()));
  }

  public String prose(String markdown) {
    return text(() -> Transcript.prose(markdown).html());
  }

  public String colour(String code) {
    return text(() -> Html.code(code));
  }

  public String export(int cell, String extension) {
    return text(() -> engine.views().export(cell, extension));
  }

  public String tree(int cell, int which) {
    return engine.answer(json -> engine.views().tree(cell, which).describe(json));
  }

  public String steps(int cell, int which, int from) {
    return engine.answer(
        json -> engine.views().tree(cell, which).describeSteps(from, from + STEPS_AT_ONCE, json));
  }

  public String track(
      int cell, int which, int axis, double around, double low, double high, double pixels) {
    return engine.answer(
        json ->
            engine
                .views()
                .slider(cell, which)
                .ifPresent(
                    slider ->
                        slider.describeTrack(axis, around, new Range(low, high), pixels, json)));
  }

  public String slide(int cell, int which, double x, boolean sticks) {
    return engine.answer(
        json -> {
          Report story = engine.views().slider(cell, which).orElseThrow().move(x, sticks, json);
          if (story instanceof ExplainReport) {
            engine.views().replace(cell, story);
          }
          Page page = engine.views().options(cell).page(Screen.TRANSCRIPT);
          story.write(page);
          Optional.ofNullable(story.failure())
              .ifPresent(failure -> Failures.write(failure, page, false));
          json.field("html", engine.markup(page));
        });
  }

  public String mark(String sheetName, String sheet, String answers, int cursorLine) {
    return engine.answer(
        json -> Homework.describe(sheetName, sheet, answers, cursorLine, engine, json));
  }

  private String text(Supplier<String> text) {
    return engine.answer(json -> json.field("text", text.get()));
  }
}
