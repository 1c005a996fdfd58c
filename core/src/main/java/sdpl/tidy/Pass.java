package sdpl.tidy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.syntax.Term;
import sdpl.value.Value;

/** One differentiation of a tidy run: where its nodes lie, and what went in and came out. */
public final class Pass {
  public final Term.Rd rd;
  public final Value point;

  /** The differentiations that were made while this one was being traced. */
  public final List<Pass> inner = new ArrayList<>();

  final int start;
  final Term variable;
  final Term seed;

  /** The last three are unknown until the run gets that far. */
  int sweepStart = Integer.MAX_VALUE;

  int end = Integer.MAX_VALUE;
  @Nullable Term result;
  @Nullable Term derivative;

  Pass(Term.Rd rd, Value point, int start, Term variable, Term seed) {
    this.rd = rd;
    this.point = point;
    this.start = start;
    this.variable = variable;
    this.seed = seed;
  }

  /** Whether this is the outer half of an {@code fd}, whose seed is the direction. */
  public boolean isForward() {
    return rd.written == null;
  }

  public boolean isFinished() {
    return derivative != null;
  }
}
