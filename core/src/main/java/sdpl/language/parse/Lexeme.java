package sdpl.language.parse;

import sdpl.base.failure.Span;

/**
 * A word of the source.
 *
 * @param text its standard spelling: {@code *} for {@code ×}
 */
public record Lexeme(Kind kind, String text, Span span) {
  /** The kinds of word. */
  public enum Kind {
    NUMBER,
    NAME,
    KEYWORD,
    SYMBOL,
    COMMENT,
    UNKNOWN,
    END
  }

  /** Whether it is this keyword or symbol. */
  public boolean is(String word) {
    return (kind == Kind.KEYWORD || kind == Kind.SYMBOL) && text.equals(word);
  }

  /** 1 for an opening bracket, -1 for a closing one, and otherwise 0. */
  public int nesting() {
    return nesting(text);
  }

  static int nesting(String text) {
    if (text.equals("(") || text.equals("[")) {
      return 1;
    }
    return text.equals(")") || text.equals("]") ? -1 : 0;
  }

  /** Whether a term can end with this word. */
  public boolean endsOperand() {
    return endsOperand(kind, text);
  }

  static boolean endsOperand(Kind kind, String text) {
    return kind == Kind.NUMBER
        || kind == Kind.NAME
        || nesting(text) < 0
        || text.equals("true")
        || text.equals("false")
        || text.equals("∗");
  }
}
