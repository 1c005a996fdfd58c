package sdpl.analysis.explore;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/** The point of a derivative of a real function, as one of its reals moves along a range. */
public final class MovingPoint {
  private static final int MOST_REALS = 6;
  private static final int MOST_NARROWINGS = 4;

  /** A drag asks again at every frame, so a long run cannot be moved. */
  public static final long MOST_STEPS = 20_000;

  /** A plot gets the steps of so many runs like the first. */
  private static final long RUNS_TO_PLOT = 1_600;

  /** The point sticks to the edge of a region from this near, as a part of the range. */
  private static final double STICKS = 0.008;

  /**
   * What stays the same while one real moves: its curve, and the stretches of each region so far.
   */
  public record Track(
      int axis, Curve curve, Range range, Plot plot, Map<String, List<Range>> regions) {}

  private final Program program;
  private final Term.Rd rd;
  private final Interpreter interpreter;
  private final double[] point;

  private MovingPoint(Program program, Term.Rd rd, Value point, Interpreter interpreter) {
    this.program = program;
    this.rd = rd;
    this.interpreter = interpreter;
    this.point = Values.numbers(point).clone();
  }

  /** There is one if the program is the derivative of a real function of a few reals. */
  public static Optional<MovingPoint> of(Program program, Value point, Interpreter interpreter) {
    return program.term() instanceof Term.Rd rd
            && rd.kind == Term.Rd.Kind.REVERSE
            && rd.body.type == Type.REAL
            && rd.point.type.reals() > 0
            && rd.point.type.reals() <= MOST_REALS
        ? Optional.of(new MovingPoint(program, rd, point, interpreter))
        : Optional.empty();
  }

  /** The term that picks out each real of the point. */
  public List<Term> coordinates() {
    return Coordinates.of(rd);
  }

  public double[] numbers() {
    return point.clone();
  }

  /** The body of the derivative, as the user wrote it. */
  public Term body() {
    return ((Term.Rd) Sugar.restored(rd)).body;
  }

  /** The derivative at the point where it is now. */
  public Program derivative() {
    return withSeed(rd.seed);
  }

  public void moveTo(int axis, double x) {
    point[axis] = x;
  }

  /**
   * The curve along one real. There is none if a run is too long.
   *
   * @param wanted if it is empty or cannot be drawn, a range is chosen around the point
   */
  public Optional<Track> track(int axis, Range wanted, String label, String variable) {
    Budget run = interpreter.within(MOST_STEPS).newBudget();
    Totality totality = interpreter.settings().totality();
    if (Outcome.of(interpreter.watch(), () -> new FastMachine(derivative(), totality, run).run())
        .isUnknown()) {
      return Optional.empty();
    }
    Term.Var moving = new Term.Var(variable, Type.REAL, false);
    Curve curve =
        new Curve(
            label,
            moving,
            program.with(
                new Term.Let(rd.variable, filled(rd.point.type, reals(axis, moving)), rd.body)));
    Range range = wanted.isDrawable() ? wanted : window(curve, point[axis]);
    try {
      Plot plot =
          Plot.around(
              interpreter.within(RUNS_TO_PLOT * Math.max(400, run.spent())),
              curve,
              range,
              point[axis]);
      return Optional.of(new Track(axis, curve, range, plot, new HashMap<>()));
    } catch (Failure nothingToDraw) {
      return Optional.empty();
    }
  }

  /**
   * It narrows while the curve's far parts would dwarf what it does near the point, as those of x^x
   * do.
   */
  private Range window(Curve curve, double x) {
    double reach = Math.max(3, Range.simplestBetween(Math.abs(x) * 0.9, Math.abs(x) * 1.4));
    for (int i = 0; i < MOST_NARROWINGS && dwarfsTheMiddle(curve, x, reach); i++) {
      reach = Range.simplestBetween(reach / 3.5, reach / 2.5);
    }
    return around(x, reach);
  }

  private boolean dwarfsTheMiddle(Curve curve, double x, double reach) {
    double near = rise(curve, x, reach / 3);
    return near > 1 && rise(curve, x, reach) >= 30 * near;
  }

  /** How far the curve moves, between a point and its neighbours at some distance. */
  private double rise(Curve curve, double x, double distance) {
    List<Outcome> outcomes =
        Stream.of(x - distance, x, x + distance).map(at -> outcome(curve.at(at))).toList();
    if (outcomes.stream()
        .map(Outcome::failure)
        .anyMatch(failure -> failure != null && failure.kind() == Failure.Kind.OVERFLOW)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] heights =
        outcomes.stream()
            .map(Outcome::value)
            .filter(Objects::nonNull)
            .mapToDouble(value -> Values.numbers(value)[0])
            .sorted()
            .toArray();
    return heights.length == 0 ? 0 : heights[heights.length - 1] - heights[0];
  }

  private static Range around(double x, double reach) {
    double middle = Range.simplestBetween(x - reach / 5, x + reach / 5);
    return new Range(middle - reach, middle + reach);
  }

  /** Moves the point onto the nearest edge of a region, if it is very near one. */
  public void stick(Track track) {
    double x = point[track.axis];
    Range range = track.range;
    point[track.axis] =
        Stream.concat(
                stretches(track).stream(), track.regions.values().stream().flatMap(List::stream))
            .flatMap(stretch -> Stream.of(stretch.low(), stretch.high()))
            .filter(
                edge ->
                    Math.abs(edge - x) < STICKS * range.length()
                        && edge > range.low()
                        && edge < range.high())
            .min(Comparator.comparingDouble(edge -> Math.abs(edge - x)))
            .orElse(x);
  }

  /** The value of the function at the point. */
  public Outcome height(Track track) {
    return outcome(track.curve.at(point[track.axis]));
  }

  public Outcome gradient() {
    return outcome(withSeed(Term.Constant.of(1)));
  }

  /** The formula at the point, for its region: where the same trace holds. */
  public Optional<Formula> formula() {
    try {
      return Optional.of(
          Formula.of(
              interpreter.within(MOST_STEPS).fastMachine(derivative()),
              0,
              2_000,
              Formula.Style.AS_COMPUTED));
    } catch (Failure undefinedOrTooLong) {
      return Optional.empty();
    }
  }

  /** The parts of the track that are in the point's own region. */
  public List<Range> stretches(Track track) {
    Formula formula = formula().orElse(null);
    if (formula == null) {
      return List.of();
    }
    double here = point[track.axis];
    String key = formula.region().stream().map(Printer.PLAIN::print).collect(joining(" and "));
    List<Range> known = track.regions.get(key);
    if (known != null && known.stream().anyMatch(stretch -> stretch.contains(here))) {
      return known;
    }
    List<Range> found = Stretches.where(x -> isInRegion(formula, track.axis, x), track.range, here);
    track.regions.put(key, found);
    return found;
  }

  private boolean isInRegion(Formula formula, int axis, double x) {
    List<Term.Var> variables = Coordinates.variables(rd);
    Iterator<Term> reals = reals(axis, Term.Constant.of(x));
    Lets lets = new Lets();
    for (int i = 0; i < variables.size(); i++) {
      lets.add(
          variables.get(i).renamed(formula.variables().get(i)),
          filled(variables.get(i).type, reals));
    }
    return Value.Real.ONE.equals(
        outcome(new Program(lets.around(formula.indicator()), Env.empty())).value());
  }

  private Program withSeed(Term seed) {
    Term here = new Term.Constant(Values.of(rd.point.type, point.clone()), rd.point.type, null);
    return program.with(rd.withParts(List.of(here, seed, rd.body)));
  }

  /** The reals of the point, with something else for one of them. */
  private Iterator<Term> reals(int axis, Term moving) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> i == axis ? moving : Term.Constant.of(point[i]))
        .toList()
        .iterator();
  }

  private static Term filled(Type type, Iterator<Term> reals) {
    if (type instanceof Type.Product product) {
      return new Term.Pair(filled(product.left(), reals), filled(product.right(), reals));
    }
    return type == Type.REAL ? reals.next() : Term.Constant.UNIT;
  }

  private Outcome outcome(Program term) {
    return Outcome.of(
        interpreter.watch(), () -> interpreter.within(MOST_STEPS).fastMachine(term).run());
  }
}
