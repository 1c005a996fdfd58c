package sdpl.analysis.listing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Budget;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Result;
import sdpl.language.value.Value;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * The last outermost derivative of a run, as flat lines. If the run fails, it is the last that was
 * begun.
 *
 * @param program the same as a closed term
 * @param earlier how many came before it
 * @param isTheAnswer whether the program's value is just this derivative
 */
public record LastDerivative(Pass pass, Program program, int earlier, boolean isTheAnswer) {
  /**
   * The warnings for a view that shows this value of the derivative, in a run of a whole program.
   */
  public List<Warning> warnings(Value shown, Program whole, Interpreter interpreter) {
    List<Warning> others = isTheAnswer ? List.of() : interpreter.warnings(whole);
    return others.isEmpty() ? interpreter.warnings(isTheAnswer ? whole : program, shown) : others;
  }

  /** It is empty if the run takes no derivative. */
  public static Optional<LastDerivative> of(Program program, Settings settings, Budget budget) {
    final class Finder implements Observer {
      @Nullable Goal goal;
      @Nullable Value value;
      int count;

      @Override
      public void differentiating(Goal next) {
        goal = next;
        count++;
      }

      @Override
      public void differentiated(Value derivative) {
        value = derivative;
      }

      @Override
      public boolean keepsTraces() {
        return false;
      }
    }
    if (program.term() instanceof Term.Rd rd && rd.point.isValue() && rd.seed.isValue()) {
      return Optional.of(
          new LastDerivative(list(program, Goal.of(program), settings, budget), program, 0, true));
    }
    Finder finder = new Finder();
    Result answer = null;
    try {
      answer =
          new Machine(
                  program, Goal.of(program), settings.with(Strategy.LINEAR), budget, null, finder)
              .run();
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
    }
    boolean isTheAnswer = answer != null && answer == finder.value;
    return Optional.ofNullable(finder.goal)
        .map(
            goal ->
                new LastDerivative(
                    list(program, goal, settings, budget.afresh()),
                    goal.closed(),
                    finder.count - 1,
                    isTheAnswer));
  }

  private static Pass list(Program program, Goal goal, Settings settings, Budget budget) {
    return Lister.list(program, goal, settings, budget, false).unlessGivenUp();
  }
}
