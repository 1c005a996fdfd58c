package sdpl.semantics.reverse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Term.Projection;
import sdpl.language.syntax.Term.Var;
import sdpl.language.syntax.Terms;

/**
 * W.R_V(x: T. C) in linear size: the lines of C going forward, and then one adjoint for each going
 * back. An adjoint is the sum of what the later lines contribute to it.
 */
public final class LinearSweep {
  private final Names names;
  private final Abbreviations abbreviations;
  private final ForwardSweep forward;
  private final Lets backward = new Lets();
  private final List<TraceLine> lines;

  public LinearSweep(Judgment.Clause clause) {
    names = Renaming.supplyFor(clause);
    abbreviations = new Abbreviations(names);
    forward = new ForwardSweep(clause, names);
    distribute(clause.seed(), forward.output);
    for (int i = forward.lines.size() - 1; i >= 0; i--) {
      TraceLine line = forward.lines.get(i);
      // A projection's adjoint is a part of its tuple's, and is settled with that.
      if (line.whole == null && line.isReached()) {
        passBack(line, settle(line));
      }
    }
    lines = neededLines();
  }

  /** R(C). */
  public Term term() {
    return around(
        forward.input.adjoint == null
            ? Abbreviations.zero(forward.input.variable.type)
            : forward.input.adjoint);
  }

  /** The lines going forward. */
  public List<TraceLine> lines() {
    return lines;
  }

  /** A term under all the lines and all the adjoints. */
  public Term around(Term body) {
    Lets lets = new Lets();
    lines.forEach(line -> lets.add(line.variable, line.bound));
    return lets.around(backward.around(body));
  }

  private void passBack(TraceLine line, Var adjoint) {
    if (line == forward.input) {
      return;
    }
    if (line.bound instanceof Term.Add add) {
      distribute(adjoint, add.left);
      distribute(adjoint, add.right);
    } else if (line.bound instanceof Term.Op op) {
      distribute(op.reverseAt(op.argument, adjoint), op.argument);
    } else {
      distribute(adjoint, line.bound);
    }
  }

  /** Hands each variable in a value its part of the value's adjoint. */
  private void distribute(Term wholeAdjoint, Term wholeValue) {
    record Share(Term adjoint, Term value) {}
    Deque<Share> pending = new ArrayDeque<>(List.of(new Share(wholeAdjoint, wholeValue)));
    while (!pending.isEmpty()) {
      Share share = pending.pop();
      if (!forward.isActive(share.value)) {
        continue;
      }
      if (share.value instanceof Term.Pair pair) {
        Term adjoint =
            forward.isActive(pair.left) && forward.isActive(pair.right)
                ? shared(share.adjoint)
                : share.adjoint;
        pending.push(new Share(part(false, adjoint), pair.right));
        pending.push(new Share(part(true, adjoint), pair.left));
      } else {
        requireNonNull(forward.lineOf(share.value)).contribute(share.adjoint);
      }
    }
  }

  /**
   * Binds ȳ. For a tuple that was taken apart, it is put together from the adjoints of the parts.
   */
  private Var settle(TraceLine root) {
    List<TraceLine> outsideIn = new ArrayList<>(List.of(root));
    for (int i = 0; i < outsideIn.size(); i++) {
      TraceLine line = outsideIn.get(i);
      if (line.reachedInPart) {
        if (!line.contributions.isEmpty()) {
          Term whole = shared(sum(line.contributions));
          line.contributions.clear();
          line.contributions.add(whole);
        }
        for (boolean isFst : List.of(false, true)) {
          TraceLine part = reachedPart(line, isFst);
          if (part != null) {
            line.contributions.forEach(whole -> part.contribute(part(isFst, whole)));
            outsideIn.add(part);
          }
        }
      }
    }
    for (int i = outsideIn.size() - 1; i >= 0; i--) {
      TraceLine line = outsideIn.get(i);
      Term adjoint =
          line.reachedInPart
              ? new Term.Pair(adjointOfPart(line, true), adjointOfPart(line, false))
              : sum(line.contributions);
      line.adjoint = backward.add(names.adjointOf(line.variable), adjoint);
    }
    return requireNonNull(root.adjoint);
  }

  private @Nullable TraceLine reachedPart(TraceLine line, boolean isFst) {
    TraceLine part = forward.lineOf(isFst ? line.first : line.second);
    return part != null && part.isReached() ? part : null;
  }

  private Term adjointOfPart(TraceLine line, boolean isFst) {
    TraceLine part = reachedPart(line, isFst);
    if (part != null) {
      return requireNonNull(part.adjoint);
    }
    return line.contributions.isEmpty()
        ? Abbreviations.zero(new Projection(isFst, line.variable).type)
        : part(isFst, line.contributions.get(0));
  }

  private Term sum(List<Term> terms) {
    Term sum = terms.get(0);
    for (Term term : terms.subList(1, terms.size())) {
      Term longer = abbreviations.add(sum, term, null);
      sum =
          longer instanceof Term.Let let
              ? new Term.Let(let.variable, let.bound, let.body, new Term.Add(sum, term, null))
              : longer;
    }
    return sum;
  }

  /** A term that can be used twice without being computed twice. */
  private Term shared(Term term) {
    return term.isValue() ? term : backward.add(names.fresh("d", term.type), term);
  }

  private static Term part(boolean isFst, Term pair) {
    if (pair.unfolded() instanceof Term.Pair tuple) {
      return isFst ? tuple.left : tuple.right;
    }
    return new Projection(isFst, pair);
  }

  /** Evaluation is strict, so every operation stays, used or not. Only idle tuples and parts go. */
  private List<TraceLine> neededLines() {
    Set<TraceLine> used = new HashSet<>();
    Deque<TraceLine> needed = new ArrayDeque<>();
    for (int i = forward.lines.size() - 1; i >= 0; i--) {
      TraceLine line = forward.lines.get(i);
      if (line == forward.input
          || line.bound instanceof Term.Op
          || line.bound instanceof Term.Add
          || line.adjoint != null
          || used.contains(line)) {
        needed.push(line);
        Terms.forEach(
            line.bound,
            operand -> Optional.ofNullable(forward.lineOf(operand)).ifPresent(used::add));
      }
    }
    return List.copyOf(needed);
  }
}
