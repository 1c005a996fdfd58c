package sdpl.semantics.machine;

import sdpl.base.limit.Limits;
import sdpl.language.primitive.Totality;
import sdpl.semantics.reverse.Strategy;

/**
 * The choices that affect evaluation.
 *
 * @param mostNodes the largest R(C) that Figure 6 may build
 * @param steps the most steps that one evaluation may take
 */
public record Settings(Strategy reverse, Totality totality, long steps, int mostNodes) {
  public static final Settings DEFAULT =
      new Settings(Strategy.AUTO, Totality.PARTIAL, Limits.DEFAULT_STEPS, Limits.NODES);

  public Settings with(Strategy strategy) {
    return new Settings(strategy, totality, steps, mostNodes);
  }

  public Settings with(Totality total) {
    return new Settings(reverse, total, steps, mostNodes);
  }

  public Settings withSteps(long limit) {
    return new Settings(reverse, totality, limit, mostNodes);
  }
}
