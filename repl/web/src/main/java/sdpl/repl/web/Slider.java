package sdpl.repl.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.Curve;
import sdpl.analysis.explore.Plot;
import sdpl.analysis.explore.Range;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.FastMachine;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.exploring.PlotSvg;
import sdpl.repl.report.Failures;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.Report;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/** The point of a derivative, as one of its reals moves along a plot of the body. */
final class Slider {
  private static final int MOST_REALS = 6;

  /** A drag asks again at every frame, so a long run gets no slider. */
  private static final long MOST_STEPS = 20_000;

  /** A plot gets the steps of so many runs like the first. */
  private static final long RUNS_TO_PLOT = 1_600;

  /** The pointer sticks to the edge of a region from this near, as a part of the range. */
  private static final double STICKS = 0.008;

  private final ExplainReport first;
  private final Term.Rd rd;
  private final Interpreter interpreter;
  private final List<Term> coordinates;
  private final double[] point;

  /** What is drawn while one real moves. */
  private record Track(
      int axis, Curve curve, Range range, PlotSvg picture, Map<String, List<Range>> regions) {}

  private @Nullable Track track;

  private Slider(ExplainReport first, Term.Rd rd, Value point, Interpreter interpreter) {
    this.first = first;
    this.rd = rd;
    this.interpreter = interpreter;
    this.coordinates = Coordinates.of(rd);
    this.point = Values.numbers(point).clone();
  }

  /** There is one for the derivative of a real function of a few reals. */
  static Optional<Slider> of(ExplainReport report, Interpreter interpreter) {
    return report.program().term() instanceof Term.Rd rd
            && report.pass() != null
            && report.endsWithPass()
            && rd.kind == Term.Rd.Kind.REVERSE
            && rd.body.type == Type.REAL
            && rd.point.type.reals() > 0
            && rd.point.type.reals() <= MOST_REALS
        ? Optional.of(new Slider(report, rd, requireNonNull(report.pass()).point(), interpreter))
        : Optional.empty();
  }

  /**
   * Lays a track for one real, around a value of it or else where it is. Adds no fields if a run is
   * too long.
   */
  void describeTrack(int axis, double around, double pixels, Json json) {
    point[axis] = Double.isFinite(around) ? around : point[axis];
    Budget run = interpreter.within(MOST_STEPS).newBudget();
    if (Outcome.of(
            interpreter.watch(),
            () -> new FastMachine(at(rd.seed), interpreter.settings().totality(), run).run())
        .isUnknown()) {
      return;
    }
    Term.Var moving = new Term.Var(first.printer().print(coordinates.get(axis)), Type.REAL, false);
    Curve curve =
        new Curve(
            label(),
            moving,
            first.program().with(new Term.Let(rd.variable, pointWith(axis, moving), rd.body)));
    double reach =
        Math.max(
            3, Range.simplestBetween(Math.abs(point[axis]) * 0.9, Math.abs(point[axis]) * 1.4));
    double middle = Range.simplestBetween(point[axis] - reach / 5, point[axis] + reach / 5);
    Range range = new Range(middle - reach, middle + reach);
    Plot plot;
    try {
      plot =
          Plot.around(
              interpreter.within(RUNS_TO_PLOT * Math.max(400, run.spent())),
              curve,
              range,
              point[axis]);
    } catch (Failure nothingToDraw) {
      return;
    }
    track = new Track(axis, curve, range, PlotSvg.of(plot, pixels), new HashMap<>());
    json.field("plot", track.picture.finish())
        .field("low", range.low())
        .field("high", range.high())
        .field("step", Numbers.parse("1e" + (int) Math.floor(FastMath.log10(reach / 100))))
        .field("x", point[axis])
        .strings("axes", coordinates.stream().map(first.printer()::print).toList());
  }

  /** Moves the point, and tells the story there. */
  Report move(double x, boolean sticks, Json json) {
    Track along = requireNonNull(track);
    point[along.axis] = x;
    List<Range> stretches = stretches(along, region());
    if (sticks) {
      point[along.axis] =
          Stream.concat(stretches.stream(), along.regions.values().stream().flatMap(List::stream))
              .flatMap(stretch -> Stream.of(stretch.low(), stretch.high()))
              .filter(
                  edge ->
                      Math.abs(edge - x) < STICKS * along.range.length()
                          && edge > along.range.low()
                          && edge < along.range.high())
              .min(Comparator.comparingDouble(edge -> Math.abs(edge - x)))
              .orElse(x);
    }
    double here = point[along.axis];
    Optional<Formula> region = region();
    Outcome height = outcome(along.curve.at(here));
    Outcome gradient = outcome(at(Term.Constant.of(1)));
    String overlay = along.picture.marking(stretches(along, region), here);
    Report story = story();
    boolean isInDoubt = story instanceof ExplainReport told && !told.warnings().isEmpty();
    String reading;
    if (gradient.value() != null && height.value() != null) {
      double slope = Values.numbers(gradient.value())[along.axis];
      overlay +=
          along.picture.tangent(new Plot.Dot(here, Values.numbers(height.value())[0]), slope);
      reading =
          (isInDoubt
                  ? Html.text(
                      "p.warning",
                      "The slope comes out as "
                          + Numbers.rounded(slope, 6)
                          + ", but see the warning.")
                  : Html.text("p.result", "The slope is " + Numbers.rounded(slope, 6) + "."))
              + region
                  .map(
                      formula ->
                          Html.text("p.holds", "This trace holds " + abridged(formula) + "."))
                  .orElse("");
    } else {
      Failure failure =
          requireNonNull(gradient.value() == null ? gradient.failure() : height.failure());
      reading =
          Html.element(
              "p",
              Html.styled(failure.kind().status + ": ", Style.ERROR)
                  + Glyphs.markup(failure.message()));
    }
    json.field("x", here).field("overlay", overlay).field("reading", reading);
    return story;
  }

  private Report story() {
    try {
      return ExplainReport.of(
          interpreter.within(50 * MOST_STEPS), at(rd.seed), subject(), first.printer());
    } catch (Failure failure) {
      return Failures.report(failure);
    }
  }

  private String abridged(Formula formula) {
    return formula.region().stream().mapToLong(each -> each.size).sum() > 40
        ? "in the shaded region"
        : RegionText.inline(formula.region(), formula.printer(interpreter.definitions()));
  }

  /** For f''(2), that is f''. */
  private Optional<String> function() {
    String written = first.subject();
    return written.matches("[^\\s(]+'\\([^()]*\\)")
        ? Optional.of(written.substring(0, written.indexOf('(')))
        : Optional.empty();
  }

  private String subject() {
    return function()
        .map(
            name ->
                Arrays.stream(point)
                    .mapToObj(Numbers::exact)
                    .collect(joining(", ", name + "(", ")")))
        .orElse("the result");
  }

  private String label() {

    return function()
        .map(name -> name.substring(0, name.length() - 1))
        .orElseGet(() -> new Elision(first.printer()).fit(((Term.Rd) Sugar.restored(rd)).body, 40));
  }

  private Program at(Term seed) {
    return first
        .program()
        .with(
            rd.withParts(
                List.of(
                    new Term.Constant(Values.of(rd.point.type, point.clone()), rd.point.type, null),
                    seed,
                    rd.body)));
  }

  /** The point as a term, with something else for one of its reals. */
  private Term pointWith(int axis, Term moving) {
    return filled(
        rd.point.type,
        IntStream.range(0, point.length)
            .mapToObj(i -> i == axis ? moving : Term.Constant.of(point[i]))
            .toList()
            .iterator());
  }

  private static Term filled(Type type, Iterator<Term> reals) {
    return type instanceof Type.Product product
        ? new Term.Pair(filled(product.left(), reals), filled(product.right(), reals))
        : type == Type.REAL ? reals.next() : Term.Constant.UNIT;
  }

  private Outcome outcome(Program program) {
    return Outcome.of(
        interpreter.watch(), () -> interpreter.within(MOST_STEPS).fastMachine(program).run());
  }

  private Optional<Formula> region() {
    try {
      return Optional.of(
          Formula.of(
              interpreter.within(MOST_STEPS).fastMachine(at(rd.seed)),
              0,
              2_000,
              Formula.Style.AS_COMPUTED));
    } catch (Failure undefinedOrTooLong) {
      return Optional.empty();
    }
  }

  private List<Range> stretches(Track along, Optional<Formula> region) {
    if (region.isEmpty()) {
      return List.of();
    }
    Formula formula = region.get();
    double here = point[along.axis];
    String key = RegionText.inline(formula.region(), Printer.PLAIN);
    List<Range> known = along.regions.get(key);
    if (known != null && known.stream().anyMatch(stretch -> stretch.contains(here))) {
      return known;
    }
    Term test = Term.Constant.of(1);
    for (int i = formula.region().size() - 1; i >= 0; i--) {
      test = new Term.If(formula.region().get(i), test, Term.Constant.of(0));
    }
    Term holds = test;
    List<Term.Var> variables = Coordinates.variables(rd);
    List<Range> found =
        Stretches.where(
            x -> {
              Iterator<Term> reals =
                  IntStream.range(0, point.length)
                      .<Term>mapToObj(i -> Term.Constant.of(i == along.axis ? x : point[i]))
                      .toList()
                      .iterator();
              Lets lets = new Lets();
              for (int i = 0; i < variables.size(); i++) {
                lets.add(
                    variables.get(i).renamed(formula.variables().get(i)),
                    filled(variables.get(i).type, reals));
              }
              Value value = outcome(new Program(lets.around(holds), Env.empty())).value();
              return value != null && Values.numbers(value)[0] == 1;
            },
            along.range,
            here);
    along.regions.put(key, found);
    return found;
  }
}
