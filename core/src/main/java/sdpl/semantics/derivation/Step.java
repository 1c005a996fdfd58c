package sdpl.semantics.derivation;

import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Judgment;
import sdpl.language.rule.Rule;
import sdpl.language.value.Result;

/** One use of a rule in a derivation. Steps are numbered from 0, in pre-order. */
public final class Step {
  private static final int UNFINISHED = Integer.MAX_VALUE;

  public final int index;
  public final int depth;
  public final Rule rule;
  public final Judgment judgment;
  public final @Nullable Step parent;

  /** Its depth, not counting last premises: how many rules above it have more to do afterwards. */
  public final int level;

  private int premisesBegun;
  private @Nullable Result result;
  private int end = UNFINISHED;

  Step(int index, Rule rule, Judgment judgment, @Nullable Step parent) {
    this.index = index;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.rule = rule;
    this.judgment = judgment;
    this.parent = parent;
    boolean isLast = parent == null || ++parent.premisesBegun == parent.rule.premises;
    this.level = (parent == null ? 0 : parent.level) + (isLast ? 0 : 1);
  }

  public boolean isLastPremise() {
    return parent != null && level == parent.level;
  }

  /** The number that views show. */
  public int number() {
    return index + 1;
  }

  /** What it concludes, unless the run has stopped or failed before that. */
  public @Nullable Result result() {
    return result;
  }

  /** Whether all its premises are among the first {@code count} steps, and it has its result. */
  public boolean isFinishedWithin(int count) {
    return end <= count;
  }

  int end() {
    return end;
  }

  void finish(Result conclusion, int stepsSoFar) {
    result = conclusion;
    end = stepsSoFar;
  }
}
