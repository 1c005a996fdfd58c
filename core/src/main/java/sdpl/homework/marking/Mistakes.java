package sdpl.homework.marking;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;

/** Puts faults into words, and names the usual ones. */
final class Mistakes {
  private Mistakes() {}

  /** Why the rule that was named is not the one for this judgment. */
  static String ofRule(@Nullable Rule named, Goal goal) {
    if (named == null) {
      return "this step does not name its rule, which is " + goal.rule();
    }
    String redex = Fault.brief(goal.focus());
    Context context = goal.split().context();
    String reason;
    if (named.isSymbolic() != goal.symbolic()) {
      reason = "the evaluation is " + (goal.symbolic() ? "symbolic" : "ordinary");
    } else if (context != null) {
      reason =
          "the next redex, "
              + redex
              + ", stands inside a larger "
              + (context.isBoolean ? "boolean term" : "term");
    } else {
      reason =
          goal.focus().isValue()
              ? redex + " is a value"
              : "the whole term, " + redex + ", is the redex";
    }
    boolean skips = context != null && !named.toString().contains("Ctx");
    return named
        + " does not apply: "
        + reason
        + ". The rule is "
        + goal.rule()
        + (skips
            ? "\nThis skips the context rule. A rule such as "
                + named
                + " needs operands that are values already."
            : "");
  }

  /** What is usual about a premise that stands where another should, or nothing. */
  static String ofPremise(Goal conclusion, Goal expected, Goal written) {
    Term term = written.split().term();
    if (expected.symbolic()
        && !written.symbolic()
        && !term.isValue()
        && !TermEquivalence.hasFoldedR(term)) {
      return conclusion.focus() instanceof Term.Rd
          ? "\n"
              + "This uses => under rd. The body of a derivative is traced, with ~>, so that its"
              + " variable stays in the result."
          : "\n"
              + "This uses => where a trace is being made. That takes ~>, so that the variables"
              + " stay in the result.";
    }
    if (conclusion.split().context() != null
        && expected.focus() == conclusion.focus()
        && !term.isValue()) {
      for (Context around = conclusion.split().context(); around != null; around = around.outer) {
        List<Term> later = around.frame.parts().subList(around.hole + 1, around.frame.operands());
        if (later.stream()
            .anyMatch(
                operand ->
                    Terms.any(
                        operand, part -> part.size == term.size && Alpha.equivalent(part, term)))) {
          return "\nThis takes the right operand first. Evaluation goes from left to right.";
        }
      }
    }
    return conclusion.focus() instanceof Term.If && conclusion.split().context() == null
        ? "\nOnly the branch that the guard chose is evaluated."
        : "";
  }

  /** The same for a result. */
  static String ofTrace(Term written, Term expected) {
    if (Terms.any(written, part -> part instanceof Term.If)) {
      return "\n"
          + "This keeps the if in the trace. The guard is decided while tracing, and only"
          + " its branch is written down.";
    }
    if (Terms.any(written, part -> !Terms.canBeInATrace(part))) {
      boolean hasRd = Terms.any(written, part -> part instanceof Term.Rd rd && !rd.isFolded());
      return "\nA trace has no " + (hasRd ? "rd" : "calls") + ": only lets, tuples and operations.";
    }
    return symbolsIn(written) < symbolsIn(expected)
            && Terms.any(
                written,
                part ->
                    part instanceof Term.Constant
                        && !Terms.any(expected, other -> Alpha.equivalent(part, other)))
        ? "\n"
            + "This computes a number under ~>. A trace keeps its variables and its operations as"
            + " they are."
        : "";
  }

  private static long symbolsIn(Term term) {
    List<Term> symbols = new ArrayList<>();
    Terms.forEach(term, symbols::add);
    return symbols.stream().filter(part -> !(part instanceof Term.Constant)).count();
  }
}
