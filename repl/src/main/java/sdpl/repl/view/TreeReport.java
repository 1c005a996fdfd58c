package sdpl.repl.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Derivation;
import sdpl.derivation.Recording;
import sdpl.derivation.Step;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.machine.Differentiation;
import sdpl.machine.Settings;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.reverse.Strategy;
import sdpl.rule.Rule;
import sdpl.syntax.Numbers;
import sdpl.syntax.Printer;
import sdpl.syntax.Program;
import sdpl.syntax.Value;

/**
 * {@code :tree} and {@code :typing}.
 *
 * @param recording the run, for an evaluation
 */
public record TreeReport(
    Program program,
    Printer printer,
    Derivation derivation,
    @Nullable Recording recording,
    Settings settings,
    List<Span> ties,
    @Nullable Failure failure)
    implements Report {
  /** JSON holds about this many nodes of terms in all. Beyond that, large terms are shortened. */
  private static final long NODES_IN_JSON = 20_000_000;

  public JudgmentText judgments() {
    return new JudgmentText(recording == null ? printer.withTypes() : printer);
  }

  @Override
  public void write(Page page) {
    if (derivation.size() > 0) {
      new TreeText(derivation, judgments(), page)
          .write(derivation.step(0), ":node N opens step N.");
    }
    noteStrategy(page);
    Failures.warnOfTies(ties, page);
  }

  /** The outermost differentiations under a step that have got as far as R(C). */
  public List<Differentiation> differentiationsUnder(Step root) {
    return recording == null
        ? List.of()
        : derivation.steps().subList(root.index, derivation.end(root)).stream()
            .filter(step -> step == root || (step.parent != null && step.parent.rule == Rule.E_RD))
            .flatMap(step -> recording.differentiationAt(step).stream())
            .toList();
  }

  void noteStrategy(Page page) {
    if (recording != null && settings.reverse() == Strategy.AUTO && recording.usedLinearSweep()) {
      TraceReport.noteLinear(page);
    }
  }

  @Override
  public void describe(Json json) {
    describeOutcome(json);
    JudgmentText text =
        new JudgmentText(recording == null ? Printer.PLAIN.withTypes() : Printer.PLAIN);
    long mostNodes = Math.max(30, NODES_IN_JSON / Math.max(1, derivation.size()));
    json.objects(
        "derivation",
        derivation.steps(),
        step ->
            json.field("depth", step.depth)
                .field("rule", step.rule.toString())
                .field("judgment", text.whole(step, mostNodes, Numbers.EXACT).asciiText()));
  }

  void describeOutcome(Json json) {
    if (derivation.size() > 0 && derivation.step(0).result() instanceof Value value) {
      json.field("value", value);
    }
    json.field("type", program.term().type.toString());
    Failures.warnOfTies(ties, json);
  }
}
