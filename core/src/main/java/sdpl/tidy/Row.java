package sdpl.tidy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.syntax.Lets;
import sdpl.syntax.Term;
import sdpl.value.Type;
import sdpl.value.Value;

/**
 * One line of a tidy listing.
 *
 * @param variable null for a guard, and for the term that ends the listing
 * @param value null where the run failed
 * @param origin for an adjoint, the uses that it comes from; otherwise empty
 */
public record Row(Term.@Nullable Var variable, Term term, @Nullable Value value, String origin) {
  public boolean isGuard() {
    return term instanceof Term.Pred;
  }

  /** The rows as one term. Guards leave no mark on a trace. */
  public static Term term(List<Row> rows) {
    Lets lets = new Lets();
    Term last = Term.Constant.UNIT;
    for (Row row : rows) {
      if (row.variable != null) {
        lets.add(row.variable, row.term);
      } else if (!row.isGuard()) {
        last = row.term;
      }
    }
    return last.type == Type.BOOL ? last : lets.around(last);
  }
}
