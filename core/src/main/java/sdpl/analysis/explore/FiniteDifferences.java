package sdpl.analysis.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.DerivativeProbe;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.interpreter.Interpreter;

/**
 * A derivative estimated from values alone: central differences, extrapolated to a step of 0 by
 * Ridders's method. Only the outermost differentiation is replaced.
 */
public final class FiniteDifferences {
  /** Each real of the point takes dozens of runs. */
  public static final int MOST_INPUTS = 100;

  private static final int LEVELS = 8;
  private static final double SHRINK = 2;
  private static final int MOST_SHORTENINGS = 14;

  /** How the steps lay against the guards of the trace. */
  public enum Guards {
    CLEAR,
    SHORTENED,
    CROSSED
  }

  /**
   * An estimate, and a bound on the error of each of its reals.
   *
   * @param nearbySlope how steep the function is a long step away, which gives a scale to an
   *     estimate of 0
   */
  public record Estimate(Value value, double error, Guards guards, double nearbySlope) {
    public boolean hasConverged() {
      double size = largest(Values.numbers(value));
      return error <= 1e-4 * size || (size <= error && error < 1e-9);
    }

    /**
     * Across a guard the estimate of the error means little: at a jump it is as large as the value.
     */
    public boolean isNear(Value other) {
      return new Tolerance(1e-6, guards == Guards.CROSSED ? 1e-3 * nearbySlope : 10 * error)
              .close(value, other)
          && (guards == Guards.CROSSED
              || error < 1e-3 * largest(Values.numbers(other))
              || largest(Values.numbers(other)) == 0);
    }
  }

  /** The body's result at one point, and a hash of the way that its comparisons went. */
  private final class Sample extends DerivativeProbe {
    private final double @Nullable [] at;
    private long path;
    private double[] point = {};
    private double[] result = {};
    private double[] seed = {};
    private double @Nullable [] direction;
    private Value derivative = Value.UNIT;

    Sample(double @Nullable [] at) {
      super(differentiation);
      this.at = at;
      FastMachine machine = new FastMachine(program, totality, budget);
      machine
          .tape()
          .setReferee(
              (a, b, sign) -> {
                path = path * 1_000_003 + sign + 2;
                return sign;
              });
      watch(machine);
    }

    @Override
    protected Value begin(Term.Rd rd, Value original) {
      point = Values.numbers(original);
      return at == null ? original : Values.of(rd.type, at);
    }

    @Override
    protected void bodyGave(Value value, Value weights) {
      result = Values.numbers(value);
      seed = Values.numbers(weights);
    }

    @Override
    protected boolean needsOnlyTheBody() {
      return at != null;
    }

    @Override
    protected void direction(Value value) {
      direction = Values.numbers(value);
    }

    @Override
    protected void end(Value value) {
      derivative = value;
    }
  }

  /** The derivative of each real of the result, along one direction. */
  private record Slope(List<Double> values, double error, Guards guards, double nearbySlope) {
    Slope(List<Double> values, double error, Guards guards) {
      this(values, error, guards, 0);
    }
  }

  private final Program program;
  private final Totality totality;
  private final Budget budget;
  private final int differentiation;

  private FiniteDifferences(Interpreter interpreter, Program program, int differentiation) {
    this.program = program;
    this.totality = interpreter.settings().totality();
    this.budget = interpreter.newBudget();
    this.differentiation = differentiation;
  }

  /** Throws if the body is undefined however near the point, or if there is too much to do. */
  static Estimate of(Interpreter interpreter, Program program, int differentiation) {
    return new FiniteDifferences(interpreter, program, differentiation).estimate();
  }

  private Estimate estimate() {
    Sample centre = new Sample(null);
    Type type = Values.typeOf(centre.derivative);
    if (centre.direction != null) {
      Slope slope = slope(centre, centre.direction);
      return new Estimate(
          Values.of(type, slope.values.stream().mapToDouble(v -> v).toArray()),
          slope.error,
          slope.guards,
          slope.nearbySlope);
    }
    if (centre.point.length > MOST_INPUTS) {
      throw Failure.limit("the point has over " + MOST_INPUTS + " reals");
    }
    double[] gradient = new double[centre.point.length];
    double error = 0;
    double nearbySlope = 0;
    double weight = Arrays.stream(centre.seed).map(Math::abs).sum();
    Guards guards = Guards.CLEAR;
    for (int j = 0; j < gradient.length; j++) {
      double[] axis = new double[gradient.length];
      axis[j] = 1;
      Slope column = slope(centre, axis);
      gradient[j] =
          IntStream.range(0, centre.seed.length)
              .mapToDouble(i -> centre.seed[i] * column.values.get(i))
              .sum();
      error = Math.max(error, column.error * weight);
      nearbySlope = Math.max(nearbySlope, column.nearbySlope * weight);
      guards = Collections.max(List.of(guards, column.guards));
    }
    if (!Double.isFinite(error) || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
      throw Failure.overflow("a difference");
    }
    return new Estimate(Values.of(type, gradient), error, guards, nearbySlope);
  }

  /**
   * Tries first steps on several scales, from long to short. Long steps round less, but they can
   * stride over a wave and look sure of themselves, so a shorter one that contradicts them wins.
   */
  private Slope slope(Sample centre, double[] direction) {
    double length = Math.max(Double.MIN_NORMAL, largest(direction));
    double scale =
        IntStream.range(0, direction.length)
            .filter(i -> direction[i] != 0)
            .mapToDouble(i -> Math.abs(centre.point[i]))
            .max()
            .orElse(1);
    return Stream.of(scale, 1.0, 1e-3)
        .filter(size -> size > 1e-12 * scale && size > 1e-200)
        .distinct()
        .sorted(Comparator.reverseOrder())
        .map(size -> slope(centre, direction, size / 16 / length))
        .reduce(FiniteDifferences::better)
        .orElseThrow();
  }

  private static Slope better(Slope coarse, Slope fine) {
    if ((coarse.guards == Guards.CROSSED) != (fine.guards == Guards.CROSSED)) {
      return fine.guards == Guards.CROSSED ? coarse : fine;
    }
    boolean contradicts =
        IntStream.range(0, fine.values.size())
            .anyMatch(i -> Math.abs(fine.values.get(i) - coarse.values.get(i)) > 100 * fine.error);
    return contradicts || fine.error < coarse.error ? fine : coarse;
  }

  private Slope slope(Sample centre, double[] direction, double firstStep) {
    double step = firstStep;
    for (int attempt = 0; attempt < MOST_SHORTENINGS; attempt++, step /= 4) {
      if (staysOnPath(centre, direction, step) && staysOnPath(centre, direction, -step)) {
        return extrapolate(centre, direction, step, attempt == 0 ? Guards.CLEAR : Guards.SHORTENED);
      }
    }
    // Across a guard, extrapolation does not help, and only short steps keep the error small.
    Slope across = extrapolate(centre, direction, firstStep / 4096, Guards.CROSSED);
    return new Slope(
        across.values, across.error, across.guards, steepestChord(centre, direction, firstStep));
  }

  /** The steeper of the two chords from the point, of those that end where the body is defined. */
  private double steepestChord(Sample centre, double[] direction, double step) {
    double steepest = 0;
    for (double signed : new double[] {step, -step}) {
      try {
        double[] there = moved(centre, direction, signed).result;
        steepest = Math.max(steepest, largest(combine(1 / step, there, -1 / step, centre.result)));
      } catch (Failure failure) {
        if (!failure.isAboutTheTerm()) {
          throw failure;
        }
      }
    }
    return steepest;
  }

  private boolean staysOnPath(Sample centre, double[] direction, double step) {
    try {
      return moved(centre, direction, step).path == centre.path;
    } catch (Failure failure) {
      if (!failure.isAboutTheTerm()) {
        throw failure;
      }
      return false;
    }
  }

  private Slope extrapolate(Sample centre, double[] direction, double firstStep, Guards guards) {
    Slope best = new Slope(List.of(), Double.POSITIVE_INFINITY, guards);
    List<double[]> coarser = List.of();
    double step = firstStep;
    for (int level = 0; level < LEVELS; level++, step /= SHRINK) {
      double[] above = moved(centre, direction, step).result;
      List<double[]> finer =
          new ArrayList<>(
              List.of(
                  combine(0.5 / step, above, -0.5 / step, moved(centre, direction, -step).result)));
      double rounding =
          (4 * FastMath.ulp(largest(above))
                  + largest(finer.get(0))
                      * FastMath.ulp(largest(centre.point))
                      / Math.max(Double.MIN_NORMAL, largest(direction)))
              / step;
      double factor = 1;
      for (double[] old : coarser) {
        factor *= SHRINK * SHRINK;
        double[] better =
            combine(factor / (factor - 1), finer.get(finer.size() - 1), -1 / (factor - 1), old);
        double error = largest(combine(1, better, -1, old)) + rounding;
        best =
            error < best.error
                ? new Slope(Arrays.stream(better).boxed().toList(), error, guards)
                : best;
        finer.add(better);
      }
      coarser = finer;
    }
    if (Double.isInfinite(best.error)) {
      throw Failure.overflow("a difference");
    }
    return best;
  }

  private Sample moved(Sample centre, double[] direction, double step) {
    return new Sample(combine(1, centre.point, step, direction));
  }

  private static double[] combine(double a, double[] u, double b, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> a * u[i] + b * v[i]).toArray();
  }

  private static double largest(double[] v) {
    return Arrays.stream(v).map(Math::abs).max().orElse(0);
  }
}
