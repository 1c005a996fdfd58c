package sdpl.homework.written;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;

/**
 * One step of a derivation that is to be judged. Unlike a recorded one, it may be wrong.
 *
 * @param line where it was written
 * @param rule the rule that it names, if it names one
 * @param marks what a pasted tree says of the premises that it does not show
 */
public record Claim(
    int line, @Nullable Rule rule, Content content, Set<Mark> marks, List<Claim> premises) {
  /** How sdpl's own trees leave premises out. */
  public enum Mark {
    /** They are folded into a [+n]. */
    FOLDED,
    /**
     * The closing line says that S-Ctx's second premise, and the choice of a branch, have no lines.
     */
    ABRIDGED,
    /**
     * The closing line says that copies are left out: the traces are flat, as a listing has them.
     */
    FLAT
  }

  public boolean isFolded() {
    return marks.contains(Mark.FOLDED);
  }

  /** A judgment, or a line that holds none. */
  public sealed interface Content {}

  /**
   * φ │ ρ ⊢ M ⇒ V, or the same with ⇝ C. The φ is the one handed down.
   *
   * @param results the result, and any more that it is said to equal
   */
  public record Statement(Goal goal, List<Result> results) implements Content {
    public Result result() {
      return results.get(results.size() - 1);
    }
  }

  /** Φ │ Γ ⊢ M : T. */
  public record Typing(Env<Closure> functions, Env<Type> variables, Term term, Type type)
      implements Content {}

  /** W.R_V(x. C) = D = …. */
  public record Unfolding(Term.Rd folded, List<Term> results) implements Content {}

  /**
   * Why a line is not a well-typed judgment; or why the result alone cannot be read.
   *
   * @param term what stands where its term should
   */
  public record Unreadable(Failure failure, String term) implements Content, Result {}

  /** The result of a term that has no value. */
  public enum Stuck implements Result {
    UNDEFINED
  }

  /** This step and all those under it. */
  public List<Claim> all() {
    List<Claim> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).premises);
    }
    return all;
  }
}
