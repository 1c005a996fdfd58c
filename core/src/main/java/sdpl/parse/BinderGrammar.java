package sdpl.parse;

import static sdpl.parse.Words.NAME;
import static sdpl.parse.Words.commas;
import static sdpl.parse.Words.name;
import static sdpl.parse.Words.required;
import static sdpl.parse.Words.word;

import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jparsec.Parser;
import org.jparsec.Parsers;
import sdpl.syntax.Pattern;
import sdpl.value.Type;

/** The grammar of types and patterns. */
final class BinderGrammar {
  static final Parser<Type> TYPE = type();

  /** {@code : T}, if it is there. */
  static final Parser<Optional<Type>> ANNOTATION = word(":").next(TYPE).asOptional();

  /** {@code x}, {@code x: T}, {@code _}, {@code ()} or {@code (P, P, …)}. */
  static final Parser<Pattern> PATTERN = pattern();

  private BinderGrammar() {}

  private static Parser<Type> type() {
    Parser.Reference<Type> type = Parser.newReference();
    Parser<Type> atom =
        required(
            Parsers.or(
                name("real", "ℝ").retn(Type.REAL),
                name("unit").retn(Type.UNIT),
                type.lazy().between(word("("), required(")"))),
            "a type");
    Parser<UnaryOperator<Type>> power =
        Parsers.sequence(
            word("^"),
            Words.count(),
            (hat, n) -> element -> Type.power(element, n).checked(hat.span()));
    Parser<BinaryOperator<Type>> times =
        word("*").map(star -> (left, right) -> Type.product(left, right).checked(star.span()));
    type.set(atom.postfix(power).infixl(times));
    return type.lazy();
  }

  private static Parser<Pattern> pattern() {
    Parser.Reference<Pattern> pattern = Parser.newReference();
    Parser<Pattern> variable =
        Parsers.sequence(
            NAME,
            ANNOTATION,
            (name, type) -> new Pattern.Name(name.text(), type.orElse(null), name.span()));
    Parser<Pattern> tuple =
        Parsers.sequence(
            word("("),
            commas(pattern.lazy(), "a name").optional(List.of()),
            required(word(")"), "a comma or )"),
            (open, elements, close) ->
                elements.size() == 1
                    ? elements.get(0)
                    : new Pattern.Tuple(elements, open.span().to(close.span())));
    Parser<Pattern> unit = word("∗").map(star -> new Pattern.Tuple(List.of(), star.span()));
    pattern.set(Parsers.or(variable, tuple, unit));
    return pattern.lazy();
  }

  /** {@code a, b} is the pattern {@code (a, b)}. */
  static Pattern joined(List<Pattern> patterns) {
    return patterns.size() == 1
        ? patterns.get(0)
        : new Pattern.Tuple(
            patterns, patterns.get(0).span().to(patterns.get(patterns.size() - 1).span()));
  }
}
