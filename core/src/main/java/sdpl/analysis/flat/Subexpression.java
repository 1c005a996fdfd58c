package sdpl.analysis.flat;

import java.util.List;
import java.util.Optional;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/** A small operation on atoms, as a key: two are equal if they compute the same. */
sealed interface Subexpression {
  /** A larger one is seldom computed twice. */
  int MOST_NODES = 5;

  /** Variables are compared by identity. */
  record Variable(Term.Var variable) implements Subexpression {}

  record Literal(double number) implements Subexpression {}

  record Operation(OpSymbol symbol, Subexpression argument) implements Subexpression {}

  /** A sum, a pair, a projection or (). */
  record Form(Kind kind, List<Subexpression> parts) implements Subexpression {}

  enum Kind {
    SUM,
    PAIR,
    FIRST,
    SECOND,
    UNIT
  }

  /** A call or a comparison has no key. */
  static Optional<Subexpression> of(Term term) {
    return term.size > MOST_NODES || term instanceof Term.App || term.type == Type.BOOL
        ? Optional.empty()
        : Optional.of(key(term));
  }

  private static Subexpression key(Term term) {
    if (term instanceof Term.Var variable) {
      return new Variable(variable);
    }
    if (term instanceof Term.Constant constant && constant.value instanceof Value.Real real) {
      return new Literal(real.number() + 0.0);
    }
    if (term instanceof Term.Op op) {
      return new Operation(op.symbol, key(op.argument));
    }
    Term form = term.unfolded();
    return new Form(kindOf(form), form.parts().stream().map(Subexpression::key).toList());
  }

  private static Kind kindOf(Term form) {
    if (form instanceof Term.Projection projection) {
      return projection.isFst ? Kind.FIRST : Kind.SECOND;
    }
    if (form instanceof Term.Add) {
      return Kind.SUM;
    }
    return form instanceof Term.Pair ? Kind.PAIR : Kind.UNIT;
  }
}
