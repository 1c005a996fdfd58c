package sdpl.language.print;

import static java.util.Objects.requireNonNull;

import java.util.OptionalDouble;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/** How tightly the printed form of a term holds together, from loosest to tightest. */
enum Precedence {
  /** {@code let} and {@code if}, which reach as far right as they can. */
  OPEN,
  COMPARISON,
  SUM,
  PRODUCT,
  PREFIX,
  POWER,
  ATOM;

  static Precedence of(Term term, Printer printer) {
    if (term instanceof Term.Let let) {
      return let.abbreviation != null && printer.showsSums() ? SUM : OPEN;
    }
    if (term instanceof Term.If || term instanceof Term.Letrec) {
      return OPEN;
    }
    if (term instanceof Term.Pred) {
      return COMPARISON;
    }
    if (term instanceof Term.Add) {
      return SUM;
    }
    if (term instanceof Term.Op op) {
      return ofOperator(op, printer);
    }
    return literal(term, printer).orElse(0) < 0 ? PREFIX : ATOM;
  }

  /** ATOM for an operation that is written by name. */
  private static Precedence ofOperator(Term.Op op, Printer printer) {
    Term.Pair pair = op.argument.unfolded() instanceof Term.Pair both ? both : null;
    if (op.symbol.reversals() > 0
        || (op.symbol.binary() && pair == null)
        || !(op.symbol.primitive() instanceof Scalar function)) {
      return ATOM;
    }
    return switch (function) {
      case SUB -> SUM;
      case ADD ->
          Abbreviations.abbreviates(requireNonNull(pair).left.type, pair.right.type) ? ATOM : SUM;
      case MUL, DIV -> PRODUCT;
      case NEG -> PREFIX;
      case WHOLE_POWER -> POWER;
      // x^2 would be read back as pow[2](x), which has another domain.
      case POW -> literal(requireNonNull(pair).right, printer).orElse(0.5) % 1 == 0 ? ATOM : POWER;
      default -> ATOM;
    };
  }

  /** The number, if the term is printed as one. */
  static OptionalDouble literal(Term term, Printer printer) {
    return term instanceof Term.Constant constant
            && constant.value instanceof Value.Real real
            && !printer.isNamed(term)
        ? OptionalDouble.of(real.number())
        : OptionalDouble.empty();
  }
}
