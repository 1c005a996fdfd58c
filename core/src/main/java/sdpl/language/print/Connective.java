package sdpl.language.print;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Comparison;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/**
 * {@code and}, {@code or} or {@code not}, known again in its expansion: a conditional that gives 1
 * or -1, compared with 0.
 */
public record Connective(String word, List<Term> operands) {
  /** Whether a term is such a conditional. */
  public static boolean isTruth(Term term) {
    return inside(term) != null;
  }

  static @Nullable Connective of(Term.Pred pred) {
    return pred.comparison == Comparison.GREATER && is(0, pred.argument.right)
        ? inside(pred.argument.left)
        : null;
  }

  private static @Nullable Connective inside(Term term) {
    if (!(term instanceof Term.If choice)) {
      return null;
    }
    if (is(-1, choice.whenTrue) && is(1, choice.whenFalse)) {
      return new Connective("not", List.of(choice.condition));
    }
    boolean isAnd = is(-1, choice.whenFalse);
    return (isAnd || is(1, choice.whenTrue))
            && (isAnd ? choice.whenTrue : choice.whenFalse) instanceof Term.If second
            && is(1, second.whenTrue)
            && is(-1, second.whenFalse)
        ? new Connective(isAnd ? "and" : "or", List.of(choice.condition, second.condition))
        : null;
  }

  private static boolean is(double number, Term term) {
    return term instanceof Term.Constant constant
        && constant.value instanceof Value.Real real
        && real.number() == number;
  }
}
