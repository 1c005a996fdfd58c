package sdpl.analysis.explore;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;
import sdpl.numeric.real.Unsure;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Exact;
import sdpl.run.truth.Outcome;
import sdpl.semantics.denotation.Denotation;

/** Encloses a curve over whole stretches of its variable, by Figure 7 on intervals. */
final class CurveEnclosure {
  private static final int MOST_PATHS = 40;
  private static final long STEPS_FOR_A_BOX = 2_000_000;

  /** A stretch is halved at most so many times. */
  private static final int DEPTH = 44;

  /**
   * What is sure of the curve over a stretch.
   *
   * @param y holds all its values; null if it has none
   * @param isSmooth whether it is defined throughout, by one trace
   */
  record Box(Interval x, @Nullable Interval y, boolean mayBeUndefined, boolean isSmooth) {}

  /**
   * Of the curve times a sign: a value that it surely reaches, where, and one that it never passes.
   */
  record Peak(double x, double reached, double bound) {}

  private final Interpreter interpreter;
  private final Curve curve;
  private final Program slope;
  private final double narrowest;
  private long stepsLeft;

  /**
   * Each run that does not end lowers this, so that a stretch where the curve never ends leaves
   * steps for the rest.
   */
  private long stepsForABox;

  private int runsGivenUp;

  private long longestFinished = 500;

  CurveEnclosure(Interpreter interpreter, Curve curve, Range range, long steps) {
    this.interpreter = interpreter;
    this.curve = curve;
    this.slope =
        curve
            .body()
            .with(
                new Term.Rd(
                    Term.Rd.Kind.REVERSE,
                    curve.variable(),
                    Term.Constant.of(1),
                    curve.variable(),
                    curve.body().term(),
                    Pattern.named(curve.variable().name),
                    null));
    this.narrowest = FastMath.scalb(range.length(), -DEPTH);
    this.stepsLeft = Math.min(steps, interpreter.settings().steps());
    this.stepsForABox = Math.min(STEPS_FOR_A_BOX, Math.max(2_000, stepsLeft / 8));
  }

  boolean isExhausted() {
    return stepsLeft <= 0;
  }

  /** Goes each way at each comparison that is in doubt. */
  Box over(Interval x) {
    List<Integer> choices = new ArrayList<>();
    Interval y = null;
    boolean mayBeUndefined = false;
    int paths = 0;
    do {
      IntervalArithmetic intervals = new IntervalArithmetic(choices);
      try {
        Interval image = evaluate(curve.body(), x, intervals);
        y = y == null ? image : y.hull(image);
        mayBeUndefined |= intervals.mayLeaveDomain();
      } catch (Unsure | Failure stopped) {
        if (!(stopped instanceof Failure failure && failure.isAboutTheTerm())) {
          return new Box(x, Interval.ALL, true, false);
        }
        mayBeUndefined = true;
      }
      while (!choices.isEmpty() && choices.get(choices.size() - 1) > 0) {
        choices.remove(choices.size() - 1);
      }
      if (!choices.isEmpty()) {
        choices.set(choices.size() - 1, choices.get(choices.size() - 1) + 1);
      }
    } while (++paths < MOST_PATHS && !choices.isEmpty());
    return choices.isEmpty()
        ? new Box(x, y, mayBeUndefined, paths == 1 && !mayBeUndefined)
        : new Box(x, Interval.ALL, true, false);
  }

  /** The value at one point, if it surely has one. */
  @Nullable Interval at(double x) {
    Box box = over(Interval.of(x));
    return box.mayBeUndefined ? null : box.y;
  }

  /**
   * Branch and bound: halves the stretch with the highest bound, until that is within a tolerance
   * of what has been reached.
   */
  Peak highest(
      Interval stretch, int sign, double known, DoubleUnaryOperator tolerance, int mostBoxes) {
    ToDoubleFunction<Box> top =
        box ->
            box.y == null
                ? Double.NEGATIVE_INFINITY
                : Math.max(sign * box.y.high(), sign * box.y.low());
    PriorityQueue<Box> boxes =
        new PriorityQueue<>(
            Comparator.comparingDouble(top)
                .reversed()
                .thenComparingDouble(box -> -box.x.width())
                .thenComparingDouble(box -> box.x.low()));
    boxes.add(over(stretch));
    double reached = known;
    double where = Double.NaN;
    for (int count = 0; count < mostBoxes && !isExhausted(); count++) {
      Box box = boxes.element();
      if (top.applyAsDouble(box) <= reached + tolerance.applyAsDouble(reached)
          || !canHalve(box.x)) {
        break;
      }
      Interval value = at(box.x.middle());
      if (value != null && (sign > 0 ? value.low() : -value.high()) > reached) {
        reached = sign > 0 ? value.low() : -value.high();
        where = box.x.middle();
      }
      boxes.remove();
      halves(box.x).forEach(half -> boxes.add(tightened(over(half))));
    }
    return new Peak(where, reached, top.applyAsDouble(boxes.element()));
  }

  /** The stretches, from left to right, outside which the curve is surely defined. */
  List<Interval> doubts(Interval whole, int mostBoxes) {
    Deque<Interval> pending = new ArrayDeque<>(List.of(whole));
    List<Interval> doubtful = new ArrayList<>();
    for (int count = 0; !pending.isEmpty(); count++) {
      Interval x = pending.removeFirst();
      int givenUp = runsGivenUp;
      Box box = count < mostBoxes && !isExhausted() ? over(x) : null;
      boolean isHopeless = runsGivenUp > givenUp && x.width() < whole.width() / 50;
      if (box != null && box.mayBeUndefined && box.y != null && canHalve(x) && !isHopeless) {
        pending.addAll(halves(x));
      } else if (box == null || box.mayBeUndefined) {
        doubtful.add(x);
      }
    }
    doubtful.sort(Comparator.comparingDouble(Interval::low));
    List<Interval> merged = new ArrayList<>();
    for (Interval x : doubtful) {
      boolean joins =
          !merged.isEmpty() && x.low() - merged.get(merged.size() - 1).high() <= 16 * narrowest;
      merged.add(joins ? merged.remove(merged.size() - 1).hull(x) : x);
    }
    return merged;
  }

  /** The true value at a point, where the doubles may have lost it. */
  Outcome precisely(double x, Outcome doubles) {
    if (doubles.is(Failure.Kind.OVERFLOW) && runsGivenUp > 0) {
      return doubles;
    }
    Interval y = at(x);
    if (isExhausted()
        || (doubles.is(Failure.Kind.OVERFLOW) && runsGivenUp > 0)
        || (y != null
            && doubles.value() instanceof Value.Real real
            && y.contains(real.number())
            && y.width() <= 1e-7 * y.abs().low())) {
      return doubles;
    }

    Budget budget = new Budget(STEPS_FOR_A_BOX, interpreter.watch());
    Exact exact =
        Exact.of(
            curve.at(x),
            interpreter.settings().totality(),
            budget,
            number -> number.isSettled() || number.top() < -400);
    stepsLeft -= budget.spent();
    return exact.isKnown() ? exact.rounded() : doubles;
  }

  /**
   * By the mean value theorem, f(X) is within f(m) + f′(X)(X − m). That is far tighter where terms
   * cancel.
   */
  private Box tightened(Box box) {
    Interval y = box.y;
    Interval centre = box.isSmooth && y != null ? at(box.x.middle()) : null;
    try {
      return y == null || centre == null
          ? box
          : new Box(
              box.x,
              y.meet(
                  centre.add(
                      evaluate(slope, box.x, new IntervalArithmetic())
                          .multiply(box.x.add(Interval.of(-box.x.middle()))))),
              false,
              true);
    } catch (Unsure | Failure noSlope) {
      return box;
    }
  }

  private Interval evaluate(Program program, Interval x, IntervalArithmetic intervals) {
    interpreter.watch().check();
    Budget budget = new Budget(Math.max(1, Math.min(stepsLeft, stepsForABox)), interpreter.watch());
    try {
      Interval y =
          interpreter
              .watch()
              .host()
              .onDeepStack(
                  () ->
                      new Denotation<>(intervals, interpreter.settings().totality(), budget)
                          .of(program, curve.variable(), x)
                          .get(0));
      longestFinished = Math.max(longestFinished, budget.spent());
      return y;
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        runsGivenUp++;
        stepsForABox = Math.min(stepsForABox, Math.max(stepsForABox / 8, 4 * longestFinished));
      }
      throw failure;
    } finally {
      stepsLeft -= budget.spent() + 20;
    }
  }

  private boolean canHalve(Interval x) {
    return x.width() > narrowest && x.low() < x.middle() && x.middle() < x.high();
  }

  private static List<Interval> halves(Interval x) {
    return List.of(new Interval(x.low(), x.middle()), new Interval(x.middle(), x.high()));
  }
}
