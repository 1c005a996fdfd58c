package sdpl.analysis.listing;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import sdpl.analysis.flat.DerivativeTable;
import sdpl.analysis.flat.Line;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** The ways to write the reverse of an operation, from the most readable to the safest. */
enum ReverseForm {
  /** As in a calculus book, such as 1 - t^2 for tanh. */
  FAMILIAR,

  /** Written out so that it keeps its digits in the tails. */
  CAREFUL,

  /** {@code op_r} itself. It is right wherever the operation has a derivative. */
  PRIMITIVE;

  private static final Tolerance SAME_DIGITS = new Tolerance(1e-13, 0);

  /** The first that works for this line at this point. */
  static ReverseForm choose(Line line, Term adjoint, Set<Term.Var> active, Valuation values) {
    Term.Op op = (Term.Op) line.bound;
    for (ReverseForm form : List.of(FAMILIAR, CAREFUL)) {
      Optional<Value> value = form.write(line, adjoint, active, values).flatMap(values::attempt);
      // A form for two operands may add products up, and then its last digits are its own.
      boolean needsProof = form == FAMILIAR || !op.symbol.binary();
      if (value.isPresent() && (!needsProof || agrees(value.get(), op, adjoint, active, values))) {
        return form;
      }
    }
    return PRIMITIVE;
  }

  /**
   * W.op_r(V) for a line, with 0 for each operand that needs no adjoint. At a kink such as relu's,
   * it has the side that the point is on.
   */
  Optional<Term> write(Line line, Term adjoint, Set<Term.Var> active, Valuation values) {
    Term.Op op = (Term.Op) line.bound;
    Optional<Term> written =
        switch (this) {
          case FAMILIAR -> DerivativeTable.familiar(op, line.pattern, adjoint);
          case CAREFUL -> onItsSide(DerivativeTable.of(op, line.pattern, adjoint), values);
          case PRIMITIVE -> Optional.of(op.reverseAt(op.argument, adjoint));
        };
    return written.map(reverse -> wanted(reverse, op.argument, active));
  }

  private static boolean agrees(
      Value written, Term.Op op, Term adjoint, Set<Term.Var> active, Valuation values) {
    return values
        .attempt(op.reverseAt(op.argument, adjoint))
        .map(
            truth ->
                op.symbol.binary()
                    ? wanted(Term.Constant.of(truth).unfolded(), op.argument, active)
                    : Term.Constant.of(truth))
        .map(values::of)
        .filter(truth -> SAME_DIGITS.close(written, truth))
        .isPresent();
  }

  /** With each conditional replaced by the branch that holds. On the kink itself, neither does. */
  private static Optional<Term> onItsSide(Term written, Valuation values) {
    Term taken =
        Terms.rewrite(
            written,
            part -> {
              if (!(part instanceof Term.If choice)) {
                return part;
              }
              double[] sides =
                  values
                      .attempt(((Term.Pred) choice.condition).argument)
                      .map(Values::numbers)
                      .orElse(new double[2]);
              if (sides[0] == sides[1]) {
                return part;
              }
              return sides[0] < sides[1] ? choice.whenTrue : choice.whenFalse;
            });
    return Terms.any(taken, Term.If.class::isInstance) ? Optional.empty() : Optional.of(taken);
  }

  private static Term wanted(Term reverse, Term argument, Set<Term.Var> active) {
    if (!(reverse instanceof Term.Pair parts && argument instanceof Term.Pair operands)) {
      return reverse;
    }
    BinaryOperator<Term> ifActive =
        (part, operand) ->
            Terms.variables(operand).stream().anyMatch(active::contains)
                ? part
                : Abbreviations.zero(operand.type);
    return new Term.Pair(
        ifActive.apply(parts.left, operands.left), ifActive.apply(parts.right, operands.right));
  }
}
