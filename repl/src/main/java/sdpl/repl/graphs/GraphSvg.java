package sdpl.repl.graphs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sdpl.analysis.listing.AdjointTable;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Svg;

/**
 * A computation graph from left to right. Each node has its value above it, and its adjoint below.
 */
public final class GraphSvg {
  private static final double CHARACTER = 8;
  private static final double BOX = 28;
  private static final double PITCH = 88;
  private static final double GAP = 64;
  private static final double MARGIN = 20;
  private static final double LEGEND = 36;

  /**
   * How far the arrow of a value runs above the middle of an edge, and that of an adjoint below it.
   */
  private static final double APART = 4;

  private static final String FORWARD = "royalblue";
  private static final String BACK = "firebrick";

  private final Layers layers;
  private final double[] lefts;
  private final double[] widths;
  private final double middle;
  private final Svg svg;

  private GraphSvg(Graph graph) {
    this.layers = new Layers(graph);
    int count = layers.columns.size();
    this.widths = new double[count];
    this.lefts = new double[count + 1];
    for (int i = 0; i < graph.nodes().size(); i++) {
      Graph.Node node = graph.nodes().get(i);
      int column = layers.nodes.get(i).column;
      widths[column] =
          Math.max(
              widths[column],
              20
                  + CHARACTER
                      * Stream.of(node.line(), node.value(), node.adjoint())
                          .mapToInt(Glyphs::width)
                          .max()
                          .orElseThrow());
    }
    lefts[0] = MARGIN;
    for (int column = 0; column < count; column++) {
      lefts[column + 1] = lefts[column] + widths[column] + GAP;
    }
    double height = PITCH * layers.columns.stream().mapToInt(List::size).max().orElse(1);
    this.middle = LEGEND + height / 2;
    this.svg = new Svg(Math.max(420, lefts[count] - GAP + MARGIN), LEGEND + height);
  }

  public static String of(Graph graph) {
    return of(graph, row -> "");
  }

  /** With some attributes, if any, on a group around each node. */
  public static String of(Graph graph, Function<AdjointTable.Entry, String> attributes) {
    GraphSvg picture = new GraphSvg(graph);
    picture.drawLegend();
    int route = 0;
    for (Graph.Edge edge : graph.edges()) {
      boolean hasAdjoint =
          Stream.of(edge.from(), edge.to())
              .map(graph.nodes()::get)
              .allMatch(node -> !node.adjoint().isEmpty() || node.value().isEmpty());
      picture.drawEdge(picture.layers.routes.get(route++), hasAdjoint);
    }
    for (int i = 0; i < graph.nodes().size(); i++) {
      Graph.Node node = graph.nodes().get(i);
      String own = node.row() == null ? "" : attributes.apply(node.row());
      if (!own.isEmpty()) {
        picture.svg.add("<g" + own + ">");
      }
      picture.drawNode(node, picture.layers.nodes.get(i));
      if (!own.isEmpty()) {
        picture.svg.add("</g>");
      }
    }
    return picture.svg.finish();
  }

  private void drawLegend() {
    for (String colour : List.of(FORWARD, BACK)) {
      svg.add(
          "<marker id=\""
              + colour
              + "\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\""
              + " orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\""
              + colour
              + "\"/></marker>");
    }
    svg.text(MARGIN, 22, "start", FORWARD, "values flow forward →");
    svg.text(MARGIN + 200, 22, "start", BACK, "← adjoints flow back");
  }

  private void drawNode(Graph.Node node, Layers.Slot slot) {
    double centre = lefts[slot.column] + widths[slot.column] / 2;
    svg.add(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"8\" fill=\""
            + (node.adjoint().isEmpty() ? "white" : "aliceblue")
            + "\" stroke=\"dimgray\"/>",
        lefts[slot.column],
        heightOf(slot) - BOX / 2,
        widths[slot.column],
        BOX);
    svg.text(centre, heightOf(slot) + 4, "middle", "black", node.line());
    svg.text(centre, heightOf(slot) - BOX / 2 - 6, "middle", FORWARD, node.value());
    svg.text(centre, heightOf(slot) + BOX / 2 + 15, "middle", BACK, node.adjoint());
  }

  private void drawEdge(List<Layers.Slot> route, boolean hasAdjoint) {
    List<double[]> points = new ArrayList<>();
    for (int i = 1; i < route.size(); i++) {
      points.add(
          new double[] {
            lefts[route.get(i).column] - GAP,
            heightOf(route.get(i - 1)) + lean(route.get(i - 1), route.get(i), i == 1)
          });
      points.add(
          new double[] {
            lefts[route.get(i).column],
            heightOf(route.get(i)) + lean(route.get(i), route.get(i - 1), i == route.size() - 1)
          });
    }
    drawArrow(points, -APART, FORWARD, "none");
    if (hasAdjoint) {
      Collections.reverse(points);
      drawArrow(points, APART, BACK, "4 3");
    }
  }

  /** Edges meet a box nearer to the corner that they come from, so that their arrows stay apart. */
  private static double lean(Layers.Slot end, Layers.Slot other, boolean isNode) {
    return isNode ? 7 * Math.signum(other.row - end.row) : 0;
  }

  private void drawArrow(List<double[]> points, double shift, String colour, String dashes) {
    StringBuilder path = new StringBuilder("M" + at(points.get(0)[0], points.get(0)[1] + shift));
    for (int i = 1; i < points.size(); i++) {
      double[] from = points.get(i - 1);
      double[] to = points.get(i);
      double across =
          (from[0] + to[0]) / 2 - shift * Math.signum((to[1] - from[1]) * (to[0] - from[0]));
      path.append(
          "C"
              + at(across, from[1] + shift)
              + " "
              + at(across, to[1] + shift)
              + " "
              + at(to[0], to[1] + shift));
    }
    svg.add(
        "<path d=\""
            + path
            + "\" fill=\"none\" stroke=\""
            + colour
            + "\" stroke-dasharray=\""
            + dashes
            + "\" marker-end=\"url(#"
            + colour
            + ")\"/>");
  }

  private double heightOf(Layers.Slot slot) {
    return middle + PITCH * slot.row;
  }

  private static String at(double x, double y) {
    return Svg.number(x) + " " + Svg.number(y);
  }
}
