package sdpl.repl.derivations;

import sdpl.semantics.derivation.Step;

/**
 * How far a derivation has grown in front of the reader.
 *
 * @param at the step that it is at
 * @param known how many steps have happened
 */
public record Growth(Step at, int known, Secret secret) {
  /**
   * What a quiz is asking for, and so must not be shown. Without its rule, a step has no result.
   */
  public enum Secret {
    NONE,
    RESULT,
    RULE
  }

  boolean hidesRuleOf(Step step) {
    return secret == Secret.RULE && step == at;
  }

  /** The steps that wait for this one may just hand its result on. */
  boolean hidesResultOf(Step step) {
    return secret != Secret.NONE && step.index <= at.index && !step.isFinishedWithin(at.index);
  }
}
