package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import sdpl.repl.text.Dot;
import sdpl.repl.text.Page;
import sdpl.semantics.derivation.Step;

/** A derivation as a graph for Graphviz. */
final class TreeGraph {
  private static final int MOST_STEPS = 2_000;

  private TreeGraph() {}

  static String of(TreeReport tree, Step root, Outline outline, Page blank) {
    Dot dot = new Dot("derivation", "rankdir=BT", "ordering=out");
    add(tree, root, outline, 0, dot, blank);
    if (root.parent != null) {
      tree.clausesAt(root, outline.isBrief())
          .ifPresent(
              clauses ->
                  add(
                      clauses,
                      clauses.derivation().step(0),
                      Outline.of(clauses, outline.isBrief()),
                      tree.derivation().size() + 1,
                      dot,
                      blank));
    }
    return dot.finish();
  }

  /** Nodes are numbered from the offset, and that number itself is for the definitions of names. */
  private static void add(
      TreeReport tree, Step root, Outline outline, int offset, Dot dot, Page blank) {
    List<Step> steps = TreeReport.stepsUnder(root, outline, MOST_STEPS, "a graph");
    Blackboard board =
        outline.isBrief() ? new Blackboard(tree, steps, blank, step -> 60, false) : null;
    for (Step step : steps) {
      dot.node(
          offset + step.number(),
          step.number()
              + " "
              + step.rule
              + (outline.counted(step) > 0 ? " [+" + outline.counted(step) + "]" : ""),
          (board == null
                  ? tree.judgments().whole(step, 24, 6)
                  : board.judgment(step, tree.printer()))
              .text());
      if (step != root) {
        dot.edge(
            offset + requireNonNull(outline.place(step).parent()).number(),
            offset + step.number(),
            true);
      }
    }
    if (board != null && !board.definitions().isEmpty()) {
      dot.node(
          offset,
          board.definitions().stream()
              .map(each -> each.name() + " = " + each.meaning(tree.printer()))
              .toArray(String[]::new));
    }
  }
}
