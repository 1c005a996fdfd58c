package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import sdpl.derivation.Step;
import sdpl.repl.text.Dot;

/** A derivation as a graph for Graphviz. */
final class TreeGraph {
  private static final int MOST_STEPS = 2_000;

  private TreeGraph() {}

  static String of(TreeReport tree, Step root) {
    Dot dot = new Dot("derivation", "rankdir=BT", "ordering=out");
    for (Step step : tree.stepsUnder(root, MOST_STEPS, "a graph")) {
      dot.node(
          step.number(),
          step.number() + " " + step.rule,
          tree.judgments().whole(step, 24, 6).text());
      if (step != root) {
        dot.edge(requireNonNull(step.parent).number(), step.number(), true);
      }
    }
    return dot.finish();
  }
}
