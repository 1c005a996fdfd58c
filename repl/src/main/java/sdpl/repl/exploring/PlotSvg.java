package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import sdpl.explore.Plot;
import sdpl.explore.Points;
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
  private final List<Plot.Dot> labelled = new ArrayList<>();

  private PlotSvg(Plot plot) {
    this.plot = plot;
    this.left =
        24
            + 8.0
                * plot.y().ticks(8).stream()
                    .mapToInt(tick -> PlotReport.tickLabel(tick).length())
                    .max()
                    .orElse(0);
    this.svg =
        new Svg(left + WIDTH + 40, TOP + HEIGHT + 50 + LINE * plot.colourOf(plot.points().size()));
  }

  static String of(Plot plot) {
    PlotSvg picture = new PlotSvg(plot);
    picture.drawAxes();
    for (int i = 0; i < plot.curves().size(); i++) {
      if (plot.relief() == null) {
        picture.drawCurve(i);
      } else {
        picture.drawContour(i);
      }
    }
    IntStream.range(0, plot.points().size()).forEach(picture::drawPoints);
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
    Plot.Relief relief = plot.relief();
    if (relief != null) {
      svg.text(left, TOP - 6, "start", "black", relief.upwards());
      legend(
          0,
          "<path stroke=\"" + COLOURS.get(0) + "\" d=\"M{} {}h30\"/>",
          "contours of " + relief.label());
    }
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
      svg.add("<path clip-path=\"url(#frame)\" " + stroke + " d=\"" + path(piece) + "\"/>");
    }
    for (Plot.Dot hole : curve.holes()) {
      svg.add(
          "<circle cx=\"{}\" cy=\"{}\" r=\"4\" fill=\"white\" stroke-width=\"2\" stroke=\""
              + COLOURS.get(index % COLOURS.size())
              + "\"/>",
          across(hole.x()),
          down(hole.y()));
    }
    legend(index, "<path " + stroke + " d=\"M{} {}h30\"/>", curve.label());
  }

  private void drawContour(int index) {
    Plot.Drawn contour = plot.curves().get(index);
    svg.add(
        "<path fill=\"none\" stroke-linecap=\"round\" stroke=\""
            + COLOURS.get(0)
            + "\" d=\""
            + contour.pieces().stream().map(this::path).collect(joining())
            + "\"/>");
    contour.pieces().stream()
        .map(piece -> piece.get(0))
        .filter(
            dot ->
                Math.abs(plot.x().fractionOf(dot.x()) - 0.5) < 0.46
                    && Math.abs(plot.y().fractionOf(dot.y()) - 0.5) < 0.46)
        .filter(
            dot ->
                labelled.stream()
                    .noneMatch(
                        other ->
                            Math.abs(across(other.x()) - across(dot.x())) < 48
                                && Math.abs(down(other.y()) - down(dot.y())) < 18))
        .max(
            Comparator.comparingDouble(
                dot -> plot.y().fractionOf(dot.y()) - Math.abs(plot.x().fractionOf(dot.x()) - 0.5)))
        .ifPresent(
            dot -> {
              labelled.add(dot);
              svg.text(
                  across(dot.x()), down(dot.y()) - 3, "middle", COLOURS.get(0), contour.label());
            });
  }

  private void drawPoints(int set) {
    Points points = plot.points().get(set);
    String colour = COLOURS.get(plot.colourOf(set) % COLOURS.size());
    if (points.isPath()) {
      svg.add(
          "<path clip-path=\"url(#frame)\" fill=\"none\" stroke=\""
              + colour
              + "\" d=\""
              + path(points.dots())
              + "\"/>");
    }
    String dots =
        "<path fill=\"none\" stroke-linecap=\"round\" stroke-width=\""
            + (points.dots().size() > 100 ? 4 : 7)
            + "\" stroke=\""
            + colour
            + "\" d=\"";
    svg.add(
        dots
            + points.dots().stream()
                .filter(plot::shows)
                .map(dot -> path(List.of(dot)))
                .distinct()
                .collect(joining())
            + "\"/>");
    legend(plot.colourOf(set), dots + "M{} {}m15 0h0\"/>", points.label());
  }

  private void legend(int row, String sample, String label) {
    double y = TOP + HEIGHT + 44 + LINE * row;
    svg.add(sample, left, y);
    svg.text(left + 40, y + 4, "start", "black", label);
  }

  private String path(List<Plot.Dot> dots) {
    return dots.stream()
        .map(dot -> Svg.number(across(dot.x())) + " " + Svg.number(down(dot.y())))
        .collect(joining("L", "M", "h0"));
  }

  private double across(double x) {
    return left + WIDTH * Math.max(-1e4, Math.min(1e4, plot.x().fractionOf(x)));
  }

  /** With a margin, so that a curve at its lowest or highest does not lie on the frame. */
  private double down(double y) {
    double margin = plot.relief() == null ? 0.04 : 0;
    return TOP
        + HEIGHT
            * (1
                - margin
                - (1 - 2 * margin) * Math.max(-1e4, Math.min(1e4, plot.y().fractionOf(y))));
  }
}
