package sdpl.language.print;

import java.util.ArrayList;
import java.util.List;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/** Shortens terms for display, by putting "…" for the parts that are far from the redex. */
public final class Elision {
  public static final String ELLIPSIS = "…";

  /**
   * A call of this points at some lines of a trace: {@code C[t1..t3]}. Its argument is the trace's
   * name, the first line, the last line and the result, with () for one that goes without saying.
   */
  public static final String EXCERPT = "[..]";

  /** No line has room for a term deeper than this. */
  private static final int DEEPEST = 64;

  /** A shortened term, and the part of it that stands for the redex. */
  public record Shortened(Term term, Term focus) {}

  private final Printer printer;

  public Elision(Printer printer) {
    this.printer = printer;
  }

  /** The most of E[R] that can be printed in the given number of columns. */
  public Shortened fit(Context.Split split, int columns) {
    if (split.size() <= 2L * columns) {
      Term whole = split.term();
      if (printer.print(whole).length() <= columns) {
        return new Shortened(whole, split.focus());
      }
    }
    Shortened best = around(split, 0);
    for (int depth = 1; depth <= DEEPEST; depth++) {
      Shortened more = around(split, depth);
      if (printer.print(more.term).length() > columns) {
        break;
      }
      best = more;
    }
    return best;
  }

  public String fit(Term term, int columns) {
    return printer.print(fit(new Context.Split(null, term), columns).term);
  }

  /** A value for a message. */
  public static String brief(Value value) {
    return ValueText.fitted(value, 12, 40);
  }

  /** R down to the given depth, inside as many frames of E, with less detail further out. */
  public Shortened around(Context.Split split, int depth) {
    Term focus = prune(split.focus(), depth);
    Term term = focus;
    int left = depth - 1;
    for (Context context = split.context(); context != null; context = context.outer) {
      Term frame = context.frame;
      if (left <= 0 && !(term instanceof Term.Pair && isOperation(frame))) {
        return new Shortened(new Term.App(ELLIPSIS, term, frame.type, null), focus);
      }
      List<Term> parts = new ArrayList<>(frame.parts());
      for (int i = 0; i < parts.size(); i++) {
        parts.set(i, i == context.hole ? term : prune(parts.get(i), (left - 1) / 2));
      }
      term = frame.withParts(parts);
      left -=
          frame instanceof Term.Pair && context.outer != null && isOperation(context.outer.frame)
              ? 0
              : 1;
    }
    return new Shortened(term, focus);
  }

  private Term prune(Term term, int depth) {
    if (term.size == 1
        || printer.isNamed(term)
        || (term instanceof Term.App app && app.function.equals(EXCERPT))) {
      return term;
    }
    if (depth <= 0) {
      return new Term.Var(ELLIPSIS, term.type, true);
    }
    return pruneParts(term.unfolded(), depth);
  }

  private Term pruneParts(Term term, int depth) {
    List<Term> parts = new ArrayList<>(term.parts());
    // The pair under an operator is not seen as a level of its own.
    parts.replaceAll(
        part ->
            isOperation(term) && part instanceof Term.Pair
                ? pruneParts(part, depth)
                : prune(part, depth - 1));
    return term.withParts(parts);
  }

  private static boolean isOperation(Term term) {
    return term instanceof Term.Op || term instanceof Term.Pred;
  }
}
