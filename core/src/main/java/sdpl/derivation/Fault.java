package sdpl.derivation;

import java.util.Locale;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.syntax.Term;
import sdpl.value.Result;
import sdpl.value.Value;

/** What is wrong with one step of a derivation. */
public record Fault(int line, Part part, String explanation) {
  /** The part of a step that can be wrong. */
  public enum Part {
    SYNTAX,
    GOAL,
    RULE,
    PREMISES,
    SIDE_CONDITION,
    RESULT;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  /** Stops the judging of a step at its first fault. */
  static final class Found extends RuntimeException {
    final Part part;

    Found(Part part, String explanation) {
      super(explanation, null, false, false);
      this.part = part;
    }
  }

  /** A result, short enough for an explanation. */
  static String show(Result result) {
    return result instanceof Term term
        ? new Elision(Printer.PLAIN).fit(term, 70)
        : Elision.brief((Value) result);
  }
}
