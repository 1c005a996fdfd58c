package sdpl.analysis.flat;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;

/**
 * The sweep back over flat lines, last line first. The adjoint of a variable is the derivative of
 * the result with respect to it. Each line {@code y = op(x)} passes y's adjoint back, as a
 * contribution to that of x, and an adjoint is the sum of its contributions.
 *
 * <p>The sweep computes nothing. It writes its arithmetic as more lines, so that those can be
 * shown, or be differentiated in their turn.
 */
public abstract class ReverseSweep {
  private final LineBuilder out;

  /** The variables that depend on that of the derivative. Only these have adjoints. */
  protected final Set<Term.Var> active;

  /** What has reached each variable, with how often: x * x gives the same twice. */
  private final Map<Term.Var, Map<Term, Integer>> contributions = new HashMap<>();

  protected ReverseSweep(LineBuilder out, Set<Term.Var> active) {
    this.out = out;
    this.active = active;
  }

  /** The atom for W.op_r(V), where W is the adjoint of the operation's line. */
  protected abstract Term reverse(Line line, Term.Op op, Term adjoint);

  /** Hears the finished adjoint of a variable. */
  protected abstract void settled(Term.Var variable, Term adjoint);

  /** Goes back through a block, from this adjoint of its result. */
  protected void sweep(Block block, Term seed) {
    // Activity analysis.
    for (Line line : block.lines()) {
      if (!line.isGuard() && line.uses.stream().anyMatch(active::contains)) {
        active.addAll(Terms.variables(line.pattern));
      }
    }
    distribute(seed, block.result());
    for (int i = block.lines().size() - 1; i >= 0; i--) {
      Line line = block.lines().get(i);
      Term adjoint = line.isGuard() ? Term.Constant.UNIT : adjoint(line.pattern);
      if (!SimplifyingBuilder.isZero(adjoint)) {
        passBack(line, adjoint);
      }
    }
  }

  /** One line's turn. */
  protected void passBack(Line line, Term adjoint) {
    if (line.bound instanceof Term.Add add) {
      distribute(adjoint, add.left);
      distribute(adjoint, add.right);
    } else if (line.bound instanceof Term.Op op) {
      distribute(reverse(line, op, adjoint), op.argument);
    } else if (line.bound instanceof Term.Projection projection) {
      distribute(DerivativeTable.ofProjection(projection, adjoint), projection.pair);
    } else {
      distribute(adjoint, line.bound);
    }
  }

  /** Hands each variable in an atom its part of the atom's adjoint. */
  protected final void distribute(Term wholeAdjoint, Term wholeAtom) {
    Term adjoint = wholeAdjoint;
    Term atom = wholeAtom;
    for (;
        atom instanceof Term.Pair pair && !SimplifyingBuilder.isZero(adjoint);
        atom = pair.left) {
      distribute(out.part(false, adjoint), pair.right);
      adjoint = out.part(true, adjoint);
    }
    if (atom instanceof Term.Var x
        && active.contains(x)
        && x.type.reals() > 0
        && !SimplifyingBuilder.isZero(adjoint)) {
      contribute(x, adjoint);
    }
  }

  protected void contribute(Term.Var variable, Term contribution) {
    contributions
        .computeIfAbsent(variable, key -> new LinkedHashMap<>())
        .merge(contribution, 1, Integer::sum);
  }

  protected final boolean isReached(Term.Var variable) {
    return contributions.containsKey(variable);
  }

  /**
   * The adjoint of each variable of a pattern, once all the lines that use it have had their turn.
   */
  protected final Term adjoint(Term pattern) {
    return Terms.rewrite(pattern, part -> part instanceof Term.Var x ? settle(x) : part);
  }

  /** The sum of what has reached a variable. */
  protected Term sumFor(Term.Var variable) {
    return sum(contributions.getOrDefault(variable, Map.of()), variable.type);
  }

  protected final Term sum(Map<Term, Integer> terms, Type type) {
    Term sum = null;
    for (Map.Entry<Term, Integer> each : terms.entrySet()) {
      Term next =
          out.derived(SimplifyingBuilder.mul(Term.Constant.of(each.getValue()), each.getKey()));
      sum = sum == null ? next : out.derived(SimplifyingBuilder.add(sum, next));
    }
    return sum == null ? Abbreviations.zero(type) : sum;
  }

  private Term settle(Term.Var variable) {
    Term adjoint = sumFor(variable);
    settled(variable, adjoint);
    return adjoint;
  }
}
