package sdpl.repl.session;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.failure.Spelling;
import sdpl.parse.Expr;
import sdpl.parse.Lexer;
import sdpl.parse.Syntax;
import sdpl.repl.session.Command.Argument;

/** Recognises commands. The table of them is in {@link CommandTable}. */
public final class Commands {
  /** Habits from other REPLs, which would be ambiguous as prefixes. */
  private static final Map<String, String> SHORT_FORMS =
      Map.of("q", "quit", "exit", "quit", "h", "help", "?", "help");

  /** A command, and the text after its name. */
  public record Call(Command command, Span argument) {}

  private Commands() {}

  public static boolean isCommand(String text) {
    return start(text) < text.length() && text.charAt(start(text)) == ':';
  }

  public static Call parse(Span input) {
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
        && !Inputs.isEmpty(argument.text())) {
      throw Failure.error(argument, ":" + command.name() + " takes nothing after it");
    }
    return new Call(command, argument.stripped());
  }

  /** The command with this name, or the only one that starts so. */
  static Command named(String typed, Span place) {
    String name = SHORT_FORMS.getOrDefault(typed, typed).toLowerCase(Locale.ROOT);
    List<Command> matches =
        CommandTable.all().stream().filter(command -> command.name().startsWith(name)).toList();
    Optional<Command> exact =
        matches.stream().filter(command -> command.name().equals(name)).findFirst();
    if (exact.isPresent() || matches.size() == 1) {
      return exact.orElse(matches.get(0));
    }
    if (matches.isEmpty() || name.isEmpty()) {
      throw Spelling.suggest(
              Failure.error(place, "there is no command :" + typed), ":" + name, names())
          .note(":help commands lists them all.");
    }
    throw Failure.error(
        place,
        ":"
            + typed
            + " could be "
            + matches.stream().map(command -> ":" + command.name()).collect(joining(" or ")));
  }

  public static List<String> names() {
    return CommandTable.all().stream().map(command -> ":" + command.name()).toList();
  }

  /** Whether the next line could belong to an input that starts with this one. */
  static boolean canContinue(String line) {
    try {
      return !isCommand(line) || parse(Source.of(line).whole()).command().argument().isCode();
    } catch (Failure unknown) {
      return false;
    }
  }

  /** Parses whatever code an input has, without running it, and returns the input. */
  static Span readSyntax(Span input) {
    Call call = isCommand(input.text()) ? parse(input) : null;
    Span code = call == null ? input : call.argument;
    if (!Inputs.isEmpty(code.text())) {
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
