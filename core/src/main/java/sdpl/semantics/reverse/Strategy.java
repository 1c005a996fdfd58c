package sdpl.semantics.reverse;

import java.util.Locale;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Term;

/** Which way to build R(C). */
public enum Strategy {
  /** Figure 6 to the letter. Its size is exponential in the length of the trace. */
  PAPER,
  /** One sweep forward and one back. */
  LINEAR,
  /** Figure 6 while that is small enough to read, and otherwise the linear sweep. */
  AUTO;

  /** The largest R(C) that {@link #AUTO} builds by Figure 6. */
  public static final int READABLE_NODES = 300;

  /** R(C), and which of the two ways built it. */
  public record Built(Term term, Strategy by) {}

  /** Under {@link #PAPER}, it fails if R(C) would have more than so many nodes. */
  public Built build(Judgment.Clause clause, int mostNodes) {
    if (this != LINEAR) {
      Optional<Term> term =
          FigureSix.build(clause, this == PAPER ? mostNodes : READABLE_NODES, null);
      if (term.isPresent()) {
        return new Built(term.get(), PAPER);
      }
    }
    if (this == PAPER) {
      throw Failure.limit("Figure 6's R(C) has more than " + Limits.count(mostNodes, "node"))
          .note("It doubles with each let of the trace. Use :set reverse linear, or auto.");
    }
    return new Built(new LinearSweep(clause).term(), LINEAR);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
