package sdpl.analysis.explore;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;

/**
 * Single points for a picture.
 *
 * @param isPath whether they are to be joined up, in order
 */
public record ScatterPoints(String label, List<Plot.Dot> dots, boolean isPath) {
  /** Whether a term is {@code points(…)}, and no function of the user's has that name. */
  public static boolean standsIn(Expr term, Interpreter interpreter) {
    return term instanceof Expr.Call call
        && call.seed() == null
        && call.function().name().equals("points")
        && !interpreter.definitions().isFunction("points");
  }

  /** From a vector against its index, from two vectors, or from a vector of pairs. */
  public static ScatterPoints of(Interpreter interpreter, Syntax.Parsed<Expr> input) {
    List<Expr> written = ((Expr.Call) input.tree()).arguments().parts();
    List<Value> values =
        written.stream()
            .limit(3)
            .map(part -> interpreter.evaluate(interpreter.program(input.with(part))).value())
            .toList();
    List<Type> types = values.stream().map(Values::typeOf).toList();
    int count = types.isEmpty() ? 0 : types.get(0).length().orElse(0);
    boolean isPath =
        count > 0 && types.size() == 1 && types.get(0).element().equals(Type.power(Type.REAL, 2));
    if (!isPath
        && (count == 0
            || types.size() > 2
            || !types.stream().allMatch(Type.power(Type.REAL, count)::equals))) {
      throw Failure.error(
              input.tree().span(),
              "points takes a vector, two vectors of one length, or a vector of pairs")
          .note(
              "It is given "
                  + (types.isEmpty()
                      ? "nothing"
                      : types.stream().map(type -> "a " + type).collect(joining(" and ")))
                  + ".");
    }
    double[] first = Values.numbers(values.get(0));
    double[] last = Values.numbers(values.get(values.size() - 1));
    return new ScatterPoints(
        input.tree().span().text().replaceAll("\\s+", " "),
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    isPath
                        ? new Plot.Dot(first[2 * i], first[2 * i + 1])
                        : new Plot.Dot(values.size() == 1 ? i : first[i], last[i]))
            .toList(),
        isPath);
  }

  /** A range that holds one coordinate of them all, with a margin of this part of its length. */
  public static Range extent(
      List<ScatterPoints> all, ToDoubleFunction<Plot.Dot> coordinate, double margin) {
    double[] sorted =
        all.stream()
            .flatMap(points -> points.dots.stream())
            .mapToDouble(coordinate)
            .sorted()
            .toArray();
    Range tight = new Range(sorted[0], sorted[sorted.length - 1]);
    double room =
        tight.isDrawable() ? margin * tight.length() : Math.max(1, Math.abs(tight.low()) / 10);
    Range range = new Range(tight.low() - room, tight.high() + room);
    if (!range.isDrawable()) {
      throw Failure.error("these points are too far apart to draw");
    }
    return range;
  }
}
