package sdpl.repl.terminal;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import sdpl.failure.Source;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Session;
import sdpl.repl.transcript.Transcript;

/** Tells JLine whether Enter submits the buffer, and which word the cursor is in. */
final class Editing implements Parser {
  /** The word before the cursor. Nothing in the language is quoted or escaped. */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }

  private final Session session;

  Editing(Session session) {
    this.session = session;
  }

  /** The inputs in a buffer. A paste can hold several, with their prompts and outputs. */
  static List<Source> inputsIn(String buffer) {
    List<String> lines = buffer.lines().toList();
    if (lines.stream().anyMatch(Transcript::isPrompted)) {
      return Transcript.of(lines.stream().filter(line -> !line.matches("\\h*(```|~~~).*")).toList())
          .exchanges()
          .stream()
          .map(exchange -> Source.of(exchange.input()))
          .toList();
    }
    Inputs inputs = Inputs.of(lines, null);
    return Stream.generate(inputs::next)
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .toList();
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    // Two empty lines give up on an incomplete input, and show what it lacks.
    if (context == ParseContext.ACCEPT_LINE
        && session.dialogue().isEmpty()
        && !line.endsWith("\n\n")) {
      List<Source> inputs = inputsIn(line);
      if (!inputs.isEmpty() && !Inputs.isComplete(inputs.get(inputs.size() - 1).text())) {
        throw new EOFError(-1, -1, "incomplete");
      }
    }
    String before = line.substring(0, Math.min(cursor, line.length()));
    return new Word(line, cursor, before.substring(Completion.wordStart(before, session)));
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }
}
