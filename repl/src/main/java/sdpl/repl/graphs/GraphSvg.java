package sdpl.repl.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import sdpl.analysis.listing.AdjointTable;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Svg;

/**
 * A computation graph. Each node is a card with its line, its value in blue and its adjoint in red.
 */
public final class GraphSvg {
  /** The ways to draw one graph. A page shows the one that suits the room that it has. */
  private enum Shape {
    ACROSS(false, 2, Double.POSITIVE_INFINITY),
    DOWN(true, 2, 700),
    /** A long chain is shorter on cards of one row. */
    DOWN_FLAT(true, 1, 900),
    DOWN_NARROW(true, 2, 520),
    DOWN_ON_A_PHONE(true, 2, 290),
    /** There, a vector and its adjoint need a row each. */
    DOWN_TALL(true, 3, 290);

    final boolean goesDown;
    final int rows;

    /** How many pixels the cards of one layer may take. */
    final double room;

    Shape(boolean goesDown, int rows, double room) {
      this.goesDown = goesDown;
      this.rows = rows;
      this.room = room;
    }
  }

  /** A place: how far on in the direction of the values, and how far along a layer. */
  private record Spot(double on, double along) {}

  private static final double CHARACTER = 7.85;
  private static final double ROW = 16;
  private static final double PADDING = 6;
  private static final double BETWEEN_CARDS = 10;
  private static final double LEGEND = 24;

  /**
   * How far the arrow of a value runs to one side of an edge, and that of an adjoint to the other.
   */
  private static final double APART = 3.5;

  private static final String FORWARD = "royalblue";
  private static final String BACK = "firebrick";

  private final Graph graph;
  private final Shape shape;
  private final Cues cues;
  private final double[] widths;
  private final double cardHeight;
  private final Layers layers;

  /** Where each layer starts, and how deep it is. */
  private final double[] starts;

  private final double[] depths;
  private final double margin;
  private final Svg svg;

  private GraphSvg(Graph graph, Shape shape, Cues cues) {
    this.graph = graph;
    this.shape = shape;
    this.cues = cues;
    this.widths = IntStream.range(0, graph.nodes().size()).mapToDouble(this::widthOf).toArray();
    this.cardHeight = shape.rows * ROW + PADDING;
    this.layers =
        new Layers(
            graph,
            Arrays.stream(widths)
                .map(
                    width ->
                        shape.goesDown ? width + BETWEEN_CARDS : cardHeight + 2 * BETWEEN_CARDS)
                .toArray(),
            shape.room);
    this.depths = new double[layers.layers.size()];
    for (int node = 0; node < widths.length; node++) {
      int layer = layers.nodes.get(node).layer;
      depths[layer] = Math.max(depths[layer], shape.goesDown ? cardHeight : widths[node]);
    }
    double gap = shape.goesDown ? 22 : 36;
    this.starts = new double[depths.length + 1];
    starts[0] = shape.goesDown ? LEGEND + 4 : 4;
    for (int layer = 0; layer < depths.length; layer++) {
      starts[layer + 1] = starts[layer] + depths[layer] + gap;
    }
    double length = starts[depths.length] - gap + 4;
    double width = Math.max(190, shape.goesDown ? layers.breadth : length);
    this.margin = shape.goesDown ? (width - layers.breadth) / 2 : LEGEND;
    this.svg =
        new Svg(Math.ceil(width), Math.ceil(shape.goesDown ? length : LEGEND + layers.breadth));
  }

  /** From left to right, for a file. */
  public static String of(Graph graph) {
    return new GraphSvg(graph, Shape.ACROSS, Cues.NONE).draw(entry -> "");
  }

  /** Every shape, for graph.js to choose from. */
  public static String html(Graph graph) {
    return html(graph, Cues.NONE, entry -> "");
  }

  /** The same with cues, and with more attributes for each node. */
  public static String html(
      Graph graph, Cues cues, Function<AdjointTable.Entry, String> attributes) {
    return Html.each(
        "div.shapes",
        List.of(Shape.values()),
        shape -> Html.element("template", new GraphSvg(graph, shape, cues).draw(attributes)));
  }

  private String draw(Function<AdjointTable.Entry, String> attributes) {
    drawLegend();
    layers.routes.forEach(this::drawEdge);
    for (int node = 0; node < widths.length; node++) {
      AdjointTable.Entry entry = graph.nodes().get(node).row();
      svg.add(
          "<g class=\"node\""
              + (entry == null ? "" : attributes.apply(entry))
              + cues.ofNode(node)
              + ">");
      drawCard(node);
      svg.add("</g>");
    }
    return svg.finish();
  }

  private void drawLegend() {
    for (String colour : List.of(FORWARD, BACK)) {
      svg.add(
          "<marker id=\""
              + colour
              + "\" viewBox=\"0 0 8 8\" refX=\"8\" refY=\"4\" markerWidth=\"7\" markerHeight=\"7\""
              + " markerUnits=\"userSpaceOnUse\" orient=\"auto\"><path d=\"M0 0L8 4L0 8z\" fill=\""
              + colour
              + "\"/></marker>");
    }
    svg.text(4, 15, "start", FORWARD, shape.goesDown ? "values ↓" : "values →");
    svg.text(96, 15, "start", BACK, shape.goesDown ? "adjoints ↑" : "← adjoints");
  }

  private double widthOf(int number) {
    Graph.Node node = graph.nodes().get(number);
    int adjoint =
        cues.sumsOf(number).stream()
            .mapToInt(sum -> Glyphs.width(sum.text()))
            .reduce(Glyphs.width(node.adjoint()), Math::max);
    int value = node.showsValue() ? Glyphs.width(node.value()) + 2 : 0;
    int line = Glyphs.width(node.line());
    int characters =
        switch (shape.rows) {
          case 1 -> line + 2 + value + adjoint;
          case 2 -> Math.max(line, value + adjoint);
          default -> Math.max(line, Math.max(value, adjoint));
        };
    return 2 * PADDING + CHARACTER * characters;
  }

  private void drawCard(int number) {
    Graph.Node node = graph.nodes().get(number);
    Layers.Slot slot = layers.nodes.get(number);
    Spot centre = new Spot(starts[slot.layer] + depths[slot.layer] / 2, slot.middle);
    double left = xOf(centre) - widths[number] / 2;
    double top = yOf(centre) - cardHeight / 2;
    svg.add(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"6\" fill=\""
            + (node.adjoint().isEmpty() ? "white" : "aliceblue")
            + "\" stroke=\"dimgray\"/>",
        left,
        top,
        widths[number],
        cardHeight);
    svg.text(left + PADDING, top + ROW, "start", "black", node.line());

    if (node.showsValue()) {
      double indent = shape.rows == 1 ? CHARACTER * (Glyphs.width(node.line()) + 2) : 0;
      svg.text(
          left + PADDING + indent,
          top + Math.min(2, shape.rows) * ROW,
          "start",
          FORWARD,
          node.value());
    }
    drawAdjoint(number, left + widths[number] - PADDING, top + shape.rows * ROW);
  }

  /** Each sum so far is there until the next one comes, and the last one stays. */
  private void drawAdjoint(int node, double right, double baseline) {
    List<Cues.Sum> sums = cues.sumsOf(node);
    if (sums.isEmpty() && !graph.nodes().get(node).adjoint().isEmpty()) {
      svg.text(right, baseline, "end", BACK, graph.nodes().get(node).adjoint());
    }
    for (int i = 0; i < sums.size(); i++) {
      String until = i + 1 < sums.size() ? " data-until=\"" + sums.get(i + 1).from() + "\"" : "";
      svg.add("<g class=\"sum\"" + Cues.attributes(sums.get(i).from(), List.of()) + until + ">");
      svg.text(right, baseline, "end", BACK, sums.get(i).text());
      svg.add("</g>");
    }
  }

  private void drawEdge(Graph.Edge edge, List<Layers.Slot> route) {
    List<Spot> spots = new ArrayList<>();
    int last = route.size() - 1;
    for (int i = 0; i <= last; i++) {
      Layers.Slot slot = route.get(i);
      double along = slot.middle;
      if (i == 0) {
        along = port(edge.from(), route.get(1));
        spots.add(new Spot(side(edge.from(), 1), along));
      } else {
        along = i == last ? port(edge.to(), route.get(i - 1)) : along;
        spots.add(new Spot(starts[slot.layer], along));
      }
      spots.add(
          new Spot(
              i == last ? side(edge.to(), -1) : starts[slot.layer] + depths[slot.layer], along));
    }
    drawArrow(spots, -APART, FORWARD, " class=\"forward\"" + cues.ofValueAlong(edge));
    if (Stream.of(edge.from(), edge.to())
        .map(graph.nodes()::get)
        .allMatch(node -> !node.adjoint().isEmpty() || node.row() == null)) {
      Collections.reverse(spots);
      drawArrow(
          spots,
          APART,
          BACK,
          " class=\"back\" stroke-dasharray=\"4 3\"" + cues.ofAdjointAlong(edge));
    }
  }

  /** The front of a card, or with -1 its back. */
  private double side(int node, int direction) {
    int layer = layers.nodes.get(node).layer;
    return starts[layer]
        + (depths[layer] + direction * (shape.goesDown ? cardHeight : widths[node])) / 2;
  }

  /** An edge meets a card on the side that it comes from, so that the arrows stay apart. */
  private double port(int node, Layers.Slot other) {
    double middle = layers.nodes.get(node).middle;
    double reach = (shape.goesDown ? widths[node] : cardHeight) / 2 - 9;
    return middle + reach * FastMath.tanh((other.middle - middle) / (1.6 * reach));
  }

  private void drawArrow(List<Spot> spots, double shift, String colour, String attributes) {
    StringBuilder path = new StringBuilder("M" + at(spots.get(0).on, spots.get(0).along + shift));
    for (int i = 1; i < spots.size(); i++) {
      Spot from = spots.get(i - 1);
      Spot to = spots.get(i);
      if (from.equals(to)) {
        continue;
      }
      double bend =
          (from.on + to.on) / 2
              - 0.6 * shift * Math.signum((to.along - from.along) * (to.on - from.on));
      path.append(
          "C"
              + at(bend, from.along + shift)
              + " "
              + at(bend, to.along + shift)
              + " "
              + at(to.on, to.along + shift));
    }
    svg.add(
        "<path d=\""
            + path
            + "\" fill=\"none\" stroke=\""
            + colour
            + "\""
            + attributes
            + " marker-end=\"url(#"
            + colour
            + ")\"/>");
  }

  private String at(double on, double along) {
    Spot spot = new Spot(on, along);
    return Svg.number(xOf(spot)) + " " + Svg.number(yOf(spot));
  }

  private double xOf(Spot spot) {
    return shape.goesDown ? margin + spot.along : spot.on;
  }

  private double yOf(Spot spot) {
    return shape.goesDown ? spot.on : margin + spot.along;
  }
}
