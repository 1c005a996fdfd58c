package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Block;
import sdpl.analysis.flat.Line;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * One use of S-Rd, as flat lines: its inputs, its trace C, and the sweep back that is R(C). The
 * trace of a term with no derivative around it is a pass with no sweep. {@link Lister} fills it in.
 */
public final class Pass {
  final Valuation values;
  final Naming naming;
  final TraceBuilder builder;

  /** The variables of the derivative, as a tuple in the shape of its binder. */
  final Term variable;

  /** For each of those, the line that copies its part of the point. */
  final List<Line> inputs = new ArrayList<>();

  /** For a line that came out of an inner sweep, the operation that it reverses. */
  final Map<Line, Span> places = new HashMap<>();

  private final Term.@Nullable Rd redex;
  private final List<Pass> inner = new ArrayList<>();
  private final Map<Term.Var, Term.Var> adjointNames = new HashMap<>();

  /** Which of the inner passes of its outermost one it is, as they finish. The outermost has 0. */
  private int number;

  /** The atom that C ends with, and all of C with a last line that names it. */
  private @Nullable Term result;

  private @Nullable Block trace;
  private @Nullable Adjoints adjoints;
  private @Nullable ShortReverse shortReverse;
  private @Nullable Exported exported;

  /** What an inner pass adds to the trace around it, and the atom there that is its derivative. */
  record Exported(List<Line> lines, Term derivative) {}

  /**
   * The pattern has the names to wish for, and the point is an atom of the pass around this one.
   */
  Pass(
      Term.@Nullable Rd redex,
      Term pattern,
      Term point,
      Valuation values,
      Naming naming,
      boolean keepsConstants) {
    this.redex = redex;
    this.values = values;
    this.naming = naming;
    this.builder = new TraceBuilder(values, null, keepsConstants);
    this.variable = builder.freshLike(pattern);
    Iterator<Term.Var> wishes = Terms.variables(pattern).iterator();
    Map<Term.Var, Term> parts = PatternMatching.parts(variable, point);
    for (Term.Var input : Terms.variables(variable)) {
      inputs.add(new Line(input, requireNonNull(parts.get(input)), List.of(), false));
      values.record(inputs.get(inputs.size() - 1));
      naming.wish(input, wishes.next().name);
    }
    naming.expect(variable);
  }

  /** The derivative that it is of, if any. */
  public Optional<Term.Rd> redex() {
    return Optional.ofNullable(redex);
  }

  /** Whether this is the outer half of an {@code fd}, whose seed is the direction. */
  public boolean isForward() {
    return redex != null && redex.kind == Term.Rd.Kind.FORWARD;
  }

  /** The passes that were made while this one was being traced. */
  public List<Pass> inner() {
    return Collections.unmodifiableList(inner);
  }

  /** Whether C is whole, and has a value. */
  public boolean isTraced() {
    return trace != null
        && trace.lines().stream().allMatch(line -> values.of(line.pattern) != null);
  }

  /** Whether R(C) is there too. */
  public boolean isReversed() {
    return adjoints != null && isTraced();
  }

  /** Why a line of this run has no value, if one has none. */
  public @Nullable Failure failure() {
    return values.failure();
  }

  public Value point() {
    return requireNonNull(values.of(variable));
  }

  /** The binder of the derivative, with the names of its inputs. */
  public Term.Var binder() {
    return Term.Var.binding(naming.of(variable));
  }

  /** Each input, bound to its value. */
  public List<Row> inputs() {
    return inputs.stream()
        .map(this::row)
        .map(
            row ->
                new Row(
                    row.binder(),
                    Term.Constant.of(requireNonNull(row.value())),
                    row.value(),
                    Set.of()))
        .toList();
  }

  /** The lines of C, each with its name, and the guards where they were taken. */
  public List<Row> lines() {
    return all().stream().map(this::row).toList();
  }

  /** The same as a run of {@code let}s. Its last term needs no name, unless R(C) is to use that. */
  public List<Row> lets(boolean namesResult) {
    List<Row> rows = new ArrayList<>(lines());
    if (trace == null) {
      return rows;
    }
    Row last = rows.get(rows.size() - 1);
    if (last.isGuard() || (namesResult && trace.result() == result)) {
      rows.add(new Row(null, naming.of(trace.result()), values.of(trace.result()), Set.of()));
    } else {
      rows.set(rows.size() - 1, last.unnamed());
    }
    return rows;
  }

  /** C, with only the inputs free, and the lines of any passes around this one. */
  public Term trace() {
    return Row.term(lets(false));
  }

  /** The value of R(C), by these lines. There is none if one of them has none. */
  public Optional<Value> derivative() {
    return isReversed() ? Optional.ofNullable(values.of(adjoints().derivative)) : Optional.empty();
  }

  /** The seed W. */
  public Term seed() {
    return naming.of(adjoints().seed);
  }

  /** The adjoint of the variable that stands for the result. */
  public Term.Var seedName() {
    return adjointName((Term.Var) requireNonNull(trace).result());
  }

  /** R(C) with its adjoints finished, and its short parts in place. */
  public ShortReverse reverse() {
    if (shortReverse == null) {
      shortReverse = new ShortReverse(this);
    }
    return shortReverse;
  }

  /** How many lines C has so far, guards included. */
  public int length() {
    return builder.lines().size();
  }

  /** Some of those. */
  public List<Row> lines(int from, int to) {
    return builder.lines().subList(from, to).stream().map(this::row).toList();
  }

  /** The first line from an index on that is no guard, or else the length. */
  public int nextLine(int from) {
    int index = from;
    while (index < length() && builder.lines().get(index).isGuard()) {
      index++;
    }
    return index;
  }

  /** The last line before an index that is no guard, or else -1. */
  public int previousLine(int before) {
    int index = before - 1;
    while (index >= 0 && builder.lines().get(index).isGuard()) {
      index--;
    }
    return index;
  }

  /** Whether C is whole, and its result is this atom, given by its names. */
  public boolean endsWith(Term atom) {
    return result != null && Alpha.equivalent(naming.of(result), atom);
  }

  /** The type of C, once that is known. */
  public Type type() {
    return result == null ? Type.UNIT : result.type;
  }

  /** For an inner pass that has finished: how many lines it added to the trace around it. */
  public int linesExported() {
    return requireNonNull(exported).lines.size();
  }

  /** Likewise: its derivative, in the names of that trace. */
  public Term derivativeExported() {
    return naming.of(requireNonNull(exported).derivative);
  }

  /** Whether the machine got to the end of C. */
  public boolean isClosed() {
    return trace != null;
  }

  /** The result of an operation on named atoms, if it is one that gets no line. */
  public Optional<Term> withoutLine(Term operation) {
    return builder.withoutLine(operation);
  }

  Adjoints adjoints() {
    return requireNonNull(adjoints);
  }

  /** The lines of C, with the one that names its result. */
  List<Line> all() {
    return trace == null ? builder.lines() : trace.lines();
  }

  Row row(Line line) {
    return new Row(
        line.isGuard() ? null : Term.Var.binding(naming.of(line.pattern)),
        naming.of(line.bound),
        values.of(line.pattern),
        placesOf(line));
  }

  Set<Span> placesOf(Line line) {
    Span place = places.getOrDefault(line, line.bound.span);
    return place == null ? Set.of() : Set.of(place);
  }

  /** {@code x_bar}; or in the first inner pass, {@code x_bar_1}. */
  Term.Var adjointName(Term.Var forward) {
    if (adjointNames.isEmpty()) {
      // All at once, so that no name depends on which view asks first.
      Stream.concat(inputs.stream(), all().stream())
          .filter(line -> !line.isGuard())
          .flatMap(line -> Terms.variables(line.pattern).stream())
          .forEach(
              each ->
                  adjointNames.put(
                      each,
                      naming.like(
                          Names.unprimed(naming.of(each).name)
                              + "_bar"
                              + (number == 0 ? "" : "_" + number),
                          each.type)));
    }
    return requireNonNull(adjointNames.get(forward));
  }

  /** A name for a part of R(C) that is no adjoint: u1; or in the first inner pass, u1_1. */
  Term.Var temporary(Type type) {
    return naming.numbered(number == 0 ? "u" : "u" + number + "_", type);
  }

  void addInner(Pass pass) {
    inner.add(pass);
  }

  /**
   * C ends with this atom. Unless that is just what the last line computes, one more line names it.
   */
  void close(Term atom, int numberAmongInner) {
    result = atom;
    number = numberAmongInner;
    List<Line> lines = new ArrayList<>(builder.lines());
    Optional<Line> last = lines.stream().filter(line -> !line.isGuard()).reduce((a, b) -> b);
    Term.Var out;
    if (last.isPresent() && last.get().pattern == atom && atom instanceof Term.Var named) {
      out = named;
    } else {
      out = values.fresh(atom.type);
      lines.add(new Line(out, atom, List.of(), false));
      values.record(lines.get(lines.size() - 1));
      naming.expect(out);
    }
    naming.wish(out, naming.ours(number == 0 ? "out" : "out" + number));
    trace = new Block(lines, out);
  }

  void sweepBack(Term seed) {
    adjoints = new Adjoints(variable, requireNonNull(trace), seed, builder, values);
  }

  /**
   * R(C) is arithmetic too, so an inner pass goes into the trace around it: those lines of C and of
   * the sweep that the derivative needs, with the guards.
   */
  Term exportTo(Pass outer) {
    UnaryOperator<Term> untwinned =
        term -> Terms.rewrite(term, part -> part instanceof Term.Var x ? outerOfInput(x) : part);
    List<Line> candidates = new ArrayList<>();
    inputs.stream()
        .filter(line -> untwinned.apply(line.pattern) == line.pattern)
        .forEach(candidates::add);
    candidates.addAll(builder.lines());
    candidates.addAll(adjoints().lines());
    Set<Line> swept = new HashSet<>(adjoints().lines());
    List<Line> lines = new ArrayList<>();
    for (Line line : needed(candidates, adjoints().derivative, true)) {
      Line copy = new Line(line.pattern, untwinned.apply(line.bound), List.of(), line.isDerived);
      placesOf(adjoints().sources.getOrDefault(line, line))
          .forEach(place -> outer.places.put(copy, place));
      if (swept.contains(line)) {
        naming.expect(line.pattern);
      }
      outer.builder.adopt(copy);
      lines.add(copy);
    }
    exported = new Exported(lines, untwinned.apply(adjoints().derivative));
    return exported.derivative;
  }

  /**
   * The lines that an atom needs. Evaluation is strict, so a line of the program that could be
   * undefined stays too, used or not.
   */
  List<Line> needed(List<Line> lines, Term atom, boolean keepsGuards) {
    Set<Term.Var> used = new HashSet<>(Terms.variables(atom));
    Deque<Line> kept = new ArrayDeque<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      boolean stays =
          line.isGuard()
              ? keepsGuards
              : (line.isPartial() && !line.isDerived)
                  || values.of(line.pattern) == null
                  || Terms.variables(line.pattern).stream().anyMatch(used::contains);
      if (stays) {
        kept.push(line);
        used.addAll(line.uses);
      }
    }
    return List.copyOf(kept);
  }

  private Term.Var outerOfInput(Term.Var x) {
    return naming.outerOf(x) != x && inputs.stream().anyMatch(line -> line.pattern == x)
        ? naming.outerOf(x)
        : x;
  }
}
