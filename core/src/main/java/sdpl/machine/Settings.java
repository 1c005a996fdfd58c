package sdpl.machine;

import sdpl.limit.Limits;
import sdpl.reverse.Strategy;

/**
 * The choices that affect evaluation.
 *
 * @param totalComparisons whether a comparison has a value at a tie, as in other AD systems
 * @param steps the most steps that one evaluation may take
 */
public record Settings(Strategy reverse, boolean totalComparisons, long steps) {
  public static final Settings DEFAULT = new Settings(Strategy.AUTO, false, Limits.DEFAULT_STEPS);

  public Settings with(Strategy strategy) {
    return new Settings(strategy, totalComparisons, steps);
  }

  public Settings withTotalComparisons(boolean total) {
    return new Settings(reverse, total, steps);
  }

  public Settings withSteps(long limit) {
    return new Settings(reverse, totalComparisons, limit);
  }
}
