package sdpl.repl.exploring;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.Bounds;
import sdpl.analysis.explore.Curve;
import sdpl.analysis.explore.Plot;
import sdpl.analysis.explore.Range;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;

/** {@code :bounds}. */
public record BoundsReport(List<Bounds> curves, Range range) implements Report {
  public static final Command BOUNDS =
      Command.view(
          "bounds",
          "f from A to B",
          Argument.CURVES,
          "certain bounds on a curve",
          "It takes curves as :plot does, and names where they may be undefined. Try :bounds tanh''"
              + " from -3 to 3.",
          BoundsReport::of);

  private static final int MOST_DOUBTS = 6;

  private static Report of(Session session, Span text) {
    Interpreter interpreter = session.interpreter();
    Syntax.Parsed<Syntax.Curves> parsed = PlotReport.curves(text, "bounds");
    List<Curve> wanted =
        parsed.tree().terms().stream()
            .map(term -> Curve.ofReals(interpreter, parsed.with(term)))
            .toList();
    Range range =
        parsed.tree().range().isEmpty()
            ? Plot.chooseRange(interpreter, wanted)
            : Range.ofReals(interpreter, parsed.with(parsed.tree().range()));
    List<Bounds> curves =
        wanted.stream().map(curve -> Bounds.of(interpreter, curve, range)).toList();
    if (curves.stream().allMatch(bounds -> bounds.outer() == null)) {
      throw Failure.undefined("no curve is defined anywhere in this range");
    }
    return new BoundsReport(curves, range);
  }

  @Override
  public void write(Page page) {
    curves.forEach(bounds -> write(bounds, page));
  }

  private void write(Bounds bounds, Page page) {
    String subject =
        "From "
            + Numbers.brief(range.low())
            + " to "
            + Numbers.brief(range.high())
            + ", "
            + bounds.label();
    Interval outer = bounds.outer();
    if (outer == null) {
      page.paragraph(subject + " is nowhere defined.");
      return;
    }
    int digits = digitsFor(bounds.inner());
    page.paragraph(subject + proven(outer, digits), Style.RESULT);
    page.paragraph(
        "  "
            + (isTight(bounds)
                ? "That is within 1% of its true range."
                : looseness(outer, bounds.inner()) + reach(bounds.inner(), digits)));
    List<Interval> doubts = bounds.doubts();
    if (!doubts.isEmpty()) {
      String more =
          doubts.size() > MOST_DOUBTS
              ? ", and in " + Limits.count(doubts.size() - MOST_DOUBTS, "more place")
              : "";
      page.paragraph(
          "  It may be undefined "
              + doubts.stream().limit(MOST_DOUBTS).map(this::place).collect(joining(", "))
              + more
              + ".");
    }
  }

  /** Five digits of the range itself, however far from 0 it is. */
  private static int digitsFor(@Nullable Interval inner) {
    return inner == null || inner.width() == 0
        ? 15
        : (int) Math.min(15, 5 + Math.max(0, FastMath.log10(inner.abs().high() / inner.width())));
  }

  private static String proven(Interval outer, int digits) {
    List<String> ends = new ArrayList<>();
    if (Double.isFinite(outer.low())) {
      ends.add("at least " + rounded(outer.low(), digits, RoundingMode.FLOOR));
    }
    if (Double.isFinite(outer.high())) {
      ends.add("at most " + rounded(outer.high(), digits, RoundingMode.CEILING));
    }
    return ends.isEmpty()
        ? " has no bound that could be proven."
        : " is " + String.join(", and ", ends) + ".";
  }

  private static String looseness(Interval outer, @Nullable Interval inner) {
    if (outer.isBounded()) {
      String most =
          inner == null ? "their whole width" : Numbers.rounded(outer.width() - inner.width(), 2);
      return "These bounds may be loose, by up to " + most + ". ";
    }
    if (Double.isFinite(outer.low())) {
      return "No upper bound could be proven. ";
    }
    return Double.isFinite(outer.high()) ? "No lower bound could be proven. " : "";
  }

  private static String reach(@Nullable Interval inner, int digits) {
    return inner == null
        ? "No value is proven to be reached."
        : "It reaches "
            + rounded(inner.low(), digits, RoundingMode.CEILING)
            + " and "
            + rounded(inner.high(), digits, RoundingMode.FLOOR)
            + ".";
  }

  private static boolean isTight(Bounds bounds) {
    return bounds.looseness() <= 0.009;
  }

  private String place(Interval doubt) {
    double near = range.length() * 1e-9;
    Function<Double, String> shown =
        x -> Numbers.rounded(Range.simplestBetween(x - near, x + near), 9);
    return doubt.width() < near
        ? "at " + shown.apply(doubt.middle())
        : "from " + shown.apply(doubt.low()) + " to " + shown.apply(doubt.high());
  }

  private static String rounded(double number, int digits, RoundingMode mode) {
    return Numbers.exact(
        Numbers.nearest(
            new BigDecimal(Numbers.exact(number)).round(new MathContext(digits, mode))));
  }

  @Override
  public void describe(Json json) {
    json.field("from", range.low()).field("to", range.high());
    describe(
        curves.stream()
            .map(Bounds::outer)
            .filter(Objects::nonNull)
            .reduce(Interval::hull)
            .orElse(null),
        curves,
        json);
    json.objects(
        "curves",
        curves,
        bounds -> describe(bounds.outer(), List.of(bounds), json.field("label", bounds.label())));
  }

  /**
   * An end that is not proven is left out. The others move out a little, since a double prints as a
   * decimal near it.
   */
  private static void describe(@Nullable Interval outer, List<Bounds> curves, Json json) {
    if (outer != null && Double.isFinite(outer.low())) {
      json.field("low", new IntervalArithmetic().constant(Value.Real.of(outer.low())).low());
    }
    if (outer != null && Double.isFinite(outer.high())) {
      json.field("high", new IntervalArithmetic().constant(Value.Real.of(outer.high())).high());
    }
    json.field("tight", curves.stream().allMatch(BoundsReport::isTight));
    curves.stream()
        .map(Bounds::inner)
        .filter(Objects::nonNull)
        .reduce(Interval::hull)
        .ifPresent(
            inner ->
                json.nested(
                    "reached", () -> json.field("low", inner.low()).field("high", inner.high())));
    json.matrix(
        "undefined",
        curves.stream()
            .flatMap(bounds -> bounds.doubts().stream())
            .map(doubt -> new double[] {doubt.low(), doubt.high()})
            .toList());
  }
}
