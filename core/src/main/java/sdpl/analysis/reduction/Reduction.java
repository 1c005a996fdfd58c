package sdpl.analysis.reduction;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.SimplifyingBuilder;
import sdpl.analysis.listing.Lister;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Row;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Substitution;
import sdpl.language.syntax.Sugar;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.Tape;
import sdpl.semantics.machine.Settings;

/**
 * The small-step view: closed terms, each from the one before by substitution. The terms keep their
 * sugar, so one step binds a whole pattern.
 *
 * <p>Under an {@code rd} the steps are symbolic, and turn its body into a trace. They compute
 * nothing on its variables: each line, each guard's outcome and R(C) are read from the listing of
 * the machine's own run, and so have the names that the other views show.
 */
public final class Reduction {
  /** So many steps are kept at each end of a long run. */
  private static final int KEPT = 250;

  private static final int MOST_STEPS = 100_000;
  private static final long MOST_NODES = 10_000_000;

  /** The next step: what it is about, and how to get the rest of the term after it. */
  private record Move(Term redex, String rule, Supplier<Term> rest) {}

  private final List<Stage> first = new ArrayList<>();
  private final Deque<Stage> last = new ArrayDeque<>();
  private final Program program;
  private final Settings settings;
  private final Budget budget;
  private final Supplier<Budget> budgetToList;
  private final Tape arithmetic;
  private final Names names;
  private final DefinedFunctions functions;

  /**
   * The state: the open derivatives, a reader for each, and what is left of the innermost's body.
   */
  private Stage.@Nullable OpenDerivative tracing;

  private final Deque<PassReader> readers = new ArrayDeque<>();
  private Term rest;

  private int steps;
  private @Nullable Failure failure;

  /** Each outermost derivative is listed under a budget of its own. */
  public Reduction(
      Program program, Settings settings, Budget budget, Supplier<Budget> budgetToList) {
    this.program = program;
    this.settings = settings;
    this.budget = budget;
    this.budgetToList = budgetToList;
    this.arithmetic = new Tape(budget, settings.totality());
    Set<String> reserved = program.boundNames();
    program.valuesUsed().forEach(constant -> reserved.add(constant.name));
    Terms.forEach(
        program.whole(),
        part -> reserved.add(part instanceof Term.Letrec letrec ? letrec.signature.name() : ""));
    this.names = new Names(reserved);
    this.functions = new DefinedFunctions(names);
    Term term = Sugar.restored(program.term());
    List<Closure> used = program.functionsUsed();
    for (int i = used.size() - 1; i >= 0; i--) {
      Closure function = Sugar.restored(used.get(i));
      term = new Term.Letrec(function.signature, function.body, term);
    }
    for (int i = 0; i < used.size(); i++) {
      term = functions.define((Term.Letrec) term);
    }
    this.rest = term;
    try {
      run();
    } catch (Failure stopped) {
      failure = stopped;
    }
  }

  /** The first and the last stages. There is always one. */
  public List<Stage> stages() {
    return first.isEmpty()
        ? List.of(new Stage(0, functions.defined(), tracing, rest, null, ""))
        : Stream.concat(first.stream(), last.stream()).toList();
  }

  /** For one that has not failed. */
  public Value value() {
    return Terms.substitute(rest, Env.empty());
  }

  public @Nullable Failure failure() {
    return failure;
  }

  private void run() {
    for (long nodes = 0; ; steps++) {
      Move move = tracing == null && rest.isValue() ? null : nextMove();
      keep(
          new Stage(
              steps,
              functions.defined(),
              tracing,
              rest,
              move == null ? null : move.redex,
              move == null ? "" : move.rule));
      if (move == null) {
        return;
      }
      budget.spend(rest.size);
      nodes += rest.size;
      if (steps == MOST_STEPS || nodes > MOST_NODES) {
        last.clear();
        throw Failure.limit("no value after " + Limits.count(steps, "step") + " of reduction");
      }
      try {
        rest = move.rest.get();
      } catch (Failure stuck) {
        throw stuck.at(move.redex.span);
      }
    }
  }

  private void keep(Stage stage) {
    (first.size() < KEPT ? first : last).add(stage);
    if (last.size() > KEPT) {
      last.removeFirst();
    }
  }

  /** One step of E[R]. To go under an {@code rd} takes none. */
  private Move nextMove() {
    Context.Split split = Context.Split.of(rest);
    while (split.focus() instanceof Term.Rd rd) {
      open(split, rd);
      split = Context.Split.of(rest);
    }
    Term redex = split.focus();
    if (tracing != null && (redex.isValue() || (split.context() == null && needsLine(redex)))) {
      return new Move(tracing.rd(), "S-Rd", this::close);
    }
    Context.Split place = split;
    if (needsLine(redex)) {
      return new Move(redex, "S-Ctx", () -> nameLine(place));
    }
    return new Move(redex, ruleFor(redex), () -> place.plug(contract(redex)));
  }

  private String ruleFor(Term redex) {
    String kind = tracing == null ? "E-" : "S-";
    if (redex instanceof Term.Let) {
      return kind + "Let";
    }
    if (redex instanceof Term.If choice) {
      return kind + (choice.isTrue() ? "IfTrue" : "IfFalse");
    }
    if (redex instanceof Term.Letrec letrec) {
      return kind + (letrec.signature.bound().isEmpty() ? "Letrec" : "LetrecN");
    }
    if (redex instanceof Term.App app) {
      return kind + (functions.defined().get(app.function).callsLeft.isEmpty() ? "App" : "AppN");
    }
    if (redex instanceof Term.Projection projection) {
      return kind + (projection.isFst ? "Fst" : "Snd");
    }
    if (redex instanceof Term.Pred) {
      return "E-Pred";
    }
    return redex instanceof Term.Add ? "E-Add" : "E-Op";
  }

  /** What a redex becomes. */
  private Term contract(Term redex) {
    if (redex instanceof Term.Let let) {
      return bind(let.variable, let.bound, let.body);
    }
    if (redex instanceof Term.If choice) {
      return choice.branchTaken();
    }
    if (redex instanceof Term.Letrec letrec) {
      return functions.define(letrec);
    }
    if (redex instanceof Term.App app) {
      Term.Var parameter = functions.defined().get(app.function).signature.parameter();
      return bind(parameter, app.argument, functions.bodyOf(app.function));
    }
    if (redex instanceof Term.Pred pred) {
      return Term.Constant.of(outcome(pred));
    }
    if (tracing != null) {
      return readers.getFirst().pass.withoutLine(redex).orElseThrow();
    }
    if (redex instanceof Term.Projection projection) {
      return SimplifyingBuilder.part(projection.isFst, projection.pair);
    }
    return new Term.Constant(valueOf(redex), redex.type, null);
  }

  private Value valueOf(Term operation) {
    if (operation instanceof Term.Add add && add.type == Type.REAL) {
      return arithmetic.add(
          (Value.Real) Terms.substitute(add.left, Env.empty()),
          (Value.Real) Terms.substitute(add.right, Env.empty()));
    }
    Term.Op op = (Term.Op) Sugar.removed(operation, names);
    return PrimitiveTable.apply(
        arithmetic, op.symbol, op.argument.type, Terms.substitute(op.argument, Env.empty()));
  }

  private Value outcome(Term.Pred pred) {
    if (!Terms.variables(pred).isEmpty()) {
      return requireNonNull(readers.getFirst().nextLine().value());
    }
    List<Value.Real> sides = Values.reals(Terms.substitute(pred.argument, Env.empty()));
    return Value.Truth.of(arithmetic.test(pred.comparison, sides.get(0), sides.get(1)));
  }

  private Term bind(Term.Var binder, Term value, Term scope) {
    return Substitution.of(
        scope, PatternMatching.byName(binder.bound(), spread(value, binder.bound())), names);
  }

  /** In a trace, it takes a line to get at the parts of a variable. */
  private Term spread(Term value, Term pattern) {
    return PatternMatching.spread(value, pattern, (whole, shape) -> finishLine());
  }

  /** Whether a redex is an operation that the trace keeps. */
  private boolean needsLine(Term redex) {
    return tracing != null
        && (redex instanceof Term.Add
            || redex instanceof Term.Op
            || redex instanceof Term.Projection)
        && readers.getFirst().pass.withoutLine(redex).isEmpty();
  }

  /** E[R] becomes {@code let t = R in E[t]}. If R has a {@code let} of its own, that is the one. */
  private Term nameLine(Context.Split split) {
    Term name = finishLine();
    Context context = requireNonNull(split.context());
    return context.frame instanceof Term.Let let && let.variable.pattern == null
        ? new Context.Split(context.outer, let).plug(bind(let.variable, name, let.body))
        : split.plug(name);
  }

  /** Adds the next line of the listing to the trace, and gives what it binds. */
  private Term finishLine() {
    Row row = readers.getFirst().nextLine();
    Term.Var binder = row.binder();
    if (binder == null) {
      return Term.Constant.UNIT;
    }
    tracing = requireNonNull(tracing).with(new Lets.Definition(binder, row.term()));
    return binder.bound();
  }

  /** Goes into the body of a derivative, whose variables take their names from the listing. */
  private void open(Context.Split split, Term.Rd rd) {
    PassReader reader;
    if (readers.isEmpty()) {
      Lister.Listed listed = Lister.list(program, goalOf(rd), settings, budgetToList.get(), false);
      reader = new PassReader(listed.pass(), listed.stop());
    } else {
      var unused = spread(rd.point, rd.variable.bound());
      reader = readers.getFirst().nextPass();
    }
    readers.push(reader);
    Term.Var binder = reader.pass.binder();
    rest =
        Substitution.of(
            rd.body, PatternMatching.byName(rd.variable.bound(), binder.bound()), names);
    tracing =
        new Stage.OpenDerivative(tracing, split, rd.withBody(binder, rest), new ArrayList<>(), 0);
  }

  private Goal goalOf(Term.Rd rd) {
    Term core = Sugar.removed(new Program(rd, functions.defined()).whole(), names);
    Env<Closure> defined = Env.empty();
    for (; core instanceof Term.Letrec letrec; core = letrec.body) {
      defined = letrec.extend(defined);
    }
    return Goal.of(new Program(core, defined));
  }

  /**
   * S-Rd. An outermost R(C) is a term to go on with. An inner one goes into the trace around it.
   */
  private Term close() {
    if (!rest.isValue()) {
      var unused = readers.getFirst().nextLine();
    }
    readers.getFirst().requireClosed();
    Pass pass = readers.pop().pass;
    Context.Split place = requireNonNull(tracing).place();
    tracing = tracing.outer();
    if (readers.isEmpty()) {
      return place.plug(pass.reverse().term());
    }
    for (int i = 0; i < pass.linesExported(); i++) {
      var unused = finishLine();
    }
    return place.plug(pass.derivativeExported());
  }
}
