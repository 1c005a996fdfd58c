package sdpl.repl.general;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexer;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Names;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Options;
import sdpl.repl.session.Setting;
import sdpl.repl.text.Page;
import sdpl.repl.text.Resources;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** {@code :help}. */
public final class Help {
  public static final List<String> TOPICS =
      List.of("commands", "language", "primitives", "settings", "keys", "grade", "words", "all");

  public static final Command HELP =
      Command.plain(
          "help",
          "[TOPIC]",
          Argument.TOPIC,
          "help on a command, or on one of the topics",
          "The topics are " + String.join(", ", TOPICS) + ".",
          (session, topic) -> on(topic, session.commands()));

  private Help() {}

  /** A word that names a command too gets the command's help first. */
  private static Report on(Span topic, Commands commands) {
    Optional<String> meaning = meaningOf(topic.text());
    if (meaning.isEmpty()) {
      return onAnythingElse(topic, commands);
    }
    Optional<Report> command =
        commands.names().stream()
            .filter(name -> name.startsWith(":" + topic.text()))
            .findFirst()
            .flatMap(name -> helpIfOne(topic, commands));
    return page -> {
      command.ifPresent(help -> help.write(page));
      page.paragraph(meaning.get());
    };
  }

  private static Optional<Report> helpIfOne(Span topic, Commands commands) {
    try {
      return Optional.of(onCommand(topic, commands));
    } catch (Failure several) {
      return Optional.empty();
    }
  }

  /** Each line of words.txt has a word's spellings, and then its meaning. */
  private static Stream<List<String>> words() {
    return Resources.read(Help.class, "words.txt")
        .lines()
        .map(line -> List.of(line.split(" -- ", 2)));
  }

  private static Optional<String> meaningOf(String typed) {
    String word = typed.toLowerCase(Locale.ROOT);
    return words()
        .filter(
            entry ->
                Stream.of(entry.get(0).split(", ", -1))
                    .anyMatch(each -> word.equals(each) || word.equals(each + "s")))
        .map(entry -> entry.get(1))
        .findFirst();
  }

  private static Report onAnythingElse(Span topic, Commands commands) {
    if (topic.text().equals("words")) {
      return page ->
          page.paragraph(
              ":help explains "
                  + words()
                      .map(entry -> entry.get(0).split(", ", -1)[0])
                      .collect(Collectors.joining(", "))
                  + ".");
    }
    String name = topic.text();
    if (name.equals("commands")) {
      return page -> commands(commands, page);
    }
    if (name.equals("all")) {
      return page -> summaries(commands, page);
    }
    if (name.equals("primitives")) {
      return Help::primitives;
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
        || List.of("grad", "rd", "fd", "fst", "snd", "syntax", "pi", "it", "real", "unit", "rec")
            .contains(name)) {
      return page -> resource("language", page);
    }
    if (Setting.ALL.stream().anyMatch(setting -> setting.name().equals(name))
        && !name.equals("reverse")) {
      return on(Source.of("settings").whole(), commands);
    }
    return Rule.named(name)
        .map(RuleBook::explain)
        .or(() -> onPrimitive(name))
        .orElseGet(() -> onCommand(topic, commands));
  }

  /** For {@code sin}, {@code sin'}, {@code ln} and {@code mul_r} alike. */
  private static Optional<Report> onPrimitive(String name) {
    String bare = Names.unprimed(name).replaceFirst("_+$", "");
    String base = bare.replaceFirst("(_r)+$", "");
    return PrimitiveTable.named(base)
        .map(
            primitive ->
                page -> {
                  page.paragraph(
                      primitive
                          + " takes "
                          + primitive.help().expects()
                          + ". "
                          + primitive.help().usage()
                          + ": "
                          + primitive.help().text()
                          + ".");
                  if (!bare.equals(base)) {
                    String forward = bare.substring(0, bare.length() - 2);
                    page.paragraph(
                        "W."
                            + bare
                            + "(V) is the reverse of "
                            + forward
                            + " at V: its transposed derivative there, times the seed W. It has the"
                            + " type of V, and is defined where "
                            + forward
                            + " is.");
                  }
                });
  }

  /** Primitives with the same help share a line. */
  private static void primitives(Page page) {
    Map<String, String> usages = new LinkedHashMap<>();
    PrimitiveTable.all()
        .forEach(
            primitive ->
                usages.merge(
                    primitive.help().text(), primitive.help().usage(), (a, b) -> a + " " + b));
    Map<String, String> entries = new LinkedHashMap<>();
    usages.forEach((text, usage) -> entries.put(usage, text));
    entries.put(
        "len(v) range(a, b)", "a length; the whole numbers from a, or 0, up to but without b");
    entries.put("W.sin_r(V)", "the reverse of any of these, and sin_r_r and so on");
    page.paragraph(
        "Each is undefined outside its domain. Those on reals apply to tuples by element, and one"
            + " side of two may stay a real.");
    Table.glossary(page, entries);
  }

  private static Report onCommand(Span topic, Commands commands) {
    Command command;
    try {
      command = commands.named(topic.text().replace(":", ""), topic);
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

  private static void commands(Commands commands, Page page) {
    for (Commands.Group group : commands.groups()) {
      page.paragraph(group.title(), Style.KEYWORD);
      page.wrap(
          page.draft().add("  "),
          group.commands().stream()
              .map(command -> ":" + command.name())
              .collect(Collectors.joining(" ")),
          Style.PLAIN,
          2);
    }
    page.paragraph(
        ":help tree explains one, and :help all has a line for each. Most take a term, as in :tree"
            + " 1 + 2, or else the last one. Any unique prefix names a command.",
        Style.DIM);
  }

  private static void summaries(Commands commands, Page page) {
    for (Commands.Group group : commands.groups()) {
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
