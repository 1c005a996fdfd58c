package sdpl.language.parse;

import static sdpl.language.parse.WordParsers.commas;
import static sdpl.language.parse.WordParsers.name;
import static sdpl.language.parse.WordParsers.required;
import static sdpl.language.parse.WordParsers.word;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import org.jparsec.Token;
import org.jparsec.error.ParserException;
import org.jparsec.pattern.Patterns;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;

/** The ways in to the grammar. Each reads the whole of a text, or throws a {@link Failure}. */
public final class Syntax {
  /** What was read, and every name that occurs in it, which fresh names must avoid. */
  public record Parsed<T>(T tree, Set<String> names) {
    public <U> Parsed<U> with(U part) {
      return new Parsed<>(part, names);
    }
  }

  /** A top-level input. */
  public sealed interface Input {}

  /** A {@code let} without its {@code in}. */
  public record Definition(Expr.Head binding) implements Input {}

  /** A term to evaluate. */
  public record Query(Expr term) implements Input {}

  /** {@code M, N, … from A to B}. The range is empty or has its two ends. */
  public record Curves(List<Expr> terms, List<Expr> range) {}

  private static final TermGrammar GRAMMAR = new TermGrammar();

  private Syntax() {}

  public static Parsed<Input> input(Span text) {
    Parser<Input> binding =
        Parsers.sequence(
            GRAMMAR.binding,
            word("in").next(GRAMMAR.requiredTerm).asOptional(),
            (head, body) ->
                body.isEmpty()
                    ? new Definition(head)
                    : new Query(
                        new Expr.Chain(
                            List.of(head), body.get(), head.span().to(body.get().span()))));
    return parse(binding.or(GRAMMAR.requiredTerm.map(Query::new)), text);
  }

  public static Parsed<Expr> term(Span text) {
    return parse(GRAMMAR.requiredTerm, text);
  }

  /** {@code P. N}. */
  public static Expr binder(Span text) {
    return parse(WordParsers.required(GRAMMAR.binderArgument, "a binder"), text).tree();
  }

  /** {@code [L](x. N)} or {@code [L](f)}. */
  public static Parsed<Expr> matrix(Span text, Expr.Mode mode) {
    return parse(GRAMMAR.matrix(mode), text);
  }

  public static Parsed<Curves> curves(Span text) {
    Parser<List<Expr>> range =
        Parsers.sequence(
            name("from").next(GRAMMAR.requiredTerm),
            required(name("to"), "to").next(GRAMMAR.requiredTerm),
            (from, to) -> List.of(from, to));
    return parse(
        Parsers.sequence(
            commas(GRAMMAR.requiredTerm, TermGrammar.A_TERM),
            range.optional(List.of()),
            Curves::new),
        text);
  }

  public static TypeExpr type(Span text) {
    return parse(GRAMMAR.binders.type, text).tree();
  }

  private static <T> Parsed<T> parse(Parser<T> grammar, Span text) {
    if (text.end() - text.start() > Limits.INPUT_BYTES) {
      throw Limits.inputTooLong();
    }
    List<Token> tokens = Lexer.tokens(text);
    tokens.removeIf(token -> Lexer.wordOf(token).kind() == Lexeme.Kind.COMMENT);
    int end =
        tokens.isEmpty() ? text.end() : Lexer.lexeme(tokens.get(tokens.size() - 1)).span().end();
    tokens.add(new Token(end, 0, new Lexer.Word(Lexeme.Kind.END, "", text.source())));
    Set<String> names = new HashSet<>();
    int nesting = 0;
    for (Token token : tokens) {
      Lexer.Word word = Lexer.wordOf(token);
      if (word.kind() == Lexeme.Kind.NAME) {
        names.add(word.text());
      }
      nesting += Lexeme.nesting(word.text());
      if (nesting > Limits.NESTING) {
        throw Failure.limit("brackets may nest at most " + Limits.count(Limits.NESTING) + " deep")
            .at(Lexer.lexeme(token).span())
            .note("Name the inner parts with let.");
      }
    }
    // The words carry their own places, so JParsec is given them and no text.
    Parser<List<Token>> lexer = Patterns.ALWAYS.toScanner("nothing").retn(tokens);
    try {
      return new Parsed<>(
          grammar.followedBy(required(WordParsers.END, SyntaxErrors.THE_END)).from(lexer).parse(""),
          names);
    } catch (ParserException e) {
      if (e.getCause() instanceof WordParsers.Unexpected unexpected) {
        throw SyntaxErrors.explain(unexpected, tokens.stream().map(Lexer::lexeme).toList());
      }
      throw e.getCause() instanceof Failure failure ? failure : e;
    }
  }
}
