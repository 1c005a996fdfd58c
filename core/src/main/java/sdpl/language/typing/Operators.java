package sdpl.language.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Comparison;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/** The operators: each is a primitive, a predicate, +_T, or sugar for a conditional. */
final class Operators {
  private static final Map<String, Scalar> BY_SIGN =
      Stream.of(Scalar.ADD, Scalar.SUB, Scalar.MUL, Scalar.DIV, Scalar.POW)
          .collect(toMap(function -> function.operator().orElseThrow(), function -> function));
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
    if (operator.equals("^") && isWholeLiteral(rightSource, right)) {
      return apply(
          OpSymbol.wholePower(((Value.Real) ((Term.Constant) right).value).number()), left, span);
    }
    if (operator.equals("+") && Abbreviations.abbreviates(left.type, right.type)) {
      Term sum = abbreviations.add(left, right, span);
      return sum instanceof Term.Let let
          ? new Term.Let(let.variable, let.bound, let.body, new Term.Add(left, right, span))
          : sum;
    }
    return switch (operator) {
      case "and" -> isPositive(new Term.If(left, new Term.If(right, YES, NO), NO), span);
      case "or" -> isPositive(new Term.If(left, YES, new Term.If(right, YES, NO)), span);
      default ->
          apply(requireNonNull(BY_SIGN.get(operator)).symbol(), new Term.Pair(left, right), span);
    };
  }

  static Term not(Term condition, Span span) {
    return isPositive(new Term.If(condition, NO, YES), span);
  }

  /** T-Op. */
  static Term apply(OpSymbol symbol, Term argument, Span span) {
    Type result = PrimitiveTable.resultType(symbol, argument.type);
    if (result != null) {
      return new Term.Op(symbol, argument, result, span);
    }
    if (symbol.reversals() > 0) {
      throw Failure.error(span, symbol + " cannot take a " + TypeErrors.brief(argument.type))
          .note(
              "In W."
                  + symbol
                  + "(V), V is an argument of "
                  + symbol.forward()
                  + ", and W has the type of its result.");
    }
    throw symbol.binary() && argument instanceof Term.Pair pair
        ? wrongOperands(symbol.primitive(), pair, span)
        : wrongArgument(symbol.primitive(), argument.type, span);
  }

  private static Failure wrongArgument(Primitive primitive, Type given, Span span) {
    String name = asWritten(primitive);
    Failure failure =
        Failure.error(
            span,
            name
                + " needs "
                + primitive.help().expects()
                + ", but is given a "
                + TypeErrors.brief(given));
    if (primitive.takesTwo()) {
      return failure.note(name + " takes two arguments.");
    }
    if (given.element() == Type.REAL
        && (primitive == Composite.TRANSPOSE || primitive == Composite.CONCAT)) {
      return failure.note(
          "A plain vector is neither a row nor a column. Use dot(u, v), or (x * v for x in u) for"
              + " an outer product.");
    }
    return failure;
  }

  private static Failure wrongOperands(Primitive primitive, Term.Pair pair, Span span) {
    Failure failure =
        mismatch(asWritten(primitive), primitive.help().expects(), pair.left, pair.right, span);
    if (primitive == Scalar.MUL && pair.left.type.element().equals(pair.right.type)) {
      return failure.note("For a matrix times a vector, write matvec(A, v).");
    }
    int first = pair.left.type.length().orElse(0);
    int second = pair.right.type.length().orElse(0);
    boolean goesByElement =
        primitive.arity() == Primitive.Arity.IN_PAIRS || primitive == Composite.DOT;
    if (goesByElement && first > 0 && second > 0 && first != second) {
      return failure.note(
          "It goes by element, and these have "
              + Limits.count(first)
              + " and "
              + Limits.count(second)
              + " elements.");
    }
    return failure;
  }

  private static String asWritten(Primitive primitive) {
    return (primitive instanceof Scalar function ? function.operator() : Optional.<String>empty())
        .orElse(primitive.toString());
  }

  private static Term isPositive(Term term, Span span) {
    return new Term.Pred(Comparison.GREATER, new Term.Pair(term, Term.Constant.of(0)), span);
  }

  /** A function's length counts as one. */
  private static boolean isWholeLiteral(Expr source, Term term) {
    Expr bare = source;
    while (bare instanceof Expr.Tuple brackets && brackets.parts().size() == 1) {
      bare = brackets.parts().get(0);
    }
    return bare instanceof Expr.Literal literal
        ? literal.number() % 1 == 0
        : bare instanceof Expr.Name
            && term instanceof Term.Constant constant
            && constant.name == null;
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
