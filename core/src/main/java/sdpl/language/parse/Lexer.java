package sdpl.language.parse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jparsec.Token;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexeme.Kind;

/**
 * Divides text into words. It never fails: what it does not know is left for the grammar to refuse.
 */
public final class Lexer {
  public static final Set<String> KEYWORDS =
      Set.of("let", "letrec", "in", "if", "then", "else", "true", "false", "and", "or", "not");

  /** Spellings from the paper and from other languages. */
  private static final Map<String, String> STANDARD =
      Map.ofEntries(
          Map.entry("⟨", "("),
          Map.entry("⟩", ")"),
          Map.entry("×", "*"),
          Map.entry("·", "*"),
          Map.entry("⋅", "*"),
          Map.entry("−", "-"),
          Map.entry("÷", "/"),
          Map.entry("⋖", "<"),
          Map.entry("⋗", ">"),
          Map.entry("≤", "<="),
          Map.entry("≥", ">="),
          Map.entry("≠", "!="),
          Map.entry("**", "^"),
          Map.entry("&&", "and"),
          Map.entry("||", "or"),
          Map.entry("→", "->"),
          Map.entry("|->", "↦"));

  private static final String PRIMES = "'′’";
  private static final String SYMBOLS = "+-*/@^()[],.:=<>→⟨⟩×·⋅÷−⋖⋗≤≥≠∗↦";
  private static final List<String> LONG_SYMBOLS =
      List.of("|->", "->", "**", "&&", "||", "<=", ">=", "==", "!=");

  /**
   * A word, wherever it stands. A long program has few different ones, and its tokens share them.
   */
  record Word(Kind kind, String text, Source source) {}

  private final Source source;
  private final String text;
  private final int end;
  private final Map<String, Word> known = new HashMap<>();

  /** The latest spelling for each first letter, which spares most words a string of their own. */
  private final String[] latest = new String[128];

  private int at;

  private Lexer(Span span) {
    this.source = span.source();
    this.text = source.text();
    this.at = span.start();
    this.end = span.end();
  }

  /** All the words, comments included. */
  public static List<Lexeme> scan(Span text) {
    return tokens(text).stream().map(Lexer::lexeme).toList();
  }

  /** The same for JParsec: each has a {@link Word} as its value. */
  static List<Token> tokens(Span text) {
    return new Lexer(text).tokens();
  }

  static Word wordOf(Token token) {
    return (Word) token.value();
  }

  static Lexeme lexeme(Token token) {
    Word word = wordOf(token);
    return new Lexeme(
        word.kind, word.text, new Span(word.source, token.index(), token.index() + token.length()));
  }

  private List<Token> tokens() {
    List<Token> tokens = new ArrayList<>();
    boolean touchesOperand = false;
    while (at < end) {
      int start = at;
      if (isSpace(text.charAt(at))) {
        at++;
        touchesOperand = false;
      } else {
        Kind kind = advance(touchesOperand);
        String written = writtenFrom(start);
        Word word = known.get(written);
        if (word == null) {
          word = word(kind, written);
          known.put(written, word);
        }
        tokens.add(new Token(start, at - start, word));
        touchesOperand = word.kind != Kind.NUMBER && Lexeme.endsOperand(word.kind, word.text);
      }
    }
    return tokens;
  }

  private String writtenFrom(int start) {
    int slot = text.charAt(start) % latest.length;
    String last = latest[slot];
    if (last == null || last.length() != at - start || !text.startsWith(last, start)) {
      latest[slot] = text.substring(start, at);
    }
    return latest[slot];
  }

  /** Passes one word. In (x.5 * x), the dot ends the binder, and starts no number. */
  private Kind advance(boolean touchesOperand) {
    int first = text.codePointAt(at);
    if (Character.isLetter(first) || first == '_') {
      skip(Lexer::isNamePart);
      skip(c -> PRIMES.indexOf(c) >= 0);
      return Kind.NAME;
    }
    if (isDigit(at) || (first == '.' && isDigit(at + 1) && !touchesOperand)) {
      digitsAfter("", "");
      digitsAfter(".", "");
      digitsAfter("eE", "+-−");
      return Kind.NUMBER;
    }
    if (first == '#') {
      skip(c -> c != '\n');
      return Kind.COMMENT;
    }
    for (int i = 0; i < LONG_SYMBOLS.size(); i++) {
      String symbol = LONG_SYMBOLS.get(i);
      if (at + symbol.length() <= end && text.startsWith(symbol, at)) {
        at += symbol.length();
        return Kind.SYMBOL;
      }
    }
    at = Math.min(end, at + Character.charCount(first));
    return SYMBOLS.indexOf(first) >= 0 ? Kind.SYMBOL : Kind.UNKNOWN;
  }

  /**
   * Passes one of some marks, perhaps a sign, and digits; or nothing, if they are not all there.
   */
  private void digitsAfter(String marks, String signs) {
    int afterMark = isAmong(at, marks) ? at + 1 : end;
    int next = marks.isEmpty() ? at : afterMark;
    next += isAmong(next, signs) ? 1 : 0;
    while (isDigit(next)) {
      at = ++next;
      next += isAmong(next, "_") ? 1 : 0;
    }
  }

  private void skip(IntPredicate wanted) {
    while (at < end && wanted.test(text.codePointAt(at))) {
      at = Math.min(end, text.offsetByCodePoints(at, 1));
    }
  }

  private boolean isDigit(int place) {
    return isAmong(place, "0123456789");
  }

  private boolean isAmong(int place, String characters) {
    return place < end && characters.indexOf(text.charAt(place)) >= 0;
  }

  private Word word(Kind kind, String written) {
    String text =
        switch (kind) {
          case NUMBER -> written.replace('−', '-').replace("_", "");
          case NAME -> standardName(written);
          default -> STANDARD.getOrDefault(written, written);
        };
    return new Word(KEYWORDS.contains(text) ? Kind.KEYWORD : kind, text, source);
  }

  private static String standardName(String name) {
    return isAscii(name) ? name : Accents.composed(name.replace('′', '\'').replace('’', '\''));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 127) {
        return false;
      }
    }
    return true;
  }

  /** Whether a text has nothing but spaces and comments. */
  public static boolean isBlank(String text) {
    boolean inComment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      inComment = c == '#' || (inComment && c != '\n');
      if (!inComment && !isSpace(c)) {
        return false;
      }
    }
    return true;
  }

  public static boolean isNamePart(int c) {
    return Character.isLetterOrDigit(c)
        || c == '_'
        || Character.getType(c) == Character.NON_SPACING_MARK
        || Character.getType(c) == Character.COMBINING_SPACING_MARK;
  }

  /** White space, with the no-break and zero-width kinds that come from word processors. */
  public static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b;
  }
}
