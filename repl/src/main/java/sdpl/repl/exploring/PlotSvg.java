package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.util.List;
import sdpl.explore.Plot;
import sdpl.repl.text.Svg;

/** A plot, with a grid, axes and a legend. */
final class PlotSvg {
  private static final double TOP = 20;
  private static final double WIDTH = 640;
  private static final double HEIGHT = 380;
  private static final double LINE = 20;
  private static final List<String> COLOURS =
      List.of("royalblue", "firebrick", "seagreen", "darkorange", "purple", "teal");
  private static final List<String> DASHES = List.of("none", "8 4", "2 3", "10 3 2 3");

  private final Plot plot;
  private final double left;
  private final Svg svg;

  private PlotSvg(Plot plot) {
    this.plot = plot;
    this.left =
        24
            + 8.0
                * plot.y().ticks(8).stream()
                    .mapToInt(tick -> PlotReport.tickLabel(tick).length())
                    .max()
                    .orElse(0);
    this.svg = new Svg(left + WIDTH + 40, TOP + HEIGHT + 50 + LINE * plot.curves().size());
  }

  static String of(Plot plot) {
    PlotSvg picture = new PlotSvg(plot);
    picture.drawAxes();
    for (int i = 0; i < plot.curves().size(); i++) {
      picture.drawCurve(i);
    }
    return picture.svg.finish();
  }

  private void drawAxes() {
    svg.add(
        "<clipPath id=\"frame\"><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/></clipPath>",
        left,
        TOP,
        WIDTH,
        HEIGHT);
    for (double tick : plot.x().ticks(10)) {
      svg.add(
          "<path d=\"M{} {}v{}\" stroke=\"" + (tick == 0 ? "gray" : "gainsboro") + "\"/>",
          across(tick),
          TOP,
          HEIGHT);
      svg.text(across(tick), TOP + HEIGHT + 18, "middle", "dimgray", PlotReport.tickLabel(tick));
    }
    for (double tick : plot.y().ticks(8)) {
      svg.add(
          "<path d=\"M{} {}h{}\" stroke=\"" + (tick == 0 ? "gray" : "gainsboro") + "\"/>",
          left,
          down(tick),
          WIDTH);
      svg.text(left - 8, down(tick) + 4, "end", "dimgray", PlotReport.tickLabel(tick));
    }
    svg.add(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"gray\"/>",
        left,
        TOP,
        WIDTH,
        HEIGHT);
    svg.text(left + WIDTH, TOP + HEIGHT + 38, "end", "black", plot.variable());
  }

  private void drawCurve(int index) {
    Plot.Drawn curve = plot.curves().get(index);
    String stroke =
        "fill=\"none\" stroke-width=\"2\" stroke-linecap=\"round\" stroke-linejoin=\"round\""
            + " stroke=\""
            + COLOURS.get(index % COLOURS.size())
            + "\" stroke-dasharray=\""
            + DASHES.get(index % DASHES.size())
            + "\"";
    for (List<Plot.Dot> piece : curve.pieces()) {
      String points =
          piece.stream()
              .map(dot -> Svg.number(across(dot.x())) + " " + Svg.number(down(dot.y())))
              .collect(joining("L"));
      svg.add("<path clip-path=\"url(#frame)\" " + stroke + " d=\"M" + points + "h0\"/>");
    }
    for (Plot.Dot hole : curve.holes()) {
      svg.add(
          "<circle cx=\"{}\" cy=\"{}\" r=\"4\" fill=\"white\" stroke-width=\"2\" stroke=\""
              + COLOURS.get(index % COLOURS.size())
              + "\"/>",
          across(hole.x()),
          down(hole.y()));
    }
    double legend = TOP + HEIGHT + 44 + LINE * index;
    svg.add("<path " + stroke + " d=\"M{} {}h30\"/>", left, legend);
    svg.text(left + 40, legend + 4, "start", "black", curve.label());
  }

  private double across(double x) {
    return left + WIDTH * plot.x().fractionOf(x);
  }

  /** With a margin, so that a curve at its lowest or highest does not lie on the frame. */
  private double down(double y) {
    return TOP + HEIGHT * (0.96 - 0.92 * Math.max(-2, Math.min(3, plot.y().fractionOf(y))));
  }
}
