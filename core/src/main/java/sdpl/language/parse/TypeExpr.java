package sdpl.language.parse;

import sdpl.base.failure.Span;
import sdpl.language.syntax.Pattern;

/** A surface type. Its names and its sizes get their meaning when it is typed. */
public sealed interface TypeExpr extends Pattern.Annotation {
  /** {@code real}, {@code unit}, or a name that {@code type} gave. */
  record Named(String name, Span span) implements TypeExpr {}

  /** {@code T * U}. */
  record Product(TypeExpr left, Lexeme star, TypeExpr right, Span span) implements TypeExpr {}

  /** {@code T -> U}, which only a function's parameter can have. */
  record Arrow(TypeExpr from, TypeExpr to, Span span) implements TypeExpr {}

  /** {@code T^n}. */
  record Power(TypeExpr element, Lexeme hat, Expr size, Span span) implements TypeExpr {}
}
