package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import sdpl.language.parse.Expr;
import sdpl.language.parse.TypeExpr;
import sdpl.language.syntax.Pattern;

/** Tells the parameters of a definition that are functions from those that are values. */
final class FunctionParameters {
  private FunctionParameters() {}

  static boolean areTakenBy(Expr.LetFunction source) {
    return all(source).stream().anyMatch(FunctionParameters::isFunction);
  }

  /** Those of both kinds, in order. */
  static List<Pattern> all(Expr.LetFunction source) {
    return source.parameter() instanceof Pattern.Tuple tuple && tuple.type() == null
        ? tuple.elements()
        : List.of(source.parameter());
  }

  static boolean isFunction(Pattern parameter) {
    return parameter instanceof Pattern.Name && parameter.type() instanceof TypeExpr.Arrow;
  }

  static TypeExpr.Arrow arrowOf(Pattern parameter) {
    return (TypeExpr.Arrow) requireNonNull(parameter.type());
  }

  /** The definition without those that are functions. */
  static Expr.LetFunction firstOrder(Expr.LetFunction source) {
    List<Pattern> rest = all(source).stream().filter(parameter -> !isFunction(parameter)).toList();
    Pattern pattern =
        rest.size() == 1 ? rest.get(0) : new Pattern.Tuple(rest, source.parameter().span());
    return new Expr.LetFunction(
        source.recursive(),
        source.bound(),
        source.name(),
        pattern,
        source.result(),
        source.body(),
        source.span());
  }
}
