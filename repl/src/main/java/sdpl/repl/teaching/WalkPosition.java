package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Term;
import sdpl.repl.derivations.FlatSteps;
import sdpl.repl.derivations.TreeReport;
import sdpl.semantics.derivation.Step;

/**
 * What can be said of a run at one step, from so many steps: it, those before it, and any that it
 * stands for.
 */
record WalkPosition(TreeReport tree, Step step, int known) {
  /** The steps that get their results here, innermost first. */
  List<Step> finished() {
    List<Step> finished = new ArrayList<>();
    for (Step each = step; each != null && each.isFinishedWithin(known); each = each.parent) {
      finished.add(each);
    }
    return finished;
  }

  /** The phase of the innermost differentiation, and how deeply that is nested. */
  String phase() {
    String phase = "";
    int depth = 0;
    for (Step each = step; each != null; each = each.parent) {
      boolean evaluating =
          each.parent != null && each.parent.rule == Rule.E_RD && each.isLastPremise();
      if (each.rule == Rule.S_RD || evaluating) {
        depth++;
        boolean traced = each.rule == Rule.S_RD && each.isFinishedWithin(known);
        String tracing = traced ? "tracing ends: building R(C)" : "tracing";
        if (phase.isEmpty()) {
          phase = evaluating ? "evaluating R(C)" : tracing;
        }
      }
    }
    return depth == 0 ? "evaluating" : phase + ", at depth " + depth;
  }

  /** The S-Rd step whose R(C) is built at this step, or is being evaluated. */
  Optional<Step> lastReversed() {
    for (Step each = step; each != null; each = each.parent) {
      Step symbolic =
          each.rule == Rule.E_RD && each.index + 1 < tree.derivation().size()
              ? tree.derivation().step(each.index + 1)
              : each;
      if (symbolic.rule == Rule.S_RD && symbolic.isFinishedWithin(known)) {
        return Optional.of(symbolic);
      }
    }
    return Optional.empty();
  }

  /**
   * The {@code let}s that the innermost trace has so far, oldest first. Empty when nothing is being
   * traced.
   */
  Optional<List<Lets.Definition>> traceSoFar(boolean isFlat) {
    Optional<List<Lets.Definition>> asBuilt = traceAsBuilt();
    if (!isFlat || asBuilt.isEmpty()) {
      return asBuilt;
    }
    return Optional.of(
        new FlatSteps(tree, FlatSteps.Traces.WRITTEN_OUT)
            .linesBefore(step).stream()
                .filter(row -> !row.isGuard())
                .map(row -> new Lets.Definition(requireNonNull(row.binder()), row.term()))
                .toList());
  }

  private Optional<List<Lets.Definition>> traceAsBuilt() {
    Deque<Lets.Definition> lines = new ArrayDeque<>();
    for (Step premise = step; premise.parent != null; premise = premise.parent) {
      Step conclusion = premise.parent;
      if (conclusion.rule == Rule.S_RD) {
        return Optional.of(List.copyOf(lines));
      }
      if (premise.isLastPremise()
          && List.of(Rule.S_LET, Rule.S_APP, Rule.S_APP_N, Rule.S_CTX).contains(conclusion.rule)) {
        Term bound =
            conclusion.rule == Rule.S_CTX
                ? (Term) requireNonNull(tree.derivation().step(conclusion.index + 1).result())
                : conclusion.judgment.split().focus().parts().get(0);
        lines.push(
            new Lets.Definition(
                new Term.Var(((Goal) premise.judgment).values().newest().name(), bound.type, true),
                bound));
      }
    }
    return Optional.empty();
  }
}
