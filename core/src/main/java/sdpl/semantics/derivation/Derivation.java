package sdpl.semantics.derivation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.rule.RuleListener;
import sdpl.language.value.Result;
import sdpl.semantics.reverse.FigureSix;

/** A derivation tree, as its steps in pre-order. It records them by listening. */
public final class Derivation implements RuleListener {
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Step innermost;
  private @Nullable Failure failure;

  /** Records all that some work does. If that fails, what it did until then is kept. */
  public static Derivation of(Consumer<RuleListener> work) {
    Derivation derivation = new Derivation();
    derivation.attempt(() -> work.accept(derivation));
    return derivation;
  }

  /** The clauses of Figure 6 by which R unfolds. */
  public static Derivation ofClauses(Judgment.Clause clause) {
    return of(listener -> FigureSix.build(clause, Limits.NODES, listener));
  }

  /** Ends it where it is, as if the run had failed there. */
  void stop(Failure why) {
    failure = why;
  }

  void attempt(Runnable work) {
    try {
      work.run();
    } catch (Failure e) {
      failure = e;
    }
  }

  @Override
  public void begin(Rule rule, Judgment judgment) {
    if (steps.size() == Limits.NODES) {
      throw Failure.limit("a derivation may have at most " + Limits.count(Limits.NODES, "step"))
          .note("Try a smaller input. Plain evaluation has no such limit.");
    }
    innermost = new Step(steps.size(), rule, judgment, innermost);
    steps.add(innermost);
  }

  @Override
  public void conclude(Result result) {
    Step finished = requireNonNull(innermost);
    finished.finish(result, steps.size());
    innermost = finished.parent;
  }

  public int size() {
    return steps.size();
  }

  public Step step(int index) {
    return steps.get(index);
  }

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** The index just after a step's subtree, as far as that is recorded. */
  public int end(Step step) {
    return Math.min(step.end(), steps.size());
  }

  public List<Step> premises(Step step) {
    List<Step> premises = new ArrayList<>(3);
    for (int next = step.index + 1; next < end(step); next = end(steps.get(next))) {
      premises.add(steps.get(next));
    }
    return premises;
  }

  public @Nullable Failure failure() {
    return failure;
  }

  /** The step that could not be finished. */
  public @Nullable Step failedStep() {
    return failure == null ? null : innermost;
  }

  public Map<Rule, Integer> ruleCounts() {
    Map<Rule, Integer> counts = new EnumMap<>(Rule.class);
    steps.forEach(step -> counts.merge(step.rule, 1, Integer::sum));
    return counts;
  }
}
