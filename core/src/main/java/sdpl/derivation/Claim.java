package sdpl.derivation;

import java.util.List;
import sdpl.failure.Failure;
import sdpl.rule.Goal;
import sdpl.rule.Rule;
import sdpl.value.Result;

/**
 * One step of a derivation that is to be judged. Unlike a {@link Step}, it may be wrong.
 *
 * @param line where it was written
 * @param content what it says, unless it could not be read
 */
public record Claim(int line, Content content, List<Claim> premises) {
  /** A judgment, or a line that holds none. */
  public sealed interface Content {}

  /** RULE: φ │ ρ ⊢ M ⇒ V, or the same with ⇝ C. The φ is the one handed down. */
  public record Statement(Rule rule, Goal goal, Result result) implements Content {}

  /** Why a line is not a well-typed judgment. */
  public record Unreadable(Failure failure) implements Content {}
}
