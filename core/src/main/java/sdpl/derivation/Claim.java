package sdpl.derivation;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import sdpl.failure.Failure;
import sdpl.rule.Goal;
import sdpl.rule.Rule;
import sdpl.syntax.Result;

/**
 * One step of a derivation that is to be judged. Unlike a {@link Step}, it may be wrong.
 *
 * @param line where it was written, or its number in a recorded derivation
 * @param content what it says, unless it could not be read
 */
public record Claim(int line, Content content, List<Claim> premises) {
  /** A judgment, or a line that holds none. */
  public sealed interface Content {}

  /** RULE: φ │ ρ ⊢ M ⇒ V, or the same with ⇝ C. The φ is the one handed down. */
  public record Statement(Rule rule, Goal goal, Result result) implements Content {}

  /** Why a line is not a well-typed judgment. */
  public record Unreadable(Failure failure) implements Content {}

  /** A finished step of a recorded derivation. */
  public static Claim of(Derivation derivation, Step step) {
    List<Claim> premises = new ArrayList<>();
    for (Step premise : derivation.premises(step)) {
      premises.add(of(derivation, premise));
    }
    return new Claim(
        step.number(),
        new Statement(step.rule, (Goal) step.judgment, requireNonNull(step.result())),
        premises);
  }
}
