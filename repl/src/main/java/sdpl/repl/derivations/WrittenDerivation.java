package sdpl.repl.derivations;

import sdpl.base.limit.Limits;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Numbers;
import sdpl.semantics.derivation.Step;

/** A derivation in the form that {@code sdpl grade} reads. */
final class WrittenDerivation {
  private WrittenDerivation() {}

  static String of(TreeReport tree, Step root, Outline outline) {
    boolean total =
        tree.settings().totality().comparisons()
            || Terms.any(
                tree.program().whole(),
                term -> term instanceof Term.Pred pred && pred.comparison.symbol.endsWith("="));
    StringBuilder text = new StringBuilder();
    new Totality(total, tree.settings().totality().kinks())
        .commandsFrom(Totality.PARTIAL)
        .forEach(command -> text.append(command).append('\n'));
    if (root.judgment instanceof Goal || (tree.isTyping() && root.index == 0)) {
      (root.judgment instanceof Goal goal
              ? new Program(goal.split().term(), goal.functions())
              : tree.program())
          .functionsUsed()
          .forEach(
              closure ->
                  text.append(tree.printer().unnamed().definition(withCallsLeft(closure)))
                      .append('\n'));
    }
    text.append(text.isEmpty() ? "" : "\n");
    Printer printer =
        tree.isTyping() ? tree.printer().unnamed().withTypes() : tree.printer().unnamed();
    boolean isFlat = outline.isBrief() && tree.recording() != null;
    JudgmentText judgments =
        new JudgmentText(
            printer,
            isFlat ? new FlatSteps(tree, FlatSteps.Traces.WRITTEN_OUT, Integer.MAX_VALUE) : null);
    for (Step step : TreeReport.stepsUnder(root, outline, Limits.NODES, "a derivation")) {
      long nodes =
          step.judgment.split().size() + (step.result() instanceof Term trace ? trace.size : 0);
      if (text.length() + nodes > Limits.INPUT_BYTES) {
        throw TreeReport.tooLarge("a written derivation may hold at most 16 MB");
      }
      text.append("  ".repeat(outline.place(step).depth() - outline.place(root).depth()))
          .append(step.rule)
          .append(": ")
          .append(judgments.whole(step, Long.MAX_VALUE, Numbers.EXACT).asciiText())
          .append(outline.counted(step) > 0 ? " [+" + outline.counted(step) + "]" : "")
          .append('\n');
    }
    return text + (isFlat ? "Left out: " + outline.omits.inWords + ".\n" : "");
  }

  /** Inside a derivation, a bounded function may have used up some of its calls. */
  private static Closure withCallsLeft(Closure closure) {
    return closure.callsLeft.isEmpty()
        ? closure
        : new Closure(
            closure.functions,
            closure.signature.boundedBy(closure.callsLeft.getAsInt()),
            closure.body);
  }
}
