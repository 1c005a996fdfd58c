package sdpl.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Token;
import org.jparsec.pattern.Pattern;
import org.jparsec.pattern.Patterns;
import sdpl.failure.Span;
import sdpl.parse.Lexeme.Kind;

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
          Map.entry("⋖", "<"),
          Map.entry("⋗", ">"),
          Map.entry("≤", "<="),
          Map.entry("≥", ">="),
          Map.entry("≠", "!="),
          Map.entry("**", "^"),
          Map.entry("&&", "and"),
          Map.entry("||", "or"),
          Map.entry("|->", "↦"));

  private static final String PRIMES = "'′’";
  private static final Parser<List<Token>> WORDS = words();

  private Lexer() {}

  private static Parser<List<Token>> words() {
    Pattern digits = Patterns.range('0', '9').many1();
    Pattern fraction = Patterns.isChar('.').next(digits);
    Pattern exponent = Patterns.among("eE").next(Patterns.among("+-−").optional()).next(digits);
    Pattern number =
        Patterns.or(digits.next(fraction.optional()), fraction).next(exponent.optional());
    Pattern name =
        codePoint(c -> Character.isLetter(c) || c == '_')
            .next(codePoint(Lexer::isNamePart).many())
            .next(Patterns.among(PRIMES).many());
    Pattern symbol =
        Patterns.or(
            Patterns.string("|->"),
            Patterns.string("**"),
            Patterns.string("&&"),
            Patterns.string("||"),
            Patterns.among("<>=!").next(Patterns.isChar('=')),
            Patterns.among("+-*/^()[],.:=<>⟨⟩×·⋅−⋖⋗≤≥≠∗↦"));
    Pattern comment = Patterns.isChar('#').next(Patterns.many(c -> c != '\n'));
    Parser<Kind> word =
        Parsers.or(
            name.toScanner("a name").retn(Kind.NAME),
            number.toScanner("a number").retn(Kind.NUMBER),
            symbol.toScanner("a symbol").retn(Kind.SYMBOL),
            comment.toScanner("a comment").retn(Kind.COMMENT),
            codePoint(c -> true).toScanner("a character").retn(Kind.UNKNOWN));
    return word.lexer(Patterns.many(Lexer::isSpace).toScanner("space"));
  }

  /** All the words, comments included. */
  public static List<Lexeme> scan(Span text) {
    List<Lexeme> lexemes = new ArrayList<>();
    for (Token token : WORDS.parse(text.text())) {
      Kind kind = (Kind) token.value();
      Span span = text.part(token.index(), token.index() + token.length());
      Lexeme before = lexemes.isEmpty() ? null : lexemes.get(lexemes.size() - 1);
      if (kind == Kind.NUMBER
          && span.text().startsWith(".")
          && before != null
          && before.kind() != Kind.NUMBER
          && before.endsOperand()
          && before.span().end() == span.start()) {
        // In (x.5 * x), the dot ends the binder.
        lexemes.add(lexeme(Kind.SYMBOL, span.part(0, 1)));
        span = span.from(1);
      }
      lexemes.add(lexeme(kind, span));
    }
    return lexemes;
  }

  private static Lexeme lexeme(Kind kind, Span span) {
    String text =
        switch (kind) {
          case NUMBER -> span.text().replace('−', '-');
          case NAME -> standardName(span.text());
          default -> STANDARD.getOrDefault(span.text(), span.text());
        };
    return new Lexeme(KEYWORDS.contains(text) ? Kind.KEYWORD : kind, text, span);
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

  /** JParsec's own patterns see single chars, and a letter such as 𝑥 takes two. */
  private static Pattern codePoint(IntPredicate wanted) {
    return new Pattern() {
      @Override
      public int match(CharSequence text, int begin, int end) {
        if (begin >= end) {
          return MISMATCH;
        }
        int c = Character.codePointAt(text, begin);
        return wanted.test(c) ? Character.charCount(c) : MISMATCH;
      }
    };
  }
}
