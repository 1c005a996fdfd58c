package sdpl.language.rule;

import sdpl.language.value.Result;

/** Hears each rule as it is applied. The two calls nest as the derivation does. */
public interface RuleListener {
  /** A rule is about to be applied: its premises follow. */
  void begin(Rule rule, Judgment judgment);

  /** The innermost rule that has begun has its result. */
  void conclude(Result result);
}
