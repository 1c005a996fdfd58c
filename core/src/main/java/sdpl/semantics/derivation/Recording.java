package sdpl.semantics.derivation;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.Supplier;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Program;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/** A run of the machine with the recorder on. It goes only as far as it is asked to. */
public final class Recording {
  private static final int KEPT_IN_A_FULL_HEAP = 10_000;

  private final Derivation derivation = new Derivation();
  private final Machine machine;
  private final Budget budget;

  /** What each S-Rd step did, by the identity of its goal. */
  private final IdentityHashMap<Judgment, Differentiation> differentiations =
      new IdentityHashMap<>();

  public Recording(Program program, Goal start, Settings settings, Budget budget) {
    this.budget = budget;
    machine =
        new Machine(
            program,
            start,
            settings,
            budget,
            derivation,
            new Observer() {
              @Override
              public void reversed(Differentiation differentiation) {
                differentiations.put(differentiation.goal(), differentiation);
              }
            });
  }

  public Derivation derivation() {
    return derivation;
  }

  /** For more work on what was recorded. */
  public Budget newBudget() {
    return budget.afresh();
  }

  public boolean isOver() {
    return machine.isFinished() || derivation.failure() != null;
  }

  /** Runs until the derivation has this many steps, or the run is over. */
  public Recording runTo(int steps) {
    derivation.attempt(
        () -> {
          while (derivation.size() < steps && !isOver()) {
            machine.step();
          }
        });
    return this;
  }

  /**
   * Runs a fresh recording to its end. Steps that fill the memory leave none in which to show them,
   * so then a second run keeps only the first.
   */
  public static Recording leavingRoom(Supplier<Recording> fresh) {
    return Optional.of(fresh.get().runToEnd())
        .filter(whole -> !whole.fillsTheHeap())
        .orElseGet(() -> fresh.get().onlyTheStart());
  }

  private boolean fillsTheHeap() {
    Failure failure = derivation.failure();
    return failure != null
        && failure.message().equals(Limits.outOfMemory().message())
        && derivation.size() > KEPT_IN_A_FULL_HEAP;
  }

  private Recording onlyTheStart() {
    runTo(KEPT_IN_A_FULL_HEAP);
    String kept = Limits.count(KEPT_IN_A_FULL_HEAP, "step");
    derivation.stop(Limits.outOfMemory().note("Only the first " + kept + " or so are kept."));
    return this;
  }

  public Recording runToEnd() {
    return runTo(Integer.MAX_VALUE);
  }

  /** For an S-Rd step that has its result: the trace, and how R(C) was built. */
  public Optional<Differentiation> differentiationAt(Step step) {
    return Optional.ofNullable(differentiations.get(step.judgment));
  }

  public Collection<Differentiation> differentiations() {
    return Collections.unmodifiableCollection(differentiations.values());
  }

  public boolean usedLinearSweep() {
    return differentiations.values().stream()
        .anyMatch(differentiation -> differentiation.reverse().by() == Strategy.LINEAR);
  }
}
