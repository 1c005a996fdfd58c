package sdpl.repl.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.parse.Lexer;
import sdpl.primitive.Primitive;
import sdpl.primitive.Primitives;
import sdpl.repl.text.Page;
import sdpl.repl.text.Resources;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.repl.view.Report;
import sdpl.repl.view.RuleBook;
import sdpl.repl.view.TypeReport;
import sdpl.rule.Rule;

/** {@code :help}. */
public final class Help {
  public static final List<String> TOPICS =
      List.of("commands", "language", "primitives", "settings", "keys");

  private Help() {}

  static Report on(Span topic) {
    String name = topic.text();
    if (name.equals("commands")) {
      return Help::commands;
    }
    if (name.equals("settings")) {
      Map<String, String> settings = new LinkedHashMap<>();
      Setting.ALL.forEach(
          setting ->
              settings.put(
                  setting.name(),
                  setting.summary()
                      + " ("
                      + setting.values()
                      + "; at first "
                      + setting.show().apply(Options.DEFAULT)
                      + ")"));
      return page -> Table.glossary(page, settings);
    }
    if (name.isEmpty() || TOPICS.contains(name)) {
      return page -> resource(name.isEmpty() ? "start" : name, page);
    }
    if (Lexer.KEYWORDS.contains(name)
        || List.of("grad", "rd", "fd", "fst", "snd", "syntax").contains(name)) {
      return page -> resource("language", page);
    }
    if (Setting.ALL.stream().anyMatch(setting -> setting.name().equals(name))
        && !name.equals("reverse")) {
      return on(Source.of("settings").whole());
    }
    return Rule.named(name)
        .map(RuleBook::explain)
        .or(() -> Primitives.named(name).map(Help::onPrimitive))
        .orElseGet(() -> onCommand(topic));
  }

  static Report onPrimitive(Primitive primitive) {
    return !primitive.binary() && !primitive.name().equals("sum")
        ? new TypeReport("real → real")
        : Report.saying(
            primitive.name() + " takes " + primitive.expects() + ". See :help primitives.");
  }

  private static Report onCommand(Span topic) {
    Command command;
    try {
      command = Commands.named(topic.text().replace(":", ""), topic);
    } catch (Failure unknown) {
      throw Failure.error(topic, "there is no help on " + topic.text())
          .note("The topics are " + String.join(", ", TOPICS) + ", and each command and rule.");
    }
    return page -> {
      page.wrap(
          page.draft().add(command.synopsis() + "  ", Style.BOLD),
          command.summary(),
          Style.PLAIN,
          2);
      page.paragraph(command.details());
    };
  }

  private static void commands(Page page) {
    for (CommandTable.Group group : CommandTable.GROUPS) {
      page.paragraph(group.title(), Style.KEYWORD);
      Map<String, String> entries = new LinkedHashMap<>();
      group.commands().forEach(command -> entries.put(command.synopsis(), command.summary()));
      Table.glossary(page, entries);
    }
    page.paragraph(
        "Without M, a command takes the last term. Any unique prefix names a command.", Style.DIM);
  }

  /** A page of help. A run of lines with a " -- " in each is a glossary. */
  private static void resource(String name, Page page) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (String line : Resources.read(Help.class, name + ".txt").lines().toList()) {
      String[] parts = line.split(" -- ", 2);
      if (parts.length == 2) {
        entries.put(parts[0], parts[1]);
      } else {
        Table.glossary(page, entries);
        entries.clear();
        page.paragraph(line);
      }
    }
    Table.glossary(page, entries);
  }
}
