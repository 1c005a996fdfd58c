package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Totality;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;

/** The flat lines of a recorded derivation, and each step's place among them. */
public final class ListedDerivation {
  /**
   * A line's name can depend on what comes later: the last is {@code out}. So a run that is being
   * stepped through goes this far ahead, to the end of the derivative if it can.
   */
  private static final int LOOKAHEAD = 20_000;

  /** One outermost use of ⇝, listed as far as it has been recorded. */
  private final class Outermost {
    final Step root;
    final Lister lister;
    final List<@Nullable Position> positions = new ArrayList<>();
    final Map<Step, Pass> passes = new HashMap<>();

    Outermost(Step root) {
      this.root = root;
      this.lister = new Lister(program, totality, recording.newBudget(), !program.differentiates());
    }

    void listThrough(Step wanted) {
      if (root.index + positions.size() > wanted.index + LOOKAHEAD / 2) {
        return;
      }
      while (root.result() == null
          && !recording.isOver()
          && derivation.size() < wanted.index + LOOKAHEAD) {
        recording.runTo(derivation.size() + 1);
      }
      for (int next = root.index + positions.size(); next < derivation.end(root); next++) {
        positions.add(hear(derivation.step(next)));
      }
    }

    private @Nullable Position hear(Step step) {
      Step parent = step.parent;
      if (!step.rule.isSymbolic()) {
        // A premise that evaluates a part of its conclusion's term has the same variables.
        return parent != null && parent.rule.isSymbolic()
            ? positions.get(parent.index - root.index)
            : null;
      }
      if (parent != null && parent.rule == Rule.S_CTX_PRED) {
        lister.guard(
            (Term.Pred) parent.judgment.split().focus(),
            derivation.step(parent.index + 1).result() == Value.Truth.TRUE);
      }
      lister.tracing(step.rule, (Goal) step.judgment);
      if (step.rule == Rule.S_RD) {
        passes.put(step, lister.newest());
      }
      return lister.position();
    }
  }

  private final Program program;
  private final Totality totality;
  private final Recording recording;
  private final Derivation derivation;

  /** Where each outermost use of ⇝ starts, among the steps that have been looked at. */
  private final TreeMap<Integer, Step> roots = new TreeMap<>();

  private final Map<Step, Outermost> listed = new HashMap<>();
  private int stepsSeen;

  public ListedDerivation(Program program, Totality totality, Recording recording) {
    this.program = program;
    this.totality = totality;
    this.recording = recording;
    this.derivation = recording.derivation();
  }

  /** There is none outside the traces, nor inside a second evaluation of one. */
  public Optional<Position> positionOf(Step step) {
    return around(step)
        .map(outermost -> outermost.positions.get(step.index - outermost.root.index));
  }

  /** The pass of an S-Rd step. */
  public Pass passOf(Step step) {
    return requireNonNull(around(step).orElseThrow().passes.get(step));
  }

  /** Every pass that has been recorded, each after those inside it. */
  public List<Pass> passesInsideOut() {
    var unused = around(derivation.step(derivation.size() - 1));
    Deque<Pass> passes = new ArrayDeque<>();
    Deque<Pass> pending = new ArrayDeque<>();
    for (Step root : roots.values()) {
      Step last = derivation.step(derivation.end(root) - 1);
      pending.push(around(last).orElseThrow().lister.outermost());
    }
    while (!pending.isEmpty()) {
      passes.push(pending.pop());
      passes.getFirst().inner().forEach(pending::push);
    }
    return List.copyOf(passes);
  }

  private Optional<Outermost> around(Step step) {
    for (; stepsSeen <= step.index; stepsSeen++) {
      Step next = derivation.step(stepsSeen);
      if (next.rule.isSymbolic() && (next.parent == null || next.parent.rule == Rule.E_RD)) {
        roots.put(next.index, next);
      }
    }
    Map.Entry<Integer, Step> root = roots.floorEntry(step.index);
    if (root == null || step.index >= derivation.end(root.getValue())) {
      return Optional.empty();
    }
    Outermost outermost = listed.computeIfAbsent(root.getValue(), Outermost::new);
    outermost.listThrough(step);
    return Optional.of(outermost);
  }
}
