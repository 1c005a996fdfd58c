package sdpl.analysis.explore;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.analysis.explore.Plot.Dot;
import sdpl.base.limit.Budget;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.numeric.fast.FastMachine;
import sdpl.numeric.real.Interval;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;
import sdpl.run.truth.RunLength;

/**
 * Samples one curve, and then asks its enclosures what lies between the samples. Every dot is a
 * true value.
 */
final class Sampler {
  static final int INTERVALS = 400;

  private static final int BISECTIONS = 30;
  private static final long STEPS_TO_SURVEY = 25_000_000;
  private static final int BOXES_FOR_DOUBTS = 30_000;
  private static final int BOXES_FOR_A_PEAK = 80;

  /**
   * Towards a pole, the picture ends this many times the spread of the middle half beyond that
   * half.
   */
  private static final double FENCE = 3;

  private final Interpreter interpreter;
  private final Curve curve;
  private final Range range;
  private final CurveEnclosure survey;

  /** The values by their places, with NaN where there is none. */
  private final TreeMap<Double, Double> values = new TreeMap<>();

  /** The middle half of the even samples, and as much around it as a pole may show. */
  private final Interval fence;

  private final Set<Double> edges = new HashSet<>();
  private final Set<Double> poles = new HashSet<>();
  private final List<Dot> holes = new ArrayList<>();

  /**
   * Between two dots: what has been reached, and the bound that could not be brought nearer to
   * that.
   */
  private final List<double[]> loose = new ArrayList<>();

  /**
   * Between two dots: how far the curve goes both above and below them, unseen by the even samples.
   */
  private double hiddenSwing;

  private int unfinished;

  Sampler(Interpreter interpreter, Curve curve, Range range) {
    // A point where the curve never ends must not use up the steps of all the others.
    this.interpreter =
        interpreter.within(Math.max(1, interpreter.settings().steps() / (INTERVALS + 1)));
    this.curve = curve;
    this.range = range;
    this.survey = new CurveEnclosure(interpreter, curve, range, STEPS_TO_SURVEY);
    IntStream.rangeClosed(0, INTERVALS).forEach(i -> sample(range.at((double) i / INTERVALS)));
    double[] heights = defined().stream().mapToDouble(Dot::y).sorted().toArray();
    double lower = heights.length == 0 ? 0 : heights[heights.length / 4];
    double upper = heights.length == 0 ? 0 : heights[heights.length - 1 - heights.length / 4];
    double reach = FENCE * (upper > lower ? upper - lower : 1);
    this.fence = new Interval(lower - reach, upper + reach);
  }

  /** Adds the edges of the domain, and the peaks and troughs that the samples missed. */
  Sampler refined() {
    List<Interval> doubts =
        survey.doubts(new Interval(range.low(), range.high()), BOXES_FOR_DOUBTS);
    doubts.forEach(this::mark);
    double spread = spreadOf(extent());
    List<Double> places = List.copyOf(values.keySet());
    for (int i = 0; i + 1 < places.size(); i++) {
      Interval x = new Interval(places.get(i), places.get(i + 1));
      List<Double> overshoots = new ArrayList<>();
      for (int sign : List.of(1, -1)) {
        double known = Math.max(sign * valueAt(x.low()), sign * valueAt(x.high()));
        if (!Double.isNaN(known) && !poles.contains(x.low()) && !poles.contains(x.high())) {
          double before = spread;
          DoubleUnaryOperator tolerance =
              reached ->
                  Math.max(1e-12 * Math.abs(reached), Math.max(before, reached - known) / 200);
          CurveEnclosure.Peak peak = survey.highest(x, sign, known, tolerance, BOXES_FOR_A_PEAK);
          overshoots.add(peak.reached() - known);
          if (peak.reached() > known + tolerance.applyAsDouble(known)) {
            sample(peak.x());
            spread = Math.max(spread, peak.reached() - known);
          }
          // Beside a hole, such as that of sin(x) / x, enclosures stay wide at every scale.
          if (!edges.contains(x.low()) && !edges.contains(x.high())) {
            loose.add(new double[] {sign * peak.reached(), sign * peak.bound()});
          }
        }
      }
      if (overshoots.size() == 2) {
        hiddenSwing = Math.max(hiddenSwing, Collections.min(overshoots));
      }
    }
    return this;
  }

  /**
   * Samples both ends of a stretch that may be undefined, and sees whether it is a hole or a pole.
   */
  private void mark(Interval doubt) {
    double simplest = Range.simplestBetween(doubt.low(), doubt.high());
    boolean isPoint = doubt.width() < 1e-9 * range.length();
    boolean isGap =
        Double.isNaN(sample(isPoint ? simplest : doubt.middle()))
            || (isPoint && Numbers.exact(simplest).length() > 9);
    if (isGap && isPoint) {
      values.put(simplest, Double.NaN);
    }
    for (double edge : List.of(FastMath.nextDown(doubt.low()), FastMath.nextUp(doubt.high()))) {
      double y = edge > range.low() && edge < range.high() ? sample(edge) : Double.NaN;
      if (!Double.isNaN(y)) {
        edges.add(edge);
        // A curve that has a limit has long stopped moving, this near to it.
        double farther =
            evaluate(edge + Math.signum(edge - doubt.middle()) * 1e-10 * range.length());
        if (!fence.contains(y) && Math.abs(y - farther) > 0.05 * Math.abs(y)) {
          poles.add(edge);
        } else if (isGap && isPoint) {
          holes.add(new Dot(simplest, y));
        }
      }
    }
  }

  int unfinished() {
    return unfinished;
  }

  boolean hidesNothing(Range visible) {
    DoubleUnaryOperator shown = y -> Math.max(0, Math.min(1, visible.fractionOf(y)));
    // A curve that turns twice between two samples may turn any number of times.
    return hiddenSwing < 0.05 * visible.length()
        && loose.stream()
            .allMatch(
                pair ->
                    Math.abs(shown.applyAsDouble(pair[1]) - shown.applyAsDouble(pair[0])) < 0.05);
  }

  List<Dot> defined() {
    return values.entrySet().stream()
        .filter(entry -> !entry.getValue().isNaN())
        .map(entry -> new Dot(entry.getKey(), entry.getValue()))
        .toList();
  }

  /**
   * The heights that the picture should show. The run of dots that climbs to a pole counts only up
   * to the fence.
   */
  DoubleStream extent() {
    Map<Double, Double> heights = new HashMap<>(values);
    for (double pole : poles) {
      for (NavigableMap<Double, Double> side :
          List.of(values.tailMap(pole, true), values.headMap(pole, true).descendingMap())) {
        side.entrySet().stream()
            .takeWhile(dot -> !dot.getValue().isNaN() && !fence.contains(dot.getValue()))
            .forEach(
                dot ->
                    heights.put(
                        dot.getKey(),
                        Math.max(fence.low(), Math.min(fence.high(), dot.getValue()))));
      }
    }
    return heights.values().stream().mapToDouble(y -> y).filter(y -> !Double.isNaN(y));
  }

  List<List<Dot>> pieces(Range visible) {
    List<List<Dot>> pieces = new ArrayList<>();
    Dot before = null;
    for (Map.Entry<Double, Double> entry : values.entrySet()) {
      Dot dot = entry.getValue().isNaN() ? null : new Dot(entry.getKey(), entry.getValue());
      if (dot != null) {
        if (before == null || !isJoined(before, dot, visible)) {
          pieces.add(new ArrayList<>());
        }
        pieces.get(pieces.size() - 1).add(dot);
      }
      before = dot;
    }
    return pieces;
  }

  /** The two sides of a hole count as one where they meet. */
  List<Dot> holes(Range visible) {
    List<Dot> shown = new ArrayList<>();
    for (Dot hole : holes) {
      double height = visible.fractionOf(hole.y());
      if (height > -0.01
          && height < 1.01
          && shown.stream()
              .noneMatch(
                  other ->
                      other.x() == hole.x()
                          && Math.abs(visible.fractionOf(other.y()) - height) < 0.01)) {
        shown.add(hole);
      }
    }
    return shown;
  }

  /**
   * Unless enclosures settle it, this follows the steeper half. On a continuous curve the rise soon
   * gets small.
   */
  private boolean isJoined(Dot from, Dot to, Range visible) {
    Dot left = from;
    Dot right = to;
    for (int i = 0; i < BISECTIONS; i++) {
      if (Math.abs(visible.fractionOf(right.y()) - visible.fractionOf(left.y())) < 0.01
          || (i == 0 && survey.over(new Interval(from.x(), to.x())).isSmooth())) {
        return true;
      }
      double x = left.x() / 2 + right.x() / 2;
      Dot middle = new Dot(x, evaluate(x));
      if (Double.isNaN(middle.y())) {
        return false;
      }
      if (Math.abs(middle.y() - left.y()) > Math.abs(right.y() - middle.y())) {
        right = middle;
      } else {
        left = middle;
      }
    }
    return false;
  }

  private static double spreadOf(DoubleStream heights) {
    double[] sorted = heights.sorted().toArray();
    return sorted.length == 0
        ? 0
        : Math.min(Double.MAX_VALUE, sorted[sorted.length - 1] - sorted[0]);
  }

  private double valueAt(double x) {
    return values.getOrDefault(x, Double.NaN);
  }

  private double sample(double x) {
    return values.computeIfAbsent(x + 0.0, this::evaluate);
  }

  private double evaluate(double x) {
    interpreter.watch().check();
    Budget budget = interpreter.newBudget();
    Outcome outcome =
        Outcome.of(
            interpreter.watch(),
            () -> new FastMachine(curve.at(x), interpreter.settings().totality(), budget).run());
    unfinished += outcome.isUnknown() ? 1 : 0;
    return (outcome.isUnknown() || budget.spent() > RunLength.SHORT
                    ? outcome
                    : survey.precisely(x, outcome))
                .value()
            instanceof Value.Real real
        ? real.number()
        : Double.NaN;
  }
}
