package sdpl.repl.export;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import sdpl.derivation.Step;
import sdpl.repl.view.TreeReport;

/** Graphs in the language of Graphviz. */
final class Dot {
  private static final int MOST_STEPS = 2_000;
  private static final String STYLE =
      "  node [shape=box, style=rounded, fontname=\"monospace\"];\n";

  private Dot() {}

  static String of(Graph graph) {
    StringBuilder text = new StringBuilder("digraph trace {\n" + STYLE);
    for (int i = 0; i < graph.nodes().size(); i++) {
      Graph.Node node = graph.nodes().get(i);
      text.append(
          node(
              i,
              node.line(),
              node.value().isEmpty() ? "" : "value " + node.value(),
              node.adjoint().isEmpty() ? "" : "adjoint " + node.adjoint()));
    }
    graph.edges().forEach(edge -> text.append("  n" + edge.from() + " -> n" + edge.to() + ";\n"));
    return text.append("}\n").toString();
  }

  static String of(TreeReport tree, Step root) {
    StringBuilder text =
        new StringBuilder("digraph derivation {\n  rankdir=BT;\n  ordering=out;\n" + STYLE);
    for (Step step : Exports.steps(tree, root, MOST_STEPS, "a graph")) {
      text.append(
          node(
              step.number(),
              step.number() + " " + step.rule,
              tree.judgments().whole(step, 24, 6).text()));
      if (step != root) {
        text.append(
            "  n"
                + requireNonNull(step.parent).number()
                + " -> n"
                + step.number()
                + " [dir=back];\n");
      }
    }
    return text.append("}\n").toString();
  }

  private static String node(int number, String... lines) {
    return "  n"
        + number
        + " [label=\""
        + Arrays.stream(lines)
            .filter(line -> !line.isEmpty())
            .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\""))
            .collect(joining("\\n"))
        + "\"];\n";
  }
}
