package sdpl.repl.terminal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Lexer;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Style;

/** Colours the buffer by its words, and marks the bracket that matches the one at the cursor. */
final class Highlighting implements Highlighter {

  private final boolean colour;
  private boolean wasEmptied;

  Highlighting(boolean colour) {
    this.colour = colour;
  }

  /** Whether the buffer has been empty at some time since this was last asked. */
  boolean takeWasEmptied() {
    boolean answer = wasEmptied;
    wasEmptied = false;
    return answer;
  }

  @Override
  public AttributedString highlight(LineReader reader, String buffer) {
    wasEmptied |= buffer.isEmpty();
    List<Lexeme> words =
        colour && buffer.length() <= Html.LONGEST_COLOURED
            ? Lexer.scan(Source.of(buffer).whole())
            : List.of();
    Optional<Lexeme> partner = partner(words, reader.getBuffer().upToCursor().length());
    AttributedStringBuilder text = new AttributedStringBuilder();
    int done = 0;
    for (int i = 0; i < words.size(); i++) {
      Lexeme word = words.get(i);
      boolean isCommand = i < 2 && words.get(0).is(":");
      text.append(Glyphs.safeLines(buffer.substring(done, word.span().start())));
      AttributedStyle own = isCommand ? AttributedStyle.BOLD : styleOf(word);
      text.append(
          Glyphs.safeLines(word.span().text()),
          partner.orElse(null) == word ? AttributedStyle.INVERSE : own);
      done = word.span().end();
    }
    return text.append(Glyphs.safeLines(buffer.substring(done))).toAttributedString();
  }

  private static AttributedStyle styleOf(Lexeme word) {
    return switch (Style.of(word)) {
      case KEYWORD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
      case MAGENTA -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
      case GREEN -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
      case DIM -> AttributedStyle.DEFAULT.faint();
      case RED -> AttributedStyle.DEFAULT.foreground(AttributedStyle.RED);
      default -> AttributedStyle.DEFAULT;
    };
  }

  private static Optional<Lexeme> partner(List<Lexeme> words, int cursor) {
    Deque<Lexeme> open = new ArrayDeque<>();
    for (Lexeme word : words) {
      if (word.nesting() > 0) {
        open.push(word);
      } else if (word.nesting() < 0 && !open.isEmpty()) {
        Lexeme opening = open.pop();
        if (word.span().end() == cursor || word.span().start() == cursor) {
          return Optional.of(opening);
        }
        if (opening.span().start() == cursor) {
          return Optional.of(word);
        }
      }
    }
    return Optional.empty();
  }
}
