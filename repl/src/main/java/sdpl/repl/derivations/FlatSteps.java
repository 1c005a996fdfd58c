package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.listing.ListedDerivation;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Position;
import sdpl.analysis.listing.Row;
import sdpl.language.print.Elision;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Substitution;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleSum;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.text.Glyphs;
import sdpl.semantics.derivation.Step;

/**
 * The steps of a derivation, in the names of the flat lines that every other view shows. A copy is
 * replaced by what it copies, sugar is restored, and R is left folded.
 */
public final class FlatSteps {
  /** A larger term is cut to what is near its redex, unless all of it is asked for. */
  private static final int MOST_NODES = 2_000;

  /**
   * One step.
   *
   * @param values ρ, for the variables of the term
   * @param trace the result of a symbolic step that has one
   */
  public record Flat(Map<String, Value> values, Term term, @Nullable Term trace) {
    public Env<Value> environment() {
      Env<Value> environment = Env.empty();
      for (Map.Entry<String, Value> binding : values.entrySet()) {
        environment = environment.with(binding.getKey(), binding.getValue());
      }
      return environment;
    }
  }

  /** How the trace of a step is written. */
  public enum Traces {
    /** By pointing at its part of C, which is listed somewhere else. */
    AS_EXCERPTS,
    WRITTEN_OUT
  }

  private final TreeReport tree;
  private final ListedDerivation listed;
  private final Traces traces;
  private final int mostNodes;

  /** The traces that an excerpt has pointed at, with their names, in the order of those. */
  private final Map<Pass, Term.Var> mentioned = new LinkedHashMap<>();

  private @Nullable Map<Pass, Integer> numbers;

  /** Fitting a judgment to a line asks for the same step many times. */
  private @Nullable Step latestStep;

  private @Nullable Flat latest;

  public FlatSteps(TreeReport tree, Traces traces) {
    this(tree, traces, MOST_NODES);
  }

  public FlatSteps(TreeReport tree, Traces traces, int mostNodes) {
    this.tree = tree;
    this.listed = requireNonNull(tree.listed());
    this.traces = traces;
    this.mostNodes = mostNodes;
  }

  /** Whether a term has a variable or a projection that nobody wrote. */
  static boolean hasMachineNames(Term term) {
    return Sugar.isIn(term)
        || Terms.any(
            term,
            part ->
                (part instanceof Term.Var x && x.fresh)
                    || (part instanceof Term.Let let && let.variable.fresh));
  }

  /** Whether a step evaluates the trace that the premise before it has built. */
  public static boolean evaluatesATrace(Step step) {
    return step.parent != null
        && !step.rule.isSymbolic()
        && (step.parent.rule == Rule.S_CTX || step.parent.rule == Rule.E_RD);
  }

  /** The traces that have been pointed at so far, each with its name. */
  Map<Pass, Term.Var> mentioned() {
    return mentioned;
  }

  public Flat of(Step step) {
    if (step != latestStep
        || latest == null
        || (latest.trace == null && step.result() instanceof Term)) {
      latest = flatten(step);
      latestStep = step;
    }
    return latest;
  }

  private Flat flatten(Step step) {
    if (evaluatesATrace(step)) {
      Flat before = of(tree.derivation().step(requireNonNull(step.parent).index + 1));
      return new Flat(before.values, requireNonNull(before.trace), null);
    }
    Map<String, Value> known = new HashMap<>();
    Optional<Position> position = listed.positionOf(step);
    Term term =
        position.isPresent() ? position.get().rename(termOf(step), known) : restored(step, known);
    if (step.rule == Rule.S_RD && term instanceof Term.Rd rd) {
      term = withBinderOf(listed.passOf(step), rd);
    } else if (step.rule == Rule.E_RD
        && term instanceof Term.Rd rd
        && step.index + 1 < tree.derivation().size()) {
      term = withBinderOf(listed.passOf(tree.derivation().step(step.index + 1)), rd);
    }
    Map<String, Value> values = new LinkedHashMap<>();
    Terms.freeVariables(term).keySet().stream()
        .filter(known::containsKey)
        .forEach(name -> values.put(name, known.get(name)));
    return new Flat(
        values, term, step.result() instanceof Term ? traceOf(step, term, position) : null);
  }

  /** The pass whose R(C) a step builds or evaluates, if it does either. */
  public Optional<Pass> passReversedBy(Step step) {
    Step building =
        evaluatesATrace(step)
            ? tree.derivation().step(requireNonNull(step.parent).index + 1)
            : step;
    return building.rule == Rule.S_RD ? Optional.of(listed.passOf(building)) : Optional.empty();
  }

  /** The lines of C that a finished symbolic step adds. */
  List<Row> linesOf(Step step) {
    return listed
        .positionOf(step)
        .map(position -> position.pass().lines(position.start(), position.end().orElseThrow()))
        .orElse(List.of());
  }

  /** The lines that the innermost trace has when a step begins. */
  public List<Row> linesBefore(Step step) {
    return listed
        .positionOf(step)
        .map(position -> position.pass().lines(0, position.start()))
        .orElse(List.of());
  }

  private Term termOf(Step step) {
    Context.Split split = step.judgment.split();
    return split.size() <= mostNodes
        ? split.term()
        : new Elision(tree.printer()).around(split, 8).term();
  }

  /** Outside a trace, variables keep their names. */
  private Term restored(Step step, Map<String, Value> known) {
    Term term = termOf(step);
    Term restored = Sugar.restored(term);
    addValues(term, step, known);
    if (TupleSum.secondHalf(term).isEmpty() || !(restored instanceof Term.Add sum)) {
      return restored;
    }
    // The first operand has been taken apart, and only the step that did so has it whole.
    for (Step above = step.parent; above != null; above = above.parent) {
      Optional<Term.Add> whole = TupleSum.whole(above.judgment.split().focus());
      if (whole.isPresent() && above.judgment.split().context() == null) {
        addValues(whole.get().left, above, known);
        return new Term.Add(Sugar.restored(whole.get().left), sum.right, sum.span);
      }
    }
    return restored;
  }

  private static void addValues(Term term, Step step, Map<String, Value> known) {
    for (Term.Var variable : Terms.freeVariables(term).values()) {
      Value value = ((Goal) step.judgment).values().find(variable.name);
      if (value != null) {
        known.put(((Term.Var) Sugar.restored(variable)).name, value);
      }
    }
  }

  private static Term withBinderOf(Pass pass, Term.Rd rd) {
    Term.Var binder = pass.binder();
    if (Terms.variables(binder.bound()).size() != Terms.variables(rd.variable.bound()).size()) {
      return rd;
    }
    return rd.withBody(
        binder,
        Substitution.of(
            rd.body,
            PatternMatching.byName(rd.variable.bound(), binder.bound()),
            new Names(Terms.boundNames(rd.body))));
  }

  private Term traceOf(Step step, Term term, Optional<Position> position) {
    if (step.rule == Rule.S_RD && term instanceof Term.Rd rd) {
      Pass pass = listed.passOf(step);
      return Term.Rd.folded(rd.point, rd.seed, pass.binder(), whole(pass));
    }
    return step.rule.premises == 0 || position.isEmpty() ? term : part(position.get());
  }

  private Term whole(Pass pass) {
    return traces == Traces.WRITTEN_OUT || !(pass.trace() instanceof Term.Let)
        ? pass.trace()
        : nameOf(pass);
  }

  /** {@code C[t1..t3]} is the lines from t1 to t3, and {@code C[t3..]} goes on to the end. */
  private Term part(Position position) {
    Pass pass = position.pass();
    int end = position.end().orElseThrow();
    Term result = position.result();
    if (traces == Traces.WRITTEN_OUT) {
      return writtenOut(pass.lines(position.start(), end), result);
    }
    int first = pass.nextLine(position.start());
    int last = pass.previousLine(end);
    if (first >= last) {
      return writtenOut(pass.lines(position.start(), end), result);
    }
    Term.Var lastBinder = requireNonNull(pass.lines(last, last + 1).get(0).binder());
    Term from =
        Terms.variables(requireNonNull(pass.lines(first, first + 1).get(0).binder()).bound())
            .get(0);
    Term to = Terms.variables(lastBinder.bound()).get(0);
    if (pass.nextLine(end) == pass.length() && pass.endsWith(result)) {
      return first == pass.nextLine(0)
          ? nameOf(pass)
          : excerpt(pass, from, Term.Constant.UNIT, Term.Constant.UNIT, result.type);
    }
    if (pass.endsWith(lastBinder)) {
      // In the listing of C, that line has no name to point at.
      return writtenOut(pass.lines(position.start(), end), result);
    }
    return excerpt(
        pass, from, to, isNamed(result, lastBinder) ? Term.Constant.UNIT : result, result.type);
  }

  private Term excerpt(Pass pass, Term from, Term to, Term result, Type type) {
    return new Term.App(
        Elision.EXCERPT, Terms.tuple(List.of(nameOf(pass), from, to, result)), type, null);
  }

  private static Term writtenOut(List<Row> lines, Term result) {
    List<Row> lets = lines.stream().filter(row -> !row.isGuard()).toList();
    Row last = lets.isEmpty() ? null : lets.get(lets.size() - 1);
    return last != null && isNamed(result, requireNonNull(last.binder()))
        ? Row.term(lets.subList(0, lets.size() - 1), last.term())
        : Row.term(lets, result);
  }

  private static boolean isNamed(Term atom, Term.Var binder) {
    return atom instanceof Term.Var x && x.name.equals(binder.name);
  }

  /** C; or with several, C₁, C₂ and so on, inner ones first, as {@code :explain} has them. */
  private Term.Var nameOf(Pass pass) {
    if (numbers == null) {
      numbers = new HashMap<>();
      for (Pass each : listed.passesInsideOut()) {
        numbers.put(each, numbers.size() + 1);
      }
    }
    String name =
        numbers.size() == 1 ? "C" : "C" + Glyphs.subscript(requireNonNull(numbers.get(pass)));
    return mentioned.computeIfAbsent(pass, key -> new Term.Var(name, pass.type(), true));
  }
}
