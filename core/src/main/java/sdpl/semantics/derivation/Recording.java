package sdpl.semantics.derivation;

import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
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

  /** Ends the run where it is, as if it had failed there. */
  public Recording stoppedBy(Failure failure) {
    derivation.attempt(
        () -> {
          throw failure;
        });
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
