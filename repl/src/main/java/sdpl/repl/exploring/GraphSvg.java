package sdpl.repl.exploring;

import java.util.function.Function;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Svg;

/**
 * A computation graph with its lines one under another. An edge that skips lines is an arc on the
 * left.
 */
final class GraphSvg {
  private static final double CHARACTER = 8;
  private static final double BOX = 26;
  private static final double PITCH = 46;
  private static final double TOP = 36;

  private GraphSvg() {}

  static String of(Graph graph) {
    double left = 20 + graph.edges().stream().mapToDouble(GraphSvg::bulge).max().orElse(0);
    double box = columnWidth(graph, Graph.Node::line);
    double valueAt = left + box + 16;
    double adjointAt = valueAt + columnWidth(graph, Graph.Node::value);
    Svg svg =
        new Svg(
            adjointAt + columnWidth(graph, Graph.Node::adjoint),
            TOP + PITCH * graph.nodes().size());
    svg.add(
        "<defs><marker id=\"arrow\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"7\""
            + " markerHeight=\"7\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\""
            + " fill=\"dimgray\"/></marker></defs>");
    svg.text(valueAt, 22, "start", "royalblue", "value ↓");
    svg.text(adjointAt, 22, "start", "firebrick", "adjoint ↑");
    for (int i = 0; i < graph.nodes().size(); i++) {
      Graph.Node node = graph.nodes().get(i);
      svg.add(
          "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"6\" fill=\""
              + (node.adjoint().isEmpty() ? "white" : "aliceblue")
              + "\" stroke=\"dimgray\"/>",
          left,
          topOf(i),
          box,
          BOX);
      svg.text(left + box / 2, topOf(i) + 17, "middle", "black", node.line());
      svg.text(valueAt, topOf(i) + 17, "start", "royalblue", node.value());
      svg.text(adjointAt, topOf(i) + 17, "start", "firebrick", node.adjoint());
    }
    String stroke = "\" fill=\"none\" stroke=\"dimgray\" marker-end=\"url(#arrow)\"/>";
    for (Graph.Edge edge : graph.edges()) {
      double from = topOf(edge.from());
      double to = topOf(edge.to());
      if (edge.to() == edge.from() + 1) {
        svg.add("<path d=\"M{} {}V{}" + stroke, left + box / 2, from + BOX, to);
      } else {
        svg.add(
            "<path d=\"M{} {}C{} {} {} {} {} {}" + stroke,
            left,
            from + BOX - 7,
            left - bulge(edge),
            from + BOX,
            left - bulge(edge),
            to + 7,
            left,
            to + 7);
      }
    }
    return svg.finish();
  }

  private static double topOf(int node) {
    return TOP + PITCH * node;
  }

  private static double bulge(Graph.Edge edge) {
    return 34 * Math.sqrt(edge.to() - edge.from());
  }

  private static double columnWidth(Graph graph, Function<Graph.Node, String> cell) {
    return 24
        + CHARACTER
            * Math.max(9, graph.nodes().stream().map(cell).mapToInt(Glyphs::width).max().orElse(0));
  }
}
