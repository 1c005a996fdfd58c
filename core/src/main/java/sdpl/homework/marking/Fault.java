package sdpl.homework.marking;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Term;
import sdpl.language.value.Result;
import sdpl.language.value.Value;

/**
 * What is wrong with one step of a derivation.
 *
 * @param contrast what was written beside what the rule gives, where that is the trouble
 */
public record Fault(int line, Part part, String explanation, @Nullable Contrast contrast) {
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

  /** Two texts that should be the same. Neither is cut. */
  public record Contrast(String written, String expected) {}

  /** Stops the judging of a step at its first fault. */
  static final class Found extends RuntimeException {
    final Part part;
    final transient @Nullable Contrast contrast;

    Found(Part part, String explanation, @Nullable Contrast contrast) {
      super(explanation, null, false, false);
      this.part = part;
      this.contrast = contrast;
    }

    Found(Part part, String explanation) {
      this(part, explanation, null);
    }

    Fault at(int line) {
      return new Fault(line, part, requireNonNull(getMessage()), contrast);
    }
  }

  public Fault(int line, Part part, String explanation) {
    this(line, part, explanation, null);
  }

  /** A result in full. */
  static String text(Result result) {
    if (result instanceof Term term) {
      return Printer.PLAIN.naming(constant -> true).print(term);
    }
    return result instanceof Value value
        ? Printer.PLAIN.withDigits(12).print(value)
        : result.toString().toLowerCase(Locale.ROOT);
  }

  static String text(Goal goal) {
    return text(goal.split().term()) + (goal.symbolic() ? " ~>" : " =>");
  }

  /** A term, short enough for a sentence. */
  static String brief(Term term) {
    return new Elision(Printer.PLAIN.naming(constant -> true)).fit(term, 70);
  }
}
