package sdpl.repl.general;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.typing.Definitions;
import sdpl.repl.report.DefinitionsReport;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Options;
import sdpl.repl.session.Session;
import sdpl.repl.session.Setting;
import sdpl.repl.text.Table;

/** The commands about the definitions and the settings. */
public final class Housekeeping {
  public static final Command ENV =
      Command.plain(
          "env",
          "",
          Argument.NOTHING,
          "the definitions",
          "it is the last value.",
          (session, nothing) -> env(session));

  public static final Command SET =
      Command.plain(
          "set",
          "[NAME VALUE]",
          Argument.SETTING,
          "change a setting, or list them",
          "Try :set digits 5.",
          Housekeeping::set);

  public static final Command RESET =
      Command.plain(
          "reset",
          "",
          Argument.NOTHING,
          "clear the definitions and the settings",
          "What was typed before is still there for :save.",
          (session, nothing) -> {
            session.reset();
            return Report.saying("The definitions and the settings are cleared.");
          });

  public static final Command QUIT =
      Command.plain(
          "quit",
          "",
          Argument.NOTHING,
          "leave; so does Ctrl-D",
          "Nothing is saved but the history.",
          (session, nothing) -> {
            session.quit();
            return page -> {};
          });

  private Housekeeping() {}

  private static Report env(Session session) {
    Definitions definitions = session.interpreter().definitions();
    return new DefinitionsReport(definitions, definitions.entries().names(), List.of());
  }

  private static Report set(Session session, Span argument) {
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
    session.setOptions(changed);
    return Report.saying(setting.name() + " is " + setting.show().apply(changed));
  }
}
