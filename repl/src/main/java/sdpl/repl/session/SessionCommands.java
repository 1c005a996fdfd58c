package sdpl.repl.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.repl.view.DefinitionsReport;
import sdpl.repl.view.Failures;
import sdpl.repl.view.Report;
import sdpl.syntax.Numbers;
import sdpl.typing.Definitions;

/** The commands about definitions, settings and time. */
final class SessionCommands {
  private record Timed(Report report, double seconds) implements Report {
    @Override
    public void write(Page page) {
      report.write(page);
      page.line()
          .add(
              "time: "
                  + (seconds < 1
                      ? Numbers.rounded(seconds * 1000, 3) + " ms"
                      : Numbers.rounded(seconds, 3) + " s"),
              Style.DIM)
          .varying();
    }

    @Override
    public void describe(Json json) {
      (report instanceof Timed inner ? inner.report : report).describe(json);
      json.field("seconds", seconds);
    }

    @Override
    public @Nullable Failure failure() {
      return report.failure();
    }
  }

  private SessionCommands() {}

  static Report env(Session session) {
    Definitions definitions = session.state.definitions();
    return new DefinitionsReport(definitions, definitions.entries().names(), List.of());
  }

  static Report set(Session session, Span argument) {
    Options options = session.options();
    if (argument.isEmpty()) {
      Map<String, String> settings = new LinkedHashMap<>();
      Setting.ALL.forEach(
          setting ->
              settings.put(
                  setting.name() + " " + setting.show().apply(options), setting.summary()));
      return page -> Table.glossary(page, settings);
    }
    String[] words = argument.text().split("[\\h=]+", 2);
    Setting setting = Setting.named(words[0], argument.part(0, words[0].length()));
    Options changed =
        words.length == 1
            ? options
            : setting.change().apply(options, words[1].toLowerCase(Locale.ROOT));
    if (changed == null) {
      throw Failure.error(
          argument.from(argument.text().length() - words[1].length()),
          setting.name() + " can be " + setting.values());
    }
    session.state = session.state.with(changed);
    return Report.saying(setting.name() + " is " + setting.show().apply(changed));
  }

  static Report time(Session session, Span input) {
    long start = System.nanoTime();
    Report report;
    try {
      report =
          Session.guarded(
              () ->
                  Inputs.isEmpty(input.text())
                      ? session.evaluate(session.program(input))
                      : session.run(input));
    } catch (Failure failure) {
      report = Failures.report(failure);
    }
    return new Timed(report, (double) (System.nanoTime() - start) / 1e9);
  }

  static Report reset(Session session) {
    session.state = State.CLEAN;
    session.lastTerm = null;
    session.lastTree = null;
    session.lastView = null;
    return Report.saying("The definitions and the settings are cleared.");
  }

  static Report quit(Session session) {
    session.hasQuit = true;
    return page -> {};
  }
}
