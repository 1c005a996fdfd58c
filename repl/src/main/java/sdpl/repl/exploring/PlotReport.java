package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.Plot;
import sdpl.analysis.explore.ScatterPoints;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** {@code :plot}, with axes and a legend. */
public record PlotReport(Plot plot) implements Report {
  private static final int ROWS = 15;
  private static final char HOLE = '○';
  private static final int MOST_COLUMNS = 71;
  private static final List<Style> COLOURS =
      List.of(Style.BLUE, Style.RED, Style.GREEN, Style.MAGENTA, Style.KEYWORD);

  /** Each curve has a mark as well as a colour, so that they can be told apart without colour. */
  private static final String MARKS = "*o#x@%&=";

  private static final String POINT_MARKS = "+XO";

  public static final Command PLOT =
      Command.view(
          "plot",
          "f, M from A to B",
          Argument.CURVES,
          "curves, points, or the contours of a function of two reals",
          "A curve is a function's name, or a term in one variable. points(v) and points(xs, ys)"
              + " draw data. The range can be left out. Try :plot tanh, tanh', or :plot x^2 + 3 *"
              + " y^2 from (-2, -2) to (2, 2).",
          (session, text) -> new PlotReport(Plot.of(session.interpreter(), curves(text, "plot"))));

  /** {@code f, M from A to B}. */
  static Syntax.Parsed<Syntax.Curves> curves(Span text, String command) {
    if (text.isEmpty()) {
      throw Failure.error(":" + command + " needs a curve")
          .note("Try :" + command + " sin(x) / x from 1 to 10.");
    }
    return Syntax.curves(text);
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.SVG);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    return format == Format.SVG ? PlotSvg.of(plot).finish() : null;
  }

  public static String tickLabel(double tick) {
    return Numbers.rounded(tick, 12);
  }

  @Override
  public void write(Page page) {
    page.figure(
        () -> Html.element("div.plot", PlotSvg.fitting(plot, page).finish()),
        () -> writePicture(page));
    writeRemarks(page);
  }

  private void writePicture(Page page) {
    List<Double> heights = plot.y().ticks(5);
    int margin = heights.stream().mapToInt(tick -> tickLabel(tick).length()).max().orElse(0) + 1;
    int columns = Math.max(4, Math.min(MOST_COLUMNS, page.width - margin - 1));
    Canvas canvas = new Canvas(columns, ROWS);
    for (int i = plot.curves().size() - 1; i >= 0; i--) {
      if (isDrawn(i)) {
        draw(i, canvas, page.ascii);
      }
    }
    IntStream.range(0, plot.points().size()).forEach(i -> drawPoints(i, canvas, page.ascii));
    int zeroRow =
        plot.y().low() <= 0 && plot.y().high() >= 0 ? canvas.rowAt(plot.y().fractionOf(0)) : ROWS;
    int zeroColumn =
        plot.x().low() < 0 && plot.x().high() > 0
            ? canvas.columnAt(plot.x().fractionOf(0))
            : columns;
    for (int i = 0; i < ROWS; i++) {
      int row = i;
      String label =
          heights.stream()
              .filter(tick -> canvas.rowAt(plot.y().fractionOf(tick)) == row)
              .findFirst()
              .map(PlotReport::tickLabel)
              .orElse("");
      Line line =
          page.draft()
              .padTo(margin - 1 - label.length())
              .add(label + (label.isEmpty() ? " │" : " ┤"), Style.DIM);
      canvas.addRow(row, line, column -> row == zeroRow || column == zeroColumn ? "·" : " ");
      page.add(line);
    }
    writeAxis(canvas, margin, columns, page);
    writeLegend(margin, page);
  }

  private void writeRemarks(Page page) {
    long outside =
        plot.points().stream()
            .flatMap(points -> points.dots().stream())
            .filter(dot -> !plot.shows(dot))
            .count();
    if (outside > 0) {
      page.paragraph(
          Limits.count(outside, "point")
              + (outside == 1 ? " is" : " are")
              + " outside the picture.",
          Style.DIM);
    }
    if (plot.curves().stream().anyMatch(curve -> !curve.holes().isEmpty())) {
      page.paragraph(HOLE + " is a single point where a curve is undefined.", Style.DIM);
    }
    if (!plot.isSure() && plot.relief() == null) {
      page.paragraph(
          "The enclosures are too wide here to rule out a feature between the samples.", Style.DIM);
    }
    if (plot.unfinished() > 0) {
      page.paragraph(
          "Some gaps are points that used up their share of the steps. :set steps N gives more.",
          Style.DIM);
    }
  }

  private void draw(int curve, Canvas canvas, boolean ascii) {
    List<Plot.Dot> visible = new ArrayList<>();
    for (List<Plot.Dot> piece : plot.curves().get(curve).pieces()) {
      for (int i = 0; i < piece.size(); i++) {
        Plot.Dot from = piece.get(Math.max(0, i - 1));
        Plot.Dot to = piece.get(i);
        canvas.line(
            plot.x().fractionOf(from.x()),
            plot.y().fractionOf(from.y()),
            plot.x().fractionOf(to.x()),
            plot.y().fractionOf(to.y()),
            colour(plot.relief() == null ? curve : 0),
            ascii ? Optional.of(plot.relief() == null ? mark(curve) : '.') : Optional.empty());
        if (to.y() >= plot.y().low() && to.y() <= plot.y().high()) {
          visible.add(to);
        }
      }
    }
    int count = plot.curves().size();
    for (int i = 0; i < 5 && count > 1 && plot.relief() == null && !visible.isEmpty(); i++) {
      Plot.Dot dot = visible.get((int) (visible.size() * (i + (curve + 0.5) / count) / 5));
      canvas.mark(
          plot.x().fractionOf(dot.x()), plot.y().fractionOf(dot.y()), colour(curve), mark(curve));
    }
    plot.curves()
        .get(curve)
        .holes()
        .forEach(
            hole ->
                canvas.mark(
                    plot.x().fractionOf(hole.x()),
                    plot.y().fractionOf(hole.y()),
                    colour(curve),
                    HOLE));
  }

  /** A terminal has room for only every second contour. */
  private boolean isDrawn(int curve) {
    return plot.relief() == null || (plot.curves().size() - curve) % 2 == 1;
  }

  private void drawPoints(int which, Canvas canvas, boolean ascii) {
    ScatterPoints points = plot.points().get(which);
    List<Plot.Dot> dots = points.dots();
    for (int i = 1; points.isPath() && !ascii && i < dots.size(); i++) {
      canvas.line(
          plot.x().fractionOf(dots.get(i - 1).x()),
          plot.y().fractionOf(dots.get(i - 1).y()),
          plot.x().fractionOf(dots.get(i).x()),
          plot.y().fractionOf(dots.get(i).y()),
          colour(plot.colourOf(which)),
          Optional.empty());
    }
    dots.stream()
        .filter(plot::shows)
        .forEach(
            dot ->
                canvas.mark(
                    plot.x().fractionOf(dot.x()),
                    plot.y().fractionOf(dot.y()),
                    colour(plot.colourOf(which)),
                    pointMark(which)));
  }

  private static char pointMark(int which) {
    return POINT_MARKS.charAt(which % POINT_MARKS.length());
  }

  private void writeAxis(Canvas canvas, int margin, int columns, Page page) {
    StringBuilder axis = new StringBuilder("─".repeat(columns));
    Line labels = page.draft();
    for (double tick : plot.x().ticks(Math.max(2, columns / 10))) {
      int column = canvas.columnAt(plot.x().fractionOf(tick));
      String label = tickLabel(tick);
      int start = Math.min(margin + 1 + column - label.length() / 2, page.width - label.length());
      axis.setCharAt(column, '┬');
      if (start > labels.width()) {
        labels.padTo(start).add(label, Style.DIM);
      }
    }
    page.add(page.draft().padTo(margin).add("└" + axis, Style.DIM));
    page.add(labels);
  }

  private void writeLegend(int margin, Page page) {
    List<Line> entries = new ArrayList<>();
    for (int i = 0; i < plot.curves().size() && plot.relief() == null; i++) {
      entries.add(
          page.draft()
              .add(" " + (page.ascii || plot.curves().size() > 1 ? mark(i) : '⠒') + " ", colour(i))
              .add(plot.curves().get(i).label() + "  "));
    }
    for (int i = 0; i < plot.points().size(); i++) {
      entries.add(
          page.draft()
              .add(" " + pointMark(i) + " ", colour(plot.colourOf(i)))
              .add(plot.points().get(i).label() + "  "));
    }
    Line line = page.draft().padTo(margin);
    for (Line entry : entries) {
      if (line.width() > margin && line.width() + entry.width() > page.width) {
        page.add(line);
        line = page.draft().padTo(margin);
      }
      line.add(entry);
    }
    if (!entries.isEmpty()) {
      page.add(line);
    }
    Plot.Relief relief = plot.relief();
    if (relief != null) {
      page.paragraph(
          plot.variable()
              + " goes across, and "
              + relief.upwards()
              + " up. "
              + (plot.curves().isEmpty()
                  ? "No contour of " + relief.label() + " was found."
                  : "The contours of "
                      + relief.label()
                      + " are at "
                      + IntStream.range(0, plot.curves().size())
                          .filter(this::isDrawn)
                          .mapToObj(i -> plot.curves().get(i).label())
                          .collect(joining(", "))
                      + "."),
          Style.DIM);
    }
  }

  private static Style colour(int curve) {
    return COLOURS.get(curve % COLOURS.size());
  }

  private static char mark(int curve) {
    return MARKS.charAt(curve % MARKS.length());
  }

  @Override
  public void describe(Json json) {
    json.field("from", plot.x().low())
        .field("to", plot.x().high())
        .field("low", plot.y().low())
        .field("high", plot.y().high())
        .field("sure", plot.isSure());
    json.objects(
        "points",
        plot.points(),
        points ->
            json.field("label", points.label())
                .field("path", points.isPath())
                .matrix(
                    "points",
                    points.dots().stream().map(dot -> new double[] {dot.x(), dot.y()}).toList()));
    json.objects(
        plot.relief() == null ? "curves" : "contours",
        plot.curves(),
        curve ->
            (plot.relief() == null
                    ? json.field("label", curve.label())
                    : json.field("level", Numbers.parse(curve.label())))
                .matrix(
                    "holes",
                    curve.holes().stream().map(dot -> new double[] {dot.x(), dot.y()}).toList())
                .objects(
                    "pieces",
                    curve.pieces(),
                    piece ->
                        json.matrix(
                            "points",
                            piece.stream().map(dot -> new double[] {dot.x(), dot.y()}).toList())));
  }
}
