package sdpl.repl.terminal;

import java.util.List;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import sdpl.repl.catalogue.Completion;
import sdpl.repl.session.Session;
import sdpl.repl.transcripts.Transcript;

/**
 * Tells JLine whether Enter submits the buffer, which word the cursor is in, and how that could go
 * on.
 */
final class Editing implements Parser, Completer {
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

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, line.cursor());
    boolean addsSpace = line.word().startsWith(":") || before.startsWith(":set");
    new Completion(session)
        .words(before, line.word())
        .forEach(
            word -> candidates.add(new Candidate(word, word, null, null, null, null, addsSpace)));
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isReady(line)) {
      throw new EOFError(-1, -1, "incomplete");
    }
    String before = line.substring(0, Math.min(cursor, line.length()));
    return new Word(line, cursor, before.substring(new Completion(session).wordStart(before)));
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  boolean isReady(String buffer) {
    return session.dialogue().isPresent() || Transcript.isReady(buffer, session);
  }
}
