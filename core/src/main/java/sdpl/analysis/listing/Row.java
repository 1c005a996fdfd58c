package sdpl.analysis.listing;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/**
 * A line as a view shows it, with its names.
 *
 * @param binder null for a guard, and for the term that ends a run of {@code let}s
 * @param value null where the run failed
 * @param places the operations of the source that it computes, or reverses
 */
public record Row(Term.@Nullable Var binder, Term term, @Nullable Value value, Set<Span> places) {
  public boolean isGuard() {
    return term instanceof Term.Pred;
  }

  Row unnamed() {
    return new Row(null, term, value, places);
  }

  /** The rows as one term. Guards leave no mark on a trace. */
  public static Term term(List<Row> rows) {
    return term(
        rows,
        rows.stream()
            .filter(row -> row.binder == null && !row.isGuard())
            .map(Row::term)
            .findFirst()
            .orElse(Term.Constant.UNIT));
  }

  /** The {@code let}s among the rows, around a term. */
  public static Term term(List<Row> rows, Term last) {
    Lets lets = new Lets();
    for (Row row : rows) {
      if (row.binder != null) {
        lets.add(row.binder, row.term);
      }
    }
    return lets.around(last);
  }

  /** The rows as far as the first that has no value. */
  public static List<Row> untilFailure(List<Row> rows) {
    int valued = (int) rows.stream().takeWhile(row -> row.value != null).count();
    return rows.subList(0, Math.min(rows.size(), valued + 1));
  }
}
