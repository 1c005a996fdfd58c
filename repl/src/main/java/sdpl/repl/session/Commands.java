package sdpl.repl.session;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.failure.Spelling;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.repl.session.Command.Argument;

/** A set of commands, and how an input names one of them. */
public final class Commands {
  /** Habits from other REPLs, which would be ambiguous as prefixes. */
  private static final Map<String, String> SHORT_FORMS =
      Map.of("q", "quit", "exit", "quit", "h", "help", "?", "help");

  /** A command, and the text after its name. */
  public record Call(Command command, Span argument) {}

  /** Commands that are listed together. */
  public record Group(String title, List<Command> commands) {}

  private final List<Group> groups;
  private final List<Command> all;
  private final List<Set<String>> releases;

  /**
   * @param releases the names that each release added, oldest first. A prefix goes to the oldest
   *     release that has it, so that a new command never takes one away.
   */
  public Commands(List<Group> groups, List<Set<String>> releases) {
    this.groups = groups;
    this.all = groups.stream().flatMap(group -> group.commands.stream()).toList();
    this.releases = releases;
  }

  public List<Group> groups() {
    return groups;
  }

  public static boolean isCommand(String text) {
    return start(text) < text.length() && text.charAt(start(text)) == ':';
  }

  public Call parse(Span input) {
    String text = input.text();
    int start = start(text);
    int end = start + 1;
    while (end < text.length()
        && (Character.isLetter(text.charAt(end)) || text.charAt(end) == '?')) {
      end++;
    }
    Command command = named(text.substring(start + 1, end), input.part(start, end));
    Span argument = input.from(end + start(text.substring(end)));
    if (!command.argument().isCode() && command.argument().isPortable()) {
      argument = argument.part(0, withoutComment(argument.text()).length());
    }
    if ((command.argument() == Argument.NOTHING || command.argument() == Argument.LAST_PATH)
        && !Lexer.isBlank(argument.text())) {
      throw Failure.error(argument, ":" + command.name() + " takes nothing after it");
    }
    return new Call(command, argument.stripped());
  }

  /** The command with this name, or the only one that starts so. */
  public Command named(String typed, Span place) {
    String name = SHORT_FORMS.getOrDefault(typed, typed).toLowerCase(Locale.ROOT);
    List<Command> matches =
        all.stream().filter(command -> command.name().startsWith(name)).toList();
    List<Command> best = matches.stream().filter(command -> command.name().equals(name)).toList();
    for (Set<String> release : releases) {
      best =
          best.isEmpty()
              ? matches.stream().filter(command -> release.contains(command.name())).toList()
              : best;
    }
    if (best.size() == 1 || matches.size() == 1) {
      return (best.isEmpty() ? matches : best).get(0);
    }
    if (matches.isEmpty() || name.isEmpty()) {
      // The colon is the same in all, and must not make a word seem long enough for two slips.
      List<String> near =
          names().stream()
              .filter(
                  other ->
                      name.length() > 4
                          || Spelling.distance(
                                  other.chars().boxed().toList(),
                                  (":" + name).chars().boxed().toList())
                              < 2)
              .toList();
      throw Spelling.suggest(
              Failure.error(place, "there is no command :" + typed), ":" + name, near)
          .note(":help commands lists them all.");
    }
    throw Failure.error(
        place,
        ":"
            + typed
            + " could be "
            + matches.stream().map(command -> ":" + command.name()).collect(joining(" or ")));
  }

  public List<String> names() {
    return all.stream().map(command -> ":" + command.name()).toList();
  }

  /** Whether the next line could belong to an input that starts with this one. */
  public boolean canContinue(String line) {
    try {
      return !isCommand(line) || parse(Source.of(line).whole()).command().argument().isCode();
    } catch (Failure unknown) {
      return false;
    }
  }

  /** Parses whatever code an input has, without running it, and returns the input. */
  public Span readSyntax(Span input) {
    Call call = isCommand(input.text()) ? parse(input) : null;
    Span code = call == null ? input : call.argument;
    if (!Lexer.isBlank(code.text())) {
      switch (call == null ? Argument.INPUT : call.command.argument()) {
        case TERM -> Syntax.input(code);
        case MATRIX -> Syntax.matrix(code, Expr.Mode.JACOBIAN);
        case CURVES -> Syntax.curves(code);
        case INPUT -> {
          if (call == null) {
            Syntax.input(code);
          } else {
            readSyntax(code);
          }
        }
        default -> {}
      }
    }
    return input;
  }

  static String withoutComment(String text) {
    return text.contains("#") ? text.substring(0, text.indexOf('#')) : text;
  }

  private static int start(String text) {
    int start = 0;
    while (start < text.length() && Lexer.isSpace(text.charAt(start))) {
      start++;
    }
    return start;
  }
}
