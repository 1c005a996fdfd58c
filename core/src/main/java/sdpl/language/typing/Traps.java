package sdpl.language.typing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/** Terms that have a meaning, though seldom the one that their writer had in mind. */
final class Traps {
  /** By their places, since a function's body can be typed more than once. */
  private final Map<Span, Warning> found = new LinkedHashMap<>();

  List<Warning> warnings() {
    return List.copyOf(found.values());
  }

  /** In NumPy, the 1 of {@code sum(A, 1)} is an axis. */
  void noteCall(OpSymbol symbol, Expr.Call call, Term argument) {
    List<Expr> written = call.arguments().parts();
    if (symbol.primitive() == Composite.SUM
        && written.size() == 2
        && written.get(1) instanceof Expr.Literal axis
        && List.of(-1.0, 0.0, 1.0).contains(axis.number())
        && ((Type.Product) argument.type).left() instanceof Type.Product) {
      add(
          call.span(),
          "sum has no axis: this adds " + axis.span().text() + " to the sum of all the elements.",
          "For the sum of each row, write (sum(row) for row in A). For columns, use transpose(A).");
    }
  }

  void noteLoop(Expr.Loop loop, Loops.Elements elements) {
    if (loop.state() != null
        && elements.count() == 1
        && !(loop.source() instanceof Expr.Call)
        && (loop.source() instanceof Expr.Literal || loop.element().names().isEmpty())
        && elements.type() == Type.REAL) {
      String count = loop.source().span().text();
      add(
          loop.source().span(),
          "this loop runs once, over the one element " + count + ".",
          "To run it " + count + " times, write range(" + count + ").");
    }
  }

  private void add(Span place, String message, String advice) {
    found.put(place, new Warning(message, List.of(place), List.of(advice), null));
  }
}
