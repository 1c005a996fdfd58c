package sdpl.repl.catalogue;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexer;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.rule.Rule;
import sdpl.language.typing.Definitions;
import sdpl.repl.general.Help;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Session;
import sdpl.repl.session.Setting;
import sdpl.repl.text.Glyphs;
import sdpl.repl.transcripts.Course;

/** Completes commands, names, rules, settings, lessons and paths. */
public record Completion(Session session) {

  /** Where the word before the cursor starts. A path is one word, spaces and all. */
  public int wordStart(String before) {
    Optional<Commands.Call> call = call(before);
    Argument kind = call.map(found -> found.command().argument()).orElse(Argument.TERM);
    if (kind == Argument.PATH || kind == Argument.LESSON) {
      Span argument = call.orElseThrow().argument();
      return argument.isEmpty()
          ? before.length()
          : before.length()
              - before
                  .substring(argument.start())
                  .replaceFirst("^(--(force|fragment) )*", "")
                  .length();
    }
    boolean hyphens =
        kind == Argument.RULE || kind == Argument.TOPIC || session.dialogue().isPresent();
    int start = before.length();
    while (start > 0
        && (Lexer.isNamePart(before.charAt(start - 1))
            || (hyphens && before.charAt(start - 1) == '-'))) {
      start--;
    }
    return before.substring(0, start).matches("\\s*(:ti\\w*\\s+)?:") ? start - 1 : start;
  }

  /** The command that a text starts with, once its name has been finished with a space. */
  private Optional<Commands.Call> call(String before) {
    try {
      return Commands.isCommand(before) && before.stripLeading().contains(" ")
          ? Optional.of(session.commands().parse(Source.of(before).whole()))
          : Optional.empty();
    } catch (Failure unknown) {
      return Optional.empty();
    }
  }

  /** The words that could stand where one has been begun, after some text. */
  public List<String> words(String before, String word) {
    if (word.startsWith(":")) {
      return session.commands().names();
    }
    if (session.dialogue().isPresent()) {
      return session.dialogue().get().words();
    }
    Optional<Commands.Call> call = call(before);
    return switch (call.map(found -> found.command().argument()).orElse(Argument.TERM)) {
      case NOTHING, NUMBER, LAST_PATH -> List.of();
      case RULE -> Rule.labels();
      case SETTING ->
          Setting.ALL.stream()
              .filter(setting -> before.matches("\\s*\\S+\\s+" + setting.name() + "\\s.*"))
              .findFirst()
              .map(Setting::words)
              .orElse(Setting.ALL.stream().map(Setting::name).toList());
      case TOPIC ->
          Stream.concat(
                  Help.TOPICS.stream(),
                  session.commands().names().stream().map(name -> name.substring(1)))
              .toList();
      case PATH -> paths(word);
      case LESSON ->
          Stream.concat(
                  Course.lessons().stream(), word.isEmpty() ? Stream.empty() : paths(word).stream())
              .toList();
      case TERM, MATRIX, CURVES, INPUT ->
          Stream.of(
                  session.interpreter().definitions().entries().names(),
                  PrimitiveTable.names(),
                  Lexer.KEYWORDS,
                  List.of(
                      "grad jacobian hessian fold scan range len fst snd real unit pi".split(" ")))
              .flatMap(Collection::stream)
              .map(name -> name.replace(Definitions.TYPE, ""))
              .distinct()
              .toList();
    };
  }

  private List<String> paths(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    return session.files().list(folder).stream()
        .filter(name -> word.startsWith(folder + ".") || !name.startsWith("."))
        .filter(name -> name.equals(Glyphs.safe(name)))
        .map(name -> folder + name)
        .toList();
  }
}
