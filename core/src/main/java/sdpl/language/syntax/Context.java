package sdpl.language.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Type;

/**
 * An evaluation context E that is not trivial, as a stack of frames with the innermost on top. The
 * machine moves its hole from one redex to the next, and E[M] is only built when somebody looks.
 */
public final class Context {
  /** The term just around the hole. Its operands before the hole are values. */
  public final Term frame;

  /** Which part of the frame the hole is. */
  public final int hole;

  public final @Nullable Context outer;

  /** Whether this is an E_bool. */
  public final boolean isBoolean;

  /** The number of nodes in all the frames. */
  public final long size;

  private Context(Term frame, int hole, @Nullable Context outer) {
    this.frame = frame;
    this.hole = hole;
    this.outer = outer;
    this.isBoolean = outer == null ? frame.type == Type.BOOL : outer.isBoolean;
    this.size = frame.size - frame.parts().get(hole).size + (outer == null ? 0 : outer.size);
  }

  /**
   * A term as the lemma on evaluation contexts divides it: a value, or E[R].
   *
   * @param context E, or null if it is trivial
   * @param focus R, or the whole term if that is a value
   */
  public record Split(@Nullable Context context, Term focus) {
    public static Split of(Term term) {
      return refocus(null, term);
    }

    /** E[V]: the next redex is sought from the hole, not from the root. */
    public Split filledWith(Term value) {
      return refocus(context, value);
    }

    public Term term() {
      return plug(focus);
    }

    /** E[M]. */
    public Term plug(Term filling) {
      Term term = filling;
      for (Context around = context; around != null; around = around.outer) {
        term = around.fill(term);
      }
      return term;
    }

    public long size() {
      return focus.size + (context == null ? 0 : context.size);
    }
  }

  /** The frame, with a term in its hole. */
  public Term fill(Term filling) {
    List<Term> parts = new ArrayList<>(frame.parts());
    return parts.set(hole, filling) == filling ? frame : frame.withParts(parts);
  }

  private static Split refocus(@Nullable Context start, Term filling) {
    Context context = start;
    Term term = filling;
    while (true) {
      if (term.isValue()) {
        if (context == null) {
          return new Split(null, term);
        }
        term = context.fill(term);
        context = context.outer;
        continue;
      }
      List<Term> parts = term.parts();
      int operand = 0;
      while (operand < term.operands() && parts.get(operand).isValue()) {
        operand++;
      }
      if (operand == term.operands()) {
        return new Split(context, term);
      }
      context = new Context(term, operand, context);
      term = parts.get(operand);
    }
  }
}
