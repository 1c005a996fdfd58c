package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.analysis.explore.Plot;
import sdpl.analysis.explore.Range;
import sdpl.analysis.explore.ScatterPoints;
import sdpl.repl.text.Page;
import sdpl.repl.text.Svg;

/** A plot, with a grid, axes and a legend. */
public final class PlotSvg {
  private static final double TOP = 20;
  private static final double WIDEST = 640;
  private static final double LINE = 20;
  private static final List<String> COLOURS =
      List.of("royalblue", "firebrick", "seagreen", "darkorange", "purple", "teal");
  private static final List<String> DASHES = List.of("none", "8 4", "2 3", "10 3 2 3");

  private final Plot plot;
  private final double left;
  private final Svg svg;
  private final List<Plot.Dot> labelled = new ArrayList<>();

  private final double width;
  private final double height;

  private PlotSvg(Plot plot, double width) {
    this.width = width;
    this.height = Math.min(140 + width * 3 / 8, width * 5 / 8);
    this.plot = plot;
    this.left =
        24
            + 8.0
                * plot.y().ticks(8).stream()
                    .mapToInt(tick -> PlotReport.tickLabel(tick).length())
                    .max()
                    .orElse(0);
    this.svg =
        new Svg(left + width + 40, TOP + height + 50 + LINE * plot.colourOf(plot.points().size()));
  }

  static PlotSvg of(Plot plot) {
    return of(plot, WIDEST);
  }

  static PlotSvg fitting(Plot plot, Page page) {
    return of(plot, Math.min(WIDEST, 6 * page.width));
  }

  /** With a frame of so many pixels across. */
  public static PlotSvg of(Plot plot, double width) {
    PlotSvg picture = new PlotSvg(plot, width);
    picture.drawAxes();
    for (int i = 0; i < plot.curves().size(); i++) {
      if (plot.relief() == null) {
        picture.drawCurve(i);
      } else {
        picture.drawContour(i);
      }
    }
    IntStream.range(0, plot.points().size()).forEach(picture::drawPoints);
    return picture;
  }

  public String finish() {
    return svg.finish();
  }

  /** Elements to lay over the picture: a band for each stretch, and a line down through a point. */
  public String marking(List<Range> stretches, double x) {
    return stretches.stream()
            .map(
                stretch ->
                    Svg.element(
                        "<rect class=\"region\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/>",
                        across(stretch.low()),
                        TOP,
                        across(stretch.high()) - across(stretch.low()),
                        height))
            .collect(joining())
        + Svg.element("<path class=\"cursor\" d=\"M{} {}v{}\"/>", across(x), TOP, height);
  }

  /** The same for a point of a curve, and the tangent there. */
  public String tangent(Plot.Dot dot, double slope) {
    double angle =
        FastMath.atan2(
            slope / plot.y().length() * (down(plot.y().high()) - down(plot.y().low())),
            width / plot.x().length());
    double right = width / 4 * FastMath.cos(angle);
    double lower = width / 4 * FastMath.sin(angle);
    return Svg.element(
        "<g clip-path=\"url(#frame)\"><path class=\"tangent\" d=\"M{} {}l{} {}\"/><circle"
            + " class=\"point\" cx=\"{}\" cy=\"{}\" r=\"6\"/></g>",
        across(dot.x()) - right,
        down(dot.y()) - lower,
        2 * right,
        2 * lower,
        across(dot.x()),
        down(dot.y()));
  }

  private void drawAxes() {
    svg.add(
        "<clipPath id=\"frame\"><rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"/></clipPath>",
        left,
        TOP,
        width,
        height);
    for (double tick : plot.x().ticks((int) (width / 64))) {
      svg.add(
          "<path d=\"M{} {}v{}\" stroke=\"" + (tick == 0 ? "gray" : "gainsboro") + "\"/>",
          across(tick),
          TOP,
          height);
      svg.text(across(tick), TOP + height + 18, "middle", "dimgray", PlotReport.tickLabel(tick));
    }
    for (double tick : plot.y().ticks(8)) {
      svg.add(
          "<path d=\"M{} {}h{}\" stroke=\"" + (tick == 0 ? "gray" : "gainsboro") + "\"/>",
          left,
          down(tick),
          width);
      svg.text(left - 8, down(tick) + 4, "end", "dimgray", PlotReport.tickLabel(tick));
    }
    svg.add(
        "<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" fill=\"none\" stroke=\"gray\"/>",
        left,
        TOP,
        width,
        height);
    svg.text(left + width, TOP + height + 38, "end", "black", plot.variable());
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
      svg.add(
          "<path clip-path=\"url(#frame)\" "
              + stroke
              + " d=\""
              + path(piece.stream().map(this::near).toList())
              + "\"/>");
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

  /** A browser draws a curve in the wrong style if it goes millions of pixels out, as tan would. */
  private Plot.Dot near(Plot.Dot dot) {
    return new Plot.Dot(dot.x(), Math.max(plot.y().at(-4), Math.min(plot.y().at(5), dot.y())));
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
    ScatterPoints points = plot.points().get(set);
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
    double y = TOP + height + 44 + LINE * row;
    svg.add(sample, left, y);
    svg.text(left + 40, y + 4, "start", "black", label);
  }

  private String path(List<Plot.Dot> dots) {
    return dots.stream()
        .map(dot -> Svg.number(across(dot.x())) + " " + Svg.number(down(dot.y())))
        .collect(joining("L", "M", "h0"));
  }

  private double across(double x) {
    return left + width * Math.max(-1e4, Math.min(1e4, plot.x().fractionOf(x)));
  }

  /** With a margin, so that a curve at its lowest or highest does not lie on the frame. */
  private double down(double y) {
    double margin = plot.relief() == null ? 0.04 : 0;
    return TOP
        + height
            * (1
                - margin
                - (1 - 2 * margin) * Math.max(-1e4, Math.min(1e4, plot.y().fractionOf(y))));
  }
}
