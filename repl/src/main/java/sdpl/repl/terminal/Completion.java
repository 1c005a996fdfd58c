package sdpl.repl.terminal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.parse.Lexer;
import sdpl.primitive.Primitives;
import sdpl.repl.file.FileAccess;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Help;
import sdpl.repl.session.Session;
import sdpl.repl.session.Setting;
import sdpl.repl.text.Glyphs;
import sdpl.repl.transcript.Course;
import sdpl.rule.Rule;

/** Completes commands, names, rules, settings, lessons and paths. */
final class Completion implements Completer {
  private final Session session;

  Completion(Session session) {
    this.session = session;
  }

  /** Where the word before the cursor starts. A path is one word, spaces and all. */
  static int wordStart(String before, Session session) {
    Optional<Commands.Call> call = call(before);
    Argument kind = call.map(found -> found.command().argument()).orElse(Argument.TERM);
    if (kind == Argument.PATH || kind == Argument.LESSON) {
      Span argument = call.orElseThrow().argument();
      return argument.isEmpty()
          ? before.length()
          : argument.start()
              + (before.startsWith("--force ", argument.start()) ? "--force ".length() : 0);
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
  private static Optional<Commands.Call> call(String before) {
    try {
      return Commands.isCommand(before) && before.stripLeading().contains(" ")
          ? Optional.of(Commands.parse(Source.of(before).whole()))
          : Optional.empty();
    } catch (Failure unknown) {
      return Optional.empty();
    }
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor());
    boolean isCommand = line.word().startsWith(":");
    words(before, line.word())
        .forEach(
            word ->
                candidates.add(
                    new Candidate(
                        word,
                        word,
                        null,
                        null,
                        null,
                        null,
                        isCommand || before.startsWith(":set"))));
  }

  List<String> words(String before, String word) {
    if (word.startsWith(":")) {
      return Commands.names();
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
                  Help.TOPICS.stream(), Commands.names().stream().map(name -> name.substring(1)))
              .toList();
      case PATH -> paths(word);
      case LESSON ->
          Stream.concat(
                  Course.lessons().stream(), word.isEmpty() ? Stream.empty() : paths(word).stream())
              .toList();
      case TERM, MATRIX, CURVES, INPUT ->
          Stream.of(
                  session.interpreter().definitions().entries().names(),
                  Primitives.names(),
                  Lexer.KEYWORDS,
                  List.of("grad", "fst", "snd", "real", "unit", "pi"))
              .flatMap(Collection::stream)
              .distinct()
              .toList();
    };
  }

  private static List<String> paths(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    try (Stream<Path> entries =
        Files.list(FileAccess.FREE.forWriting(folder.isEmpty() ? "." : folder))) {
      return entries
          .map(entry -> folder + entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""))
          .filter(path -> word.startsWith(folder + ".") || !path.startsWith(folder + "."))
          .filter(path -> path.equals(Glyphs.safe(path)))
          .toList();
    } catch (IOException | UncheckedIOException | Failure unreadable) {
      return List.of();
    }
  }
}
