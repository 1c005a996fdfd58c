package sdpl.typing;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.parse.Expr;
import sdpl.primitive.Primitives;
import sdpl.syntax.Abbreviations;
import sdpl.syntax.Comparison;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Term;
import sdpl.value.Type;
import sdpl.value.Value;

/** The operators: each is a primitive, a predicate, +_T, or sugar for a conditional. */
final class Operators {
  private static final Map<String, String> PRIMITIVES =
      Map.of("-", "sub", "*", "mul", "/", "div", "^", "pow");
  private static final Term YES = Term.Constant.of(1);
  private static final Term NO = Term.Constant.of(-1);

  private final Abbreviations abbreviations;

  Operators(Abbreviations abbreviations) {
    this.abbreviations = abbreviations;
  }

  Term infix(Term left, String operator, Term right, Expr rightSource, Span span) {
    Optional<Comparison> comparison = Comparison.withSymbol(operator);
    if (comparison.isPresent()) {
      if (left.type != Type.REAL || right.type != Type.REAL) {
        throw mismatch(operator, "two reals", left, right, span);
      }
      return new Term.Pred(comparison.get(), new Term.Pair(left, right), span);
    }
    if (operator.equals("^") && isWholeLiteral(rightSource)) {
      return apply(
          OpSymbol.wholePower(((Value.Real) ((Term.Constant) right).value).number()), left, span);
    }
    return switch (operator) {
      case "and" -> isPositive(new Term.If(left, new Term.If(right, YES, NO), NO), span);
      case "or" -> isPositive(new Term.If(left, YES, new Term.If(right, YES, NO)), span);
      case "+" -> {
        if (!left.type.equals(right.type)) {
          throw mismatch("+", "two values of one type", left, right, span);
        }
        yield abbreviations.add(left, right, span);
      }
      default ->
          apply(
              OpSymbol.binary(requireNonNull(PRIMITIVES.get(operator))),
              new Term.Pair(left, right),
              span);
    };
  }

  static Term not(Term condition, Span span) {
    return isPositive(new Term.If(condition, NO, YES), span);
  }

  /** T-Op. */
  static Term apply(OpSymbol symbol, Term argument, Span span) {
    Type result = Primitives.resultType(symbol, argument.type);
    if (result != null) {
      return new Term.Op(symbol, argument, result, span);
    }
    String given = TypeErrors.brief(argument.type);
    if (symbol.reversals() > 0) {
      throw Failure.error(span, symbol + " cannot take a " + given)
          .note(
              "In W."
                  + symbol
                  + "(V), V is an argument of "
                  + symbol.forward()
                  + ", and W has the type of its result.");
    }
    String name =
        PRIMITIVES.entrySet().stream()
            .filter(entry -> entry.getValue().equals(symbol.name()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(symbol.name());
    String expects = Primitives.of(symbol).expects();
    Failure failure =
        argument instanceof Term.Pair pair
            ? mismatch(name, expects, pair.left, pair.right, span)
            : Failure.error(span, name + " needs " + expects + ", but is given a " + given);
    throw name.equals("*") ? failure.note("For the dot product, write dot(u, v).") : failure;
  }

  private static Term isPositive(Term term, Span span) {
    return new Term.Pred(Comparison.GREATER, new Term.Pair(term, Term.Constant.of(0)), span);
  }

  private static boolean isWholeLiteral(Expr source) {
    Expr bare = source;
    while (bare instanceof Expr.Tuple brackets && brackets.parts().size() == 1) {
      bare = brackets.parts().get(0);
    }
    return bare instanceof Expr.Literal literal && literal.number() % 1 == 0;
  }

  private static Failure mismatch(
      String operator, String expects, Term left, Term right, Span span) {
    return Failure.error(
        span,
        operator
            + " needs "
            + expects
            + ", but is given a "
            + TypeErrors.beside(left.type, right.type)
            + " and a "
            + TypeErrors.beside(right.type, left.type));
  }
}
