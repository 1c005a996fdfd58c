package sdpl.language.parse;

import static sdpl.language.parse.WordParsers.NAME;
import static sdpl.language.parse.WordParsers.commas;
import static sdpl.language.parse.WordParsers.name;
import static sdpl.language.parse.WordParsers.required;
import static sdpl.language.parse.WordParsers.word;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import sdpl.base.failure.Failure;
import sdpl.language.syntax.Pattern;

/** The grammar of types and patterns. */
final class BinderGrammar {
  final Parser<TypeExpr> type;

  /** {@code : T}, if it is there. */
  final Parser<Optional<TypeExpr>> annotation;

  /** {@code x}, {@code x: T}, {@code _}, {@code ()} or {@code (P, P, …)}. */
  final Parser<Pattern> pattern;

  /** A function's parameters, in their brackets. A type after those is the result's. */
  final Parser<Pattern> parameters;

  /** {@code size} reads an exponent that is no plain count. */
  BinderGrammar(Parser<Expr> size) {
    this.type = type(size);
    this.annotation = word(":").next(type).asOptional();
    Parser.Reference<Pattern> part = Parser.newReference();
    this.parameters = brackets(part.lazy());
    this.pattern = pattern(parameters, annotation);
    part.set(pattern);
  }

  private static Parser<TypeExpr> type(Parser<Expr> size) {
    Parser.Reference<TypeExpr> type = Parser.newReference();
    Parser<TypeExpr> atom =
        required(
            NAME.<TypeExpr>map(
                    name -> new TypeExpr.Named(name.text().replace("ℝ", "real"), name.span()))
                .or(type.lazy().between(word("("), required(")"))),
            "a type");
    Parser<UnaryOperator<TypeExpr>> power =
        Parsers.sequence(
            word("^"),
            size.or(WordParsers.count()),
            (hat, n) ->
                element -> new TypeExpr.Power(element, hat, n, element.span().to(n.span())));
    Parser<BinaryOperator<TypeExpr>> times =
        word("*")
            .map(
                star ->
                    (left, right) ->
                        new TypeExpr.Product(left, star, right, left.span().to(right.span())));
    Parser<BinaryOperator<TypeExpr>> arrow =
        word("->").retn((from, to) -> new TypeExpr.Arrow(from, to, from.span().to(to.span())));
    type.set(atom.postfix(power).infixl(times).infixr(arrow));
    return type.lazy();
  }

  private static Parser<Pattern> brackets(Parser<Pattern> part) {
    return Parsers.sequence(
        word("("),
        commas(part, "a name").optional(List.of()),
        required(word(")"), "a comma or )"),
        (open, elements, close) ->
            elements.size() == 1
                ? elements.get(0)
                : new Pattern.Tuple(elements, open.span().to(close.span())));
  }

  private static Pattern typed(Pattern pattern, Optional<TypeExpr> type) {
    if (type.isEmpty()) {
      return pattern;
    }
    if (pattern.type() != null) {
      throw Failure.error(type.get().span(), "this pattern has a type already");
    }
    return pattern instanceof Pattern.Name name
        ? new Pattern.Name(name.name(), type.get(), name.span())
        : new Pattern.Tuple(((Pattern.Tuple) pattern).elements(), type.get(), pattern.span());
  }

  private static Parser<Pattern> pattern(
      Parser<Pattern> brackets, Parser<Optional<TypeExpr>> annotation) {
    Parser<Pattern> variable = NAME.map(name -> new Pattern.Name(name.text(), null, name.span()));
    Parser<Pattern> unit = word("∗").map(star -> new Pattern.Tuple(List.of(), star.span()));
    return Parsers.sequence(variable.or(brackets), annotation, BinderGrammar::typed).or(unit);
  }

  /** {@code a, b} is the pattern {@code (a, b)}. */
  static Pattern joined(List<Pattern> patterns) {
    return patterns.size() == 1
        ? patterns.get(0)
        : new Pattern.Tuple(
            patterns, patterns.get(0).span().to(patterns.get(patterns.size() - 1).span()));
  }
}
