package sdpl.analysis.explore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import sdpl.analysis.explore.Plot.Dot;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Elaborator;
import sdpl.language.typing.Scope;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Code;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;

/** A function of two reals, drawn as its contours by the method of marching squares. */
public final class Surface {
  private static final int CELLS = 64;
  private static final int LEVELS = 10;
  private static final int MOST_HALVINGS = 12;
  private static final Type PAIR = Type.power(Type.REAL, 2);

  private final Interpreter interpreter;
  private final String label;
  private final List<String> axes;
  private final Code code;
  private int unfinished;

  private Surface(Interpreter interpreter, Syntax.Parsed<Expr> input) {
    this.interpreter =
        interpreter.within(Math.max(1, interpreter.settings().steps() / (2 * CELLS * CELLS)));
    this.label = input.tree().span().text().replaceAll("\\s+", " ");
    Elaborator elaborator = interpreter.elaborator(input);
    boolean isFunction = Curve.namesAFunction(input.tree(), interpreter.definitions());
    this.axes =
        isFunction
            ? parametersOf((Expr.Name) input.tree(), interpreter)
            : variables(elaborator.freeVariables(input.tree()));
    Term.Var x = new Term.Var(axes.get(0), Type.REAL, false);
    Term.Var y = new Term.Var(axes.get(1), Type.REAL, false);
    Term body =
        elaborator.input(
            isFunction ? Curve.applied((Expr.Name) input.tree(), axes) : input.tree(),
            Scope.EMPTY.with(x.name, x).with(y.name, y));
    if (body.type != Type.REAL) {
      throw Failure.error(input.tree().span(), "contours need a real, and this is a " + body.type);
    }
    Term.Var point = new Term.Var("", PAIR, true);
    this.code =
        Code.of(
            new Program(
                new Term.Let(
                    x,
                    Term.Projection.fst(point),
                    new Term.Let(y, Term.Projection.snd(point), body)),
                interpreter.definitions().functions()),
            point);
  }

  /** Whether a term is plainly a function of two reals. */
  public static boolean standsIn(Syntax.Parsed<Expr> input, Interpreter interpreter) {
    Closure function =
        input.tree() instanceof Expr.Name name
            ? interpreter.definitions().function(name.name())
            : null;
    return function == null
        ? Set.copyOf(interpreter.elaborator(input).freeVariables(input.tree()))
            .equals(Set.of("x", "y"))
        : function.signature.parameter().type.equals(PAIR);
  }

  public static Plot plot(
      Interpreter interpreter,
      Syntax.Parsed<Expr> input,
      Range x,
      Range y,
      List<ScatterPoints> points) {
    return new Surface(interpreter, input).plot(x, y, points);
  }

  private static List<String> parametersOf(Expr.Name name, Interpreter interpreter) {
    Closure function = interpreter.definitions().function(name.name());
    List<Pattern.Name> names = function == null ? List.of() : function.signature.written().names();
    if (names.size() == 2) {
      return names.stream().map(Pattern.Name::name).toList();
    }
    return names.size() == 1
        ? List.of(names.get(0).name() + "[0]", names.get(0).name() + "[1]")
        : List.of("x", "y");
  }

  private static List<String> variables(List<String> free) {
    return free.size() == 2 ? free.stream().sorted().toList() : List.of("x", "y");
  }

  private Plot plot(Range x, Range y, List<ScatterPoints> points) {
    double[][] heights = new double[CELLS + 1][CELLS + 1];
    BiFunction<Integer, Integer, Dot> corner =
        (i, j) -> new Dot(x.at((double) i / CELLS), y.at((double) j / CELLS));
    for (int i = 0; i <= CELLS; i++) {
      for (int j = 0; j <= CELLS; j++) {
        Dot dot = corner.apply(i, j);
        heights[i][j] = at(dot);
        // A line of the grid often lies on a kink, as that of abs at 0.
        heights[i][j] =
            Double.isNaN(heights[i][j]) && unfinished == 0
                ? at(new Dot(dot.x() + 1e-9 * x.length(), dot.y() + 3e-9 * y.length()))
                : heights[i][j];
      }
    }
    double[] sorted =
        Arrays.stream(heights)
            .flatMapToDouble(Arrays::stream)
            .filter(height -> !Double.isNaN(height))
            .sorted()
            .toArray();
    if (sorted.length == 0) {
      throw Plot.nothingToDraw(unfinished > 0);
    }
    List<Plot.Drawn> contours = new ArrayList<>();
    for (double level : levels(sorted)) {
      List<List<Dot>> pieces = new ArrayList<>();
      for (int i = 0; i < CELLS; i++) {
        for (int j = 0; j < CELLS; j++) {
          double[] around = {
            heights[i][j], heights[i + 1][j], heights[i + 1][j + 1], heights[i][j + 1]
          };
          if (Arrays.stream(around).anyMatch(h -> h > level)
              && Arrays.stream(around).noneMatch(Double::isNaN)) {
            cross(
                List.of(
                    corner.apply(i, j),
                    corner.apply(i + 1, j),
                    corner.apply(i + 1, j + 1),
                    corner.apply(i, j + 1)),
                around,
                level,
                pieces);
          }
        }
      }
      if (!pieces.isEmpty()) {
        contours.add(new Plot.Drawn(Numbers.brief(level), pieces, List.of()));
      }
    }
    return new Plot(
        contours,
        axes.get(0),
        x,
        y,
        unfinished,
        false,
        points,
        new Plot.Relief(label, axes.get(1)));
  }

  /** Round numbers, closer together towards the lowest ground, where descent ends. */
  private static List<Double> levels(double[] sorted) {
    DoubleUnaryOperator height =
        rank -> sorted[(int) ((sorted.length - 1) * (rank / (LEVELS + 1)) * (rank / (LEVELS + 1)))];
    return IntStream.rangeClosed(1, LEVELS)
        .mapToObj(
            k ->
                Range.simplestBetween(
                    height.applyAsDouble(k - 0.25), height.applyAsDouble(k + 0.25)))
        .distinct()
        .toList();
  }

  /**
   * Adds the pieces of a contour in one cell. At a saddle there are two, and the centre says how
   * they run.
   */
  private void cross(List<Dot> corners, double[] heights, double level, List<List<Dot>> pieces) {
    List<Dot> crossings = new ArrayList<>();
    for (int k = 0; k < 4; k++) {
      int next = (k + 1) % 4;
      if (heights[k] > level != heights[next] > level) {
        Optional<Dot> crossing =
            crossing(corners.get(k), heights[k], corners.get(next), heights[next], level);
        if (crossing.isEmpty()) {
          return;
        }
        crossings.add(crossing.get());
      }
    }
    if (crossings.size() == 4
        && at(between(corners.get(0), corners.get(2), 0.5)) > level != heights[0] > level) {
      Collections.rotate(crossings, 1);
    }
    for (int k = 0; k < crossings.size(); k += 2) {
      pieces.add(List.copyOf(crossings.subList(k, k + 2)));
    }
  }

  /** Where the function takes the level, if it does. At a jump or a pole it only passes it by. */
  private Optional<Dot> crossing(Dot start, double atStart, Dot end, double atEnd, double level) {
    Dot from = start;
    Dot to = end;
    double a = atStart;
    double b = atEnd;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      Dot middle = between(from, to, 0.5);
      double height = at(middle);
      if (Double.isNaN(height)) {
        return Optional.empty();
      }
      boolean isStraight = Math.abs(height - (a / 2 + b / 2)) < 0.1 * Math.abs(b - a);
      if (height > level == a > level) {
        from = middle;
        a = height;
      } else {
        to = middle;
        b = height;
      }
      if (isStraight) {
        return Optional.of(between(from, to, (level - a) / (b - a)));
      }
    }
    return Optional.empty();
  }

  private static Dot between(Dot from, Dot to, double fraction) {
    return new Dot(
        new Range(from.x(), to.x()).at(fraction), new Range(from.y(), to.y()).at(fraction));
  }

  /** NaN where there is no value. */
  private double at(Dot dot) {
    interpreter.watch().check();
    Outcome outcome =
        Outcome.of(
            interpreter.watch(),
            () ->
                new FastMachine(code, interpreter.settings().totality(), interpreter.newBudget())
                    .runOn(Values.of(PAIR, new double[] {dot.x(), dot.y()})));
    unfinished += outcome.isUnknown() ? 1 : 0;
    return outcome.value() instanceof Value.Real real ? real.number() : Double.NaN;
  }
}
