package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.DerivativeTable;
import sdpl.analysis.flat.Line;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.language.primitive.Composite;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** The textbook's table of reverse mode, read off the sweep back. */
public final class AdjointTable {
  /**
   * A line of C, or an input, with its adjoint.
   *
   * @param adjoint null if the line does not depend on the inputs, or the result on the line
   */
  public record Entry(Row row, @Nullable Value adjoint) {}

  /**
   * What one line adds to one adjoint: {@code b_bar += t2_bar * a}.
   *
   * @param isFirst whether nothing has reached that adjoint before
   * @param worked the formula, with the value of each real in the place of its name
   * @param total the adjoint so far
   * @param reached the same for each variable of the target, by its name in C
   */
  public record Contribution(
      Term target,
      boolean isFirst,
      Term formula,
      Term worked,
      @Nullable Value total,
      Map<String, Value> reached) {}

  /**
   * A line's turn in the sweep. One that is constant, or whose adjoint is 0, contributes nothing.
   */
  public record Turn(Row row, boolean isConstant, List<Contribution> contributions) {}

  private final Pass pass;
  private final Adjoints adjoints;

  /** The sums so far, by real. */
  private final Map<Term.Var, double[]> totals = new HashMap<>();

  /** For each variable, the line of its last turn: the first that uses it. */
  private final Map<Term.Var, Line> lastTurns = new HashMap<>();

  private AdjointTable(Pass pass) {
    this.pass = pass;
    this.adjoints = pass.adjoints();
  }

  /** The inputs and the lines, in order, without the guards. */
  public static List<Entry> entries(Pass pass) {
    AdjointTable table = new AdjointTable(pass);
    Set<Term.Var> reaching = new HashSet<>();
    List<Line> lines = pass.all().stream().filter(line -> !line.isGuard()).toList();
    reaching.addAll(Terms.variables(lines.get(lines.size() - 1).pattern));
    Deque<Entry> entries = new ArrayDeque<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      boolean isUsed = Terms.variables(line.pattern).stream().anyMatch(reaching::contains);
      if (isUsed) {
        reaching.addAll(line.uses);
      }
      boolean hasAdjoint = isUsed && table.isActive(line.pattern);
      entries.push(
          new Entry(
              pass.row(line), hasAdjoint ? pass.values.of(table.adjointOf(line.pattern)) : null));
    }
    List<Row> inputs = pass.inputs();
    for (int i = inputs.size() - 1; i >= 0; i--) {
      entries.push(
          new Entry(inputs.get(i), pass.values.of(table.adjointOf(pass.inputs.get(i).pattern))));
    }
    return List.copyOf(entries);
  }

  /** Each line's turn, last line first. */
  public static List<Turn> turns(Pass pass) {
    AdjointTable table = new AdjointTable(pass);
    List<Line> lines = pass.all().stream().filter(line -> !line.isGuard()).toList();
    lines.stream()
        .filter(table::passesBack)
        .forEach(line -> line.uses.forEach(used -> table.lastTurns.putIfAbsent(used, line)));
    List<Turn> turns = new ArrayList<>();
    for (int i = lines.size() - 1; i >= 0; i--) {
      Line line = lines.get(i);
      turns.add(
          new Turn(
              pass.row(line),
              !table.isActive(line.pattern),
              table.passesBack(line) ? table.contributions(line) : List.of()));
    }
    return turns;
  }

  private boolean passesBack(Line line) {
    return !SimplifyingBuilder.isZero(adjointOf(line.pattern));
  }

  private List<Contribution> contributions(Line line) {
    // The formulas are those of the sweep, with a name in the place of the line's own adjoint.
    Term bar = Terms.rewrite(line.pattern, part -> part instanceof Term.Var x ? barOf(x) : part);
    List<Contribution> found = new ArrayList<>();
    OptionalInt index = Adjoints.elementOfVector(line);
    if (index.isPresent()) {
      return List.of(toElement(line.uses.get(0), index.getAsInt(), bar));
    }
    List<Share> shares = new ArrayList<>();
    if (line.bound instanceof Term.Add add) {
      divide(bar, add.left, shares);
      divide(bar, add.right, shares);
    } else if (line.bound instanceof Term.Op op) {
      ReverseForm form = requireNonNull(adjoints.forms.get(line));
      divide(
          form.write(line, bar, adjoints.active(), pass.values).orElseThrow(), op.argument, shares);
    } else if (line.bound instanceof Term.Projection projection) {
      divide(DerivativeTable.ofProjection(projection, bar), projection.pair, shares);
    } else {
      divide(bar, line.bound, shares);
    }
    Map<Term, Share> lastShares = new HashMap<>();
    shares.forEach(share -> lastShares.put(share.operand, share));
    for (Share share : shares) {
      boolean isFinished =
          lastShares.get(share.operand) == share && lastTurns.get(share.operand) == line;
      found.add(add(share, isFinished));
    }
    return found;
  }

  /** An operand, and what goes back to it. */
  private record Share(Term operand, Term formula) {}

  /** Where the formula and the operand are both tuples, each part has a share of its own. */
  private void divide(Term formula, Term operand, List<Share> shares) {
    if (!isActive(operand)) {
      return;
    }
    if (operand instanceof Term.Pair pair && formula.unfolded() instanceof Term.Pair halves) {
      divide(halves.left, pair.left, shares);
      divide(halves.right, pair.right, shares);
    } else {
      shares.add(new Share(operand, formula));
    }
  }

  private Contribution add(Share share, boolean isFinished) {
    List<Term.Var> receivers =
        Terms.variables(share.operand).stream().filter(adjoints.active()::contains).toList();
    boolean isFirst =
        receivers.stream().noneMatch(totals::containsKey)
            && new HashSet<>(receivers).size() == receivers.size();
    Optional<Value> value = pass.values.attempt(share.formula);
    Map<Term, Value> after = new HashMap<>();
    value.ifPresent(
        whole ->
            Valuation.assign(
                share.operand,
                whole,
                (variable, part) -> {
                  addTo(variable, 0, part);
                  after.put(
                      variable,
                      Values.of(variable.type, requireNonNull(totals.get(variable)).clone()));
                }));
    Term target =
        Terms.rewrite(share.operand, part -> part instanceof Term.Pair ? part : targetFor(part));
    Term total =
        Terms.rewrite(
            share.operand,
            part ->
                part instanceof Term.Pair
                    ? part
                    : new Term.Constant(
                        isActive(part)
                            ? after.getOrDefault(part, Values.zero(part.type))
                            : Values.zero(part.type),
                        part.type,
                        null));
    Map<String, Value> reached = new HashMap<>();
    for (Term.Var receiver : receivers) {
      Optional.ofNullable(after.get(receiver))
          .ifPresent(sum -> reached.put(pass.naming.of(receiver).name, sum));
    }
    // The sweep may add in another order, and its sum is the one that the other views show.
    return new Contribution(
        target,
        isFirst,
        named(share.formula),
        worked(share.formula),
        value.isEmpty() ? null : pass.values.of(isFinished ? adjointOf(share.operand) : total),
        reached);
  }

  private Contribution toElement(Term.Var vector, int index, Term bar) {
    Type element = vector.type.element();
    int width = (int) element.reals();
    Value value = pass.values.of(bar);
    Value total = null;
    Map<String, Value> reached = new HashMap<>();
    if (value != null) {
      double[] sums = addTo(vector, index * width, value);
      reached.put(pass.naming.of(vector).name, Values.of(vector.type, sums.clone()));
      total = Values.of(element, Arrays.copyOfRange(sums, index * width, (index + 1) * width));
    }
    return new Contribution(
        SimplifyingBuilder.binary(
            Composite.INDEX, pass.adjointName(vector), Term.Constant.of(index)),
        false,
        named(bar),
        worked(bar),
        total,
        reached);
  }

  private Term worked(Term formula) {
    return named(
        Terms.rewrite(
            formula,
            part ->
                part instanceof Term.Var
                        && part.type == Type.REAL
                        && pass.values.of(part) instanceof Value.Real real
                    ? Term.Constant.of(real)
                    : part));
  }

  private double[] addTo(Term.Var variable, int offset, Value more) {
    double[] sums = totals.computeIfAbsent(variable, key -> new double[(int) key.type.reals()]);
    double[] numbers = Values.numbers(more);
    for (int i = 0; i < numbers.length; i++) {
      sums[offset + i] += numbers[i];
    }
    return sums;
  }

  private Term targetFor(Term leaf) {
    return leaf instanceof Term.Var x && isActive(x)
        ? pass.adjointName(x)
        : new Term.Var("_", leaf.type, false);
  }

  /** The name of an adjoint, as a variable that has its value. */
  private Term.Var barOf(Term.Var variable) {
    Term.Var bar = pass.adjointName(variable);
    Optional.ofNullable(pass.values.of(adjointOf(variable)))
        .ifPresent(value -> pass.values.put(bar, value));
    return bar;
  }

  /**
   * The names of adjoints are in place already. The variables of lines still have their numbers.
   */
  private Term named(Term formula) {
    return Terms.rewrite(
        formula, part -> part instanceof Term.Var x && x.fresh ? pass.naming.of(x) : part);
  }

  private Term adjointOf(Term pattern) {
    return Terms.rewrite(
        pattern, part -> part instanceof Term.Var x ? requireNonNull(adjoints.of.get(x)) : part);
  }

  private boolean isActive(Term atom) {
    return Terms.variables(atom).stream().anyMatch(adjoints.active()::contains);
  }
}
