package sdpl.tidy;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.failure.Failure;
import sdpl.limit.Limits;
import sdpl.primitive.Arithmetic;
import sdpl.primitive.Primitives;
import sdpl.print.Printer;
import sdpl.syntax.Coordinates;
import sdpl.syntax.Names;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Env;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * The textbook table of forward mode: each line of a trace, with its value and its tangents.
 *
 * @param directions the name of each column. Under {@code fd} there is one, and it has no name.
 */
public record Tangents(List<String> directions, List<Line> lines) {
  private static final int MOST_ENTRIES = 2_000_000;

  /** One line, with a tangent for each direction. */
  public record Line(Term.Var variable, Term term, Value value, List<Value> tangents) {}

  public boolean isDirected() {
    return directions.equals(List.of(""));
  }

  /** For an outermost pass that has finished. */
  public static Tangents of(TidyRun run, Pass outermost) {
    Nodes nodes = run.nodes();
    Pass pass = outermost.isForward() ? outermost.inner.get(outermost.inner.size() - 1) : outermost;
    Listing listing = run.traceAlone(pass);
    List<Term> coordinates =
        listing.inputs.stream()
            .flatMap(input -> Coordinates.of(requireNonNull(input.variable())).stream())
            .toList();
    if (!outermost.isForward()
        && (double) coordinates.size() * (pass.sweepStart - pass.start + coordinates.size())
            > MOST_ENTRIES) {
      throw Failure.limit("a table may have at most " + Limits.count(MOST_ENTRIES, "tangent"))
          .note("Take one direction with fd.");
    }
    List<Value> directions =
        outermost.isForward()
            ? List.of(nodes.valueOf(outermost.seed))
            : IntStream.range(0, coordinates.size())
                .mapToObj(
                    i ->
                        Values.of(
                            pass.rd.type,
                            IntStream.range(0, coordinates.size())
                                .mapToDouble(j -> i == j ? 1 : 0)
                                .toArray()))
                .toList();
    List<Function<Term, Value>> tangents =
        directions.stream().map(direction -> push(nodes, pass, direction)).toList();
    List<Line> lines = new ArrayList<>();
    for (Row row : Stream.concat(listing.inputs.stream(), listing.forward.stream()).toList()) {
      Term of =
          row.variable() == null
              ? requireNonNull(pass.result)
              : requireNonNull(listing.nodeOf.get(row.variable())).variable;
      boolean repeatsTheLast =
          row.variable() == null
              && !lines.isEmpty()
              && row.term() == lines.get(lines.size() - 1).variable;
      if (!repeatsTheLast) {
        lines.add(
            new Line(
                row.variable() == null
                    ? new Term.Var(
                        new Names(
                                lines.stream()
                                    .map(line -> line.variable.name)
                                    .collect(Collectors.toSet()))
                            .like("out"),
                        of.type,
                        true)
                    : row.variable(),
                row.term(),
                requireNonNull(row.value()),
                tangents.stream().map(tangent -> tangent.apply(of)).toList()));
      }
    }
    return new Tangents(
        outermost.isForward()
            ? List.of("")
            : coordinates.stream().map(Printer.PLAIN::print).toList(),
        lines);
  }

  /**
   * Sends one direction forward through the nodes, and gives the tangent of any value made of them.
   */
  private static Function<Term, Value> push(Nodes nodes, Pass pass, Value direction) {
    Map<Node, Value> tangents = new HashMap<>();
    Function<Term, Value> tangentOf =
        value ->
            Terms.substitute(
                Terms.rewrite(
                    value,
                    part ->
                        part instanceof Term.Pair
                            ? part
                            : new Term.Constant(
                                tangents.getOrDefault(nodes.of(part), Values.zero(part.type)),
                                part.type,
                                null)),
                Env.empty());
    Iterator<Value.Real> components = Values.reals(direction).iterator();
    nodes
        .usedBy(pass.variable)
        .forEach(
            input ->
                tangents.put(
                    input, Values.map(requireNonNull(input.value), zero -> components.next())));
    for (int i = pass.start; i < pass.sweepStart; i++) {
      Node node = nodes.get(i);
      if (node.kind != Node.Kind.GUARD && node.value != null && !tangents.containsKey(node)) {
        tangents.put(node, tangent(nodes, node, tangentOf));
      }
    }
    return tangentOf;
  }

  /**
   * Sums and elements are linear. For an operation it is the reverse of the reverse, as for {@code
   * fd}.
   */
  private static Value tangent(Nodes nodes, Node node, Function<Term, Value> tangentOf) {
    if (!(node.bound instanceof Term.Op op)) {
      return nodes.evaluate(node.bound, tangentOf);
    }
    Arithmetic arithmetic = nodes.arithmetic();
    Value zero = Values.zero(op.type);
    Value moved = tangentOf.apply(op.argument);
    if (Arrays.stream(Values.numbers(moved)).allMatch(component -> component == 0)) {
      return zero;
    }
    Value point = nodes.valueOf(op.argument);
    return arithmetic.reverse(
        seed ->
            Primitives.apply(
                arithmetic,
                op.symbol.reverse(),
                Type.product(op.argument.type, op.type),
                new Value.Pair(point, seed)),
        zero,
        moved);
  }
}
