package sdpl.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import sdpl.explore.Plot.Dot;
import sdpl.interpreter.Interpreter;
import sdpl.value.Value;

/** Samples one curve, and looks between the samples for its jumps and its poles. */
final class Sampler {
  static final int INTERVALS = 400;
  private static final int BISECTIONS = 30;

  /**
   * Towards a pole, the picture ends this many times the spread of the middle half beyond that
   * half.
   */
  private static final double FENCE = 3;

  private final Interpreter interpreter;
  private final Curve curve;
  private final Interval range;

  /** The values at even steps, with NaN where there is none. */
  private final double[] samples = new double[INTERVALS + 1];

  private int unfinished;

  Sampler(Interpreter interpreter, Curve curve, Interval range) {
    // A point where the curve never ends must not use up the steps of all the others.
    this.interpreter =
        interpreter.with(
            interpreter
                .settings()
                .withSteps(Math.max(1, interpreter.settings().steps() / (INTERVALS + 1))));
    this.curve = curve;
    this.range = range;
    Arrays.setAll(samples, i -> valueAt(xOf(i)));
  }

  int unfinished() {
    return unfinished;
  }

  List<Dot> defined() {
    return IntStream.rangeClosed(0, INTERVALS)
        .filter(i -> !Double.isNaN(samples[i]))
        .mapToObj(i -> new Dot(xOf(i), samples[i]))
        .toList();
  }

  /** The lowest and the highest value that the picture should show, if there are any. */
  DoubleStream extent() {
    List<Dot> byHeight = defined().stream().sorted(Comparator.comparingDouble(Dot::y)).toList();
    if (byHeight.isEmpty()) {
      return DoubleStream.empty();
    }
    int last = byHeight.size() - 1;
    double lower = byHeight.get(last / 4).y();
    double upper = byHeight.get(last - last / 4).y();
    double reach = FENCE * (upper > lower ? upper - lower : 1);
    Dot lowest = byHeight.get(0);
    Dot highest = byHeight.get(last);
    return DoubleStream.of(
        isPole(lowest, -1, reach) ? Math.max(lowest.y(), lower - reach) : lowest.y(),
        isPole(highest, 1, reach) ? Math.min(highest.y(), upper + reach) : highest.y());
  }

  /** Climbs from an extreme sample in ever smaller steps. At a peak that soon gains nothing. */
  private boolean isPole(Dot extreme, int sign, double reach) {
    Dot top = extreme;
    double step = range.length() / INTERVALS;
    double halfway = extreme.y();
    for (int i = 0; i < BISECTIONS; i++) {
      step /= 2;
      halfway = i == BISECTIONS / 2 ? top.y() : halfway;
      for (double x : new double[] {top.x() - step, top.x() + step}) {
        double y = x < range.low() || x > range.high() ? Double.NaN : valueAt(x);
        top = sign * y > sign * top.y() ? new Dot(x, y) : top;
      }
    }
    // A sample can land within rounding of a pole, as for tan, and then there is nothing to climb.
    double beside = Math.abs(valueAt(extreme.x() + 1000 * step));
    return sign * (top.y() - halfway) > Math.max(reach, Math.abs(halfway))
        || (beside > reach && Math.abs(extreme.y()) > 1000 * beside);
  }

  List<List<Dot>> pieces(Interval visible) {
    List<List<Dot>> pieces = new ArrayList<>();
    for (int i = 0; i <= INTERVALS; i++) {
      if (Double.isNaN(samples[i])) {
        continue;
      }
      Dot dot = new Dot(xOf(i), samples[i]);
      if (i == 0
          || Double.isNaN(samples[i - 1])
          || !isJoined(new Dot(xOf(i - 1), samples[i - 1]), dot, visible)) {
        pieces.add(new ArrayList<>());
      }
      pieces.get(pieces.size() - 1).add(dot);
    }
    return pieces;
  }

  /** Follows the steeper half, again and again. On a continuous curve the rise soon gets small. */
  private boolean isJoined(Dot from, Dot to, Interval visible) {
    Dot left = from;
    Dot right = to;
    for (int i = 0; i < BISECTIONS; i++) {
      if (Math.abs(right.y() - left.y()) < visible.length() / 100) {
        return true;
      }
      double x = left.x() / 2 + right.x() / 2;
      Dot middle = new Dot(x, valueAt(x));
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

  private double xOf(int sample) {
    return range.at((double) sample / INTERVALS);
  }

  private double valueAt(double x) {
    interpreter.watch().check();
    Outcome outcome =
        Outcome.of(interpreter.watch(), () -> interpreter.fastMachine(curve.at(x)).run());
    unfinished += outcome.isUnknown() ? 1 : 0;
    return outcome.value() instanceof Value.Real real ? real.number() : Double.NaN;
  }
}
