package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import sdpl.analysis.flat.Line;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * The textbook's table of forward mode: each line of C, with its value and its tangents. A tangent
 * is how fast a value changes as the point moves in one direction.
 *
 * @param directions the name of each column. Under {@code fd} there is one, and it has no name.
 */
public record Tangents(List<String> directions, List<Entry> entries) {
  /**
   * The derivative that the last row gives: under {@code fd} its tangent, and otherwise each
   * tangent times the seed.
   */
  public Value derivative(Pass outermost) {
    List<Value> last = entries.get(entries.size() - 1).tangents;
    if (isDirected()) {
      return last.get(0);
    }
    double[] seed = Values.numbers(requireNonNull(outermost.values.of(outermost.adjoints().seed)));
    return Values.of(
        outermost.variable.type,
        last.stream()
            .map(Values::numbers)
            .mapToDouble(
                tangent ->
                    IntStream.range(0, seed.length).mapToDouble(i -> seed[i] * tangent[i]).sum())
            .map(sum -> Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, sum)))
            .toArray());
  }

  private static final int MOST_TANGENTS = 2_000_000;

  /** An input or a line, with a tangent for each direction. */
  public record Entry(Row row, List<Value> tangents) {}

  public boolean isDirected() {
    return directions.equals(List.of(""));
  }

  /** For an outermost pass that has its R(C). */
  public static Tangents of(Pass outermost) {
    if (outermost.isForward()) {
      Pass written = outermost.inner().get(outermost.inner().size() - 1);
      return of(
          written,
          List.of(""),
          List.of(requireNonNull(outermost.values.of(outermost.adjoints().seed))));
    }
    double reals = (double) outermost.variable.type.reals();
    if (reals * (outermost.length() + reals) > MOST_TANGENTS) {
      throw Failure.limit("a table may have at most " + Limits.count(MOST_TANGENTS, "tangent"))
          .note("Take one direction with fd.");
    }
    List<String> names =
        Terms.variables(outermost.binder().bound()).stream()
            .flatMap(input -> Coordinates.of(input).stream())
            .map(Printer.PLAIN::print)
            .toList();
    List<Value> directions = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      double[] unit = new double[names.size()];
      unit[i] = 1;
      directions.add(Values.of(outermost.variable.type, unit));
    }
    return of(outermost, names, directions);
  }

  private static Tangents of(Pass pass, List<String> names, List<Value> directions) {
    List<Line> lines = pass.all().stream().filter(line -> !line.isGuard()).toList();
    List<Function<Term, Value>> sweeps =
        directions.stream().map(direction -> sweep(pass, lines, direction)).toList();
    BiFunction<Row, Line, Entry> entry =
        (row, line) ->
            new Entry(row, sweeps.stream().map(sweep -> sweep.apply(line.pattern)).toList());
    List<Entry> entries = new ArrayList<>();
    Iterator<Line> inputs = pass.inputs.iterator();
    pass.inputs().forEach(row -> entries.add(entry.apply(row, inputs.next())));
    lines.forEach(line -> entries.add(entry.apply(pass.row(line), line)));
    return new Tangents(names, entries);
  }

  /** Sends one direction forward through the lines, and gives the tangent of any atom. */
  private static Function<Term, Value> sweep(Pass pass, List<Line> lines, Value direction) {
    Map<Term.Var, Value> tangents = new HashMap<>();
    Function<Term, Value> tangentOf =
        linear ->
            pass.values.evaluate(
                Terms.rewrite(
                    linear,
                    part -> part instanceof Term.Constant ? Abbreviations.zero(part.type) : part),
                variable ->
                    tangents.computeIfAbsent(variable, constant -> Values.zero(constant.type)));
    Valuation.assign(pass.variable, direction, tangents::put);
    for (Line line : lines) {
      Value tangent =
          line.bound instanceof Term.Op op
              ? through(op, tangentOf.apply(op.argument), pass.values)
              : tangentOf.apply(line.bound);
      Valuation.assign(line.pattern, tangent, tangents::put);
    }
    return tangentOf;
  }

  /** The tangent of an operation is the reverse of its reverse, as for {@code fd}. */
  private static Value through(Term.Op op, Value moved, Valuation values) {
    Value zero = Values.zero(op.type);
    if (Arrays.stream(Values.numbers(moved)).allMatch(component -> component == 0)) {
      return zero;
    }
    Value point = requireNonNull(values.of(op.argument));
    Type both = Type.product(op.argument.type, op.type);
    return values.arithmetic.reverse(
        seed ->
            PrimitiveTable.apply(
                values.arithmetic, op.symbol.reverse(), both, new Value.Pair(point, seed)),
        zero,
        moved);
  }
}
