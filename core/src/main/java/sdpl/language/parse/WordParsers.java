package sdpl.language.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import sdpl.language.parse.Lexeme.Kind;
import sdpl.language.value.Numbers;

/** Parsers of single words, and the combinator that makes the grammar commit to a choice. */
final class WordParsers {
  /** The grammar needed one thing and found another. */
  static final class Unexpected extends RuntimeException {
    final Lexeme found;
    final String expected;

    Unexpected(Lexeme found, String expected) {
      super(expected, null, false, false);
      this.found = found;
      this.expected = expected;
    }
  }

  static final Parser<Lexeme> NAME = matching(word -> word.kind() == Kind.NAME);
  static final Parser<Lexeme> NUMBER = matching(word -> word.kind() == Kind.NUMBER);
  static final Parser<Lexeme> END = matching(word -> word.kind() == Kind.END);
  private static final Parser<Lexeme> NEXT = matching(word -> true).peek();

  private WordParsers() {}

  /** Only a word that is taken gets a lexeme, so a long program's tokens take little room. */
  static Parser<Lexeme> matching(Predicate<Lexer.Word> wanted) {
    return Parsers.token(token -> wanted.test(Lexer.wordOf(token)) ? Lexer.lexeme(token) : null);
  }

  /** Any of these keywords or symbols. */
  static Parser<Lexeme> word(String... spellings) {
    List<String> wanted = List.of(spellings);
    return matching(
        word ->
            (word.kind() == Kind.SYMBOL || word.kind() == Kind.KEYWORD)
                && wanted.contains(word.text()));
  }

  /** A name that has a meaning in one place only, such as {@code rd} or {@code from}. */
  static Parser<Lexeme> name(String... spellings) {
    List<String> wanted = List.of(spellings);
    return matching(word -> word.kind() == Kind.NAME && wanted.contains(word.text()));
  }

  /**
   * The parser, or an error on the spot. Backtracking out of nested brackets would take exponential
   * time, and would lose the place.
   */
  static <T> Parser<T> required(Parser<T> parser, String expected) {
    return parser.or(
        NEXT.<T>map(
            found -> {
              throw new Unexpected(found, expected);
            }));
  }

  static Parser<Lexeme> required(String spelling) {
    return required(word(spelling), spelling);
  }

  /** One or more, with commas between them. */
  static <T> Parser<List<T>> commas(Parser<T> element, String expected) {
    return Parsers.sequence(
        element, word(",").next(required(element, expected)).many(), WordParsers::prepend);
  }

  static <T> List<T> prepend(T first, List<T> rest) {
    List<T> all = new ArrayList<>(rest.size() + 1);
    all.add(first);
    all.addAll(rest);
    return all;
  }

  /** A count, as in {@code real^3} or {@code letrec[3]}. */
  static Parser<Expr.Literal> count() {
    return required(
            matching(
                word ->
                    word.kind() == Kind.NUMBER && word.text().chars().allMatch(Character::isDigit)),
            "a whole number")
        .map(word -> new Expr.Literal(Numbers.parse(word.text()), word.span()));
  }
}
