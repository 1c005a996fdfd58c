package sdpl.run.truth;

import sdpl.base.limit.Budget;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.numeric.fast.FastMachine;

/**
 * How much work a run took, and so whether it is worth running again over the reals.
 *
 * @param stepsInside those of the steps that were taken inside operations and sweeps
 */
public record RunLength(long steps, long stepsInside) {
  /**
   * A run of so many steps is short, whatever it is of. An operation in a loop takes about four.
   */
  public static final int SHORT = 20_000;

  /** With no larger value than this, a run may be longer. It holds a system of 30 equations. */
  private static final int SMALL_VALUE = 1_000;

  /** The check carries a tangent for each real of a derivative's point. */
  private static final int SMALL_POINT = 100;

  private static final int MOST_OWN_STEPS = 60_000;
  private static final int MOST_STEPS = 3_000_000;

  public static RunLength of(FastMachine machine, Budget budget) {
    return new RunLength(budget.spent(), machine.tape().stepsInside());
  }

  /** No longer run of a program is checked. */
  public static long mostChecked(Program program) {
    return isSmall(program) ? MOST_STEPS : SHORT;
  }

  public boolean isShort(Program program) {
    return steps <= SHORT
        || (steps <= MOST_STEPS && steps - stepsInside <= MOST_OWN_STEPS && isSmall(program));
  }

  private static boolean isSmall(Program program) {
    return !Terms.any(
        program.whole(),
        part ->
            part.type.size() > SMALL_VALUE
                || (part instanceof Term.Rd rd && rd.point.type.reals() > SMALL_POINT));
  }
}
