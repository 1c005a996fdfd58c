package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.flat.Line;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.PatternMatching;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.syntax.TupleLet;
import sdpl.language.syntax.TupleSum;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * Writes down the machine's trace C as flat lines, while the machine builds it. It evaluates no
 * term and takes no branch: it only hears each rule of M ⇝ C as that begins.
 *
 * <p>The machine's C nests, and is full of copies. For {@code f(x) = x * sin(x)} it is {@code let x
 * = x in let t1 = sin(x) in x * t1}. Here each of its variables stands for an atom, which is a
 * line's variable, a constant, or a tuple of those. So a copy, a call and a tuple leave nothing
 * behind, and each operation leaves one line.
 */
public final class Lister implements Observer {
  /**
   * The rules that take the first operand of a sum of tuples apart: S-Ctx, S-Fst and S-Let, twice.
   */
  private static final int STEPS_TO_TAKE_APART = 6;

  /**
   * The body of a derivative, or the first premise of an S-Ctx. All its last premises end with it.
   */
  static final class Subtrace {
    final Pass pass;

    /** For a premise of S-Ctx, the scope that the rule goes on in. A body has none. */
    final @Nullable Env<Term> afterwards;

    /** For the body of a derivative. */
    @Nullable Term seed;

    /** While the second operand of a sum of tuples is being traced, the first. */
    @Nullable Term firstOperand;

    @Nullable Term result;
    int end;

    Subtrace(Pass pass, @Nullable Env<Term> afterwards) {
      this.pass = pass;
      this.afterwards = afterwards;
    }
  }

  /** Nobody reads more, and every line is kept. A recorded derivation has a limit of its own. */
  private static final int MOST_OPERATIONS = 200_000;

  private long operationsLeft = Long.MAX_VALUE;
  private final Valuation values;
  private final Naming naming;
  private final boolean keepsConstants;

  /** The top-level values, so that one that comes through a variable keeps its name. */
  private final IdentityHashMap<Value, Term> topLevel = new IdentityHashMap<>();

  private final Deque<Subtrace> open = new ArrayDeque<>();
  private Env<Term> scope = Env.empty();
  private @Nullable Pass outermost;
  private @Nullable Pass newest;
  private int innerPasses;

  /** The result of S-Ctx's first premise, until the rule has chosen a variable for it. */
  private @Nullable Term unbound;

  private @Nullable Line undecided;
  private @Nullable Position position;

  /** A sum of tuples is one line, so the rules for its expansion are passed over. */
  private int stepsToPass;

  private @Nullable Term sum;
  private int depthInSum;

  /**
   * @param program the whole input, whose names ours must avoid
   * @param keepsConstants whether arithmetic on constants gets lines, as it should if it is all
   *     that there is to see
   */
  public Lister(Program program, Totality totality, Budget budget, boolean keepsConstants) {
    this.values = new Valuation(budget, totality);
    this.naming = new Naming(program);
    this.keepsConstants = keepsConstants;
    program.valuesUsed().forEach(constant -> topLevel.put(constant.value, constant));
  }

  /**
   * The lines of a goal. If it is a derivative, they are those of its body. If the machine fails,
   * they go as far as it got.
   */
  public static Listed list(
      Program program, Goal goal, Settings settings, Budget budget, boolean keepsConstants) {
    Lister lister = new Lister(program, settings.totality(), budget, keepsConstants);
    lister.operationsLeft = MOST_OPERATIONS;
    try { // The machine's own R(C) is only run for its guards here, so it is built the quick way.
      new Machine(
              program, goal.symbolically(), settings.with(Strategy.LINEAR), budget, null, lister)
          .run();
      return new Listed(lister.outermost(), null);
    } catch (Failure failure) {
      if (lister.outermost == null) {
        throw failure;
      }
      return new Listed(lister.outermost(), failure);
    }
  }

  /**
   * The trace of a whole term. That of a comparison is the arithmetic of its sides, and the guard.
   */
  public static Pass listTerm(
      Program program, Settings settings, Budget budget, boolean keepsConstants) {
    Term term = program.term();
    Term traceable =
        term.type == Type.BOOL ? new Term.If(term, Term.Constant.UNIT, Term.Constant.UNIT) : term;
    return list(program, Goal.of(program.with(traceable)), settings, budget, keepsConstants)
        .unlessGivenUp();
  }

  /** A pass, and what stopped the machine in it, if anything did. */
  public record Listed(Pass pass, @Nullable Failure stop) {
    /** The pass, unless the run was given up. */
    public Pass unlessGivenUp() {
      if (stop != null && !stop.isAboutTheTerm()) {
        throw stop;
      }
      return pass;
    }
  }

  public Pass outermost() {
    return requireNonNull(outermost);
  }

  /** The pass that the latest S-Rd began. */
  Pass newest() {
    return requireNonNull(newest);
  }

  /** Where the latest rule began, unless it is passed over, or is the outermost S-Rd. */
  @Nullable Position position() {
    return position;
  }

  @Override
  public void tracing(Rule rule, Goal goal) {
    position = null;
    if (outermost == null && rule != Rule.S_RD) {
      beginTerm(goal);
    }
    if (passesOver(rule)) {
      return;
    }
    if (unbound != null) {
      scope = scope.with(goal.values().newest().name(), unbound);
      unbound = null;
    }
    if (!open.isEmpty()) {
      Subtrace current = open.getFirst();
      position = new Position(current, current.pass.length(), atoms(goal));
    }
    Term redex = goal.focus();
    switch (rule) {
      case S_VAL -> conclude(atom(redex, goal));
      case S_ADD, S_OP, S_FST, S_SND -> conclude(operation(atom(redex, goal)));
      case S_LET -> let((Term.Let) redex, goal);
      case S_APP, S_APP_N -> {
        Term.App app = (Term.App) redex;
        String parameter = goal.functions().get(app.function).signature.parameter().name;
        scope = Env.<Term>empty().with(parameter, atom(app.argument, goal));
      }
      case S_RD -> beginDerivative((Term.Rd) redex, goal);
      case S_CTX -> beginPremise(goal);
      case S_CTX_PRED -> beginGuard(atom(redex, goal));
      default -> {}
    }
  }

  @Override
  public void guard(Term.Pred comparison, boolean holds) {
    if (undecided != null) {
      values.put((Term.Var) undecided.pattern, Value.Truth.of(holds));
      undecided = null;
    }
  }

  private boolean passesOver(Rule rule) {
    if (stepsToPass > 0) {
      stepsToPass--;
      return true;
    }
    if (sum == null) {
      return false;
    }
    if (rule == Rule.S_CTX) {
      depthInSum++;
    } else if (rule.premises == 0 && depthInSum-- == 0) {
      Term finished = sum;
      sum = null;
      conclude(finished);
    }
    return true;
  }

  /** A term with no derivative around it has the variables of its ρ as inputs. */
  private void beginTerm(Goal goal) {
    Term pattern = Terms.tuple(List.copyOf(Terms.freeVariables(goal.split().term()).values()));
    Pass pass = new Pass(null, pattern, atom(pattern, goal), values, naming, keepsConstants);
    PatternMatching.byName(pattern, pass.variable)
        .forEach((name, input) -> scope = scope.with(name, input));
    outermost = pass;
    open.push(new Subtrace(pass, null));
  }

  private void beginDerivative(Term.Rd rd, Goal goal) {
    Term pattern = Coordinates.tuple(rd.written, rd.variable.type);
    Term seed = atom(rd.seed, goal);
    Term point = open.isEmpty() ? atom(rd.point, goal) : spread(atom(rd.point, goal), pattern);
    Pass pass = new Pass(rd, pattern, point, values, naming, keepsConstants);
    if (open.isEmpty()) {
      outermost = pass;
    } else {
      open.getFirst().pass.addInner(pass);
      findTwins(pass, rd, goal);
    }
    newest = pass;
    open.push(new Subtrace(pass, null));
    open.getFirst().seed = seed;
    scope = scope.with(rd.variable.name, pass.variable);
  }

  /** An input can share its name with the variable that it copies, unless the body can see both. */
  private void findTwins(Pass pass, Term.Rd rd, Goal goal) {
    Set<Term.Var> seen = new HashSet<>();
    for (Term.Var free : Terms.freeVariables(rd.body).values()) {
      if (!free.name.equals(rd.variable.name)) {
        Terms.variables(atom(free, goal)).forEach(seen::add);
      }
    }
    for (Line input : pass.inputs) {
      Term.Var inner = (Term.Var) input.pattern;
      if (input.bound instanceof Term.Var outer
          && Objects.equals(naming.wishFor(inner), naming.wishFor(outer))
          && seen.add(outer)) {
        naming.twin(inner, outer);
      }
    }
  }

  private void beginPremise(Goal goal) {
    if (goal.focus() instanceof Term.Projection projection
        && projection.span == null
        && !isAtHand(atom(projection.pair, goal))) {
      TupleLet.at(goal.split().term())
          .ifPresent(
              apart ->
                  scope =
                      scope.with(
                          apart.whole().name, spread(atom(apart.whole(), goal), apart.pattern())));
    }
    open.push(new Subtrace(open.getFirst().pass, scope));
  }

  /** Whether a pattern can take an atom apart, however deep it goes, with no line. */
  private static boolean isAtHand(Term atom) {
    return Terms.variables(atom).stream().noneMatch(part -> part.type instanceof Type.Product);
  }

  /** The test of a counter gets no line. */
  private void beginGuard(Term comparison) {
    if (keepsConstants || !Terms.variables(comparison).isEmpty() || isTie((Term.Pred) comparison)) {
      undecided = new Line(values.fresh(Type.BOOL), comparison, List.of(), false);
      open.getFirst().pass.builder.add(undecided);
    }
  }

  /** The run may fail there, and then the line shows where. */
  private boolean isTie(Term.Pred comparison) {
    double[] sides = Values.numbers(requireNonNull(values.of(comparison.argument)));
    return sides[0] == sides[1] && !values.arithmetic.totality().comparisons();
  }

  private void let(Term.Let let, Goal goal) {
    Subtrace current = open.getFirst();
    Term bound = atom(let.bound, goal);
    if (TupleSum.whole(let).isPresent()) {
      current.firstOperand = bound;
      stepsToPass = STEPS_TO_TAKE_APART;
      return;
    }
    Optional<Term.Add> secondHalf = TupleSum.secondHalf(let);
    if (secondHalf.isPresent() && current.firstOperand != null) {
      sum = operation(new Term.Add(current.firstOperand, bound, secondHalf.get().span));
      depthInSum = 0;
      return;
    }
    if (!let.variable.fresh && bound instanceof Term.Var variable) {
      naming.wish(variable, let.variable.name);
    }
    scope = scope.with(let.variable.name, bound);
  }

  private Term operation(Term flat) {
    if (!(flat instanceof Term.Projection) && operationsLeft-- == 0) {
      throw Failure.limit(
          "a run may have at most "
              + Limits.count(MOST_OPERATIONS, "operation")
              + " to be written out");
    }
    Term operation = flat;
    if (flat instanceof Term.Op op
        && op.symbol.is(Scalar.ADD)
        && op.argument instanceof Term.Pair pair
        && pair.left.type.equals(pair.right.type)) {
      operation = new Term.Add(pair.left, pair.right, op.span);
    }
    Pass pass = open.getFirst().pass;
    return withNames(pass, operation, pass.builder::operation);
  }

  private Term spread(Term atom, Term pattern) {
    Pass pass = open.getFirst().pass;
    return withNames(pass, atom, whole -> pass.builder.spread(whole, pattern));
  }

  /** Adds some lines, and puts their variables in line for names. */
  private Term withNames(Pass pass, Term term, UnaryOperator<Term> adding) {
    int before = pass.length();
    Term atom = adding.apply(term);
    pass.builder
        .lines()
        .subList(before, pass.length())
        .forEach(line -> naming.expect(line.pattern));
    return atom;
  }

  /**
   * The newest subtrace ends with this atom. The end of a body can be the end of the one around it.
   */
  private void conclude(Term last) {
    Term result = last;
    while (true) {
      Subtrace finished = open.pop();
      finished.result = result;
      finished.end = finished.pass.length();
      if (finished.afterwards != null) {
        scope = finished.afterwards;
        unbound = result;
        return;
      }
      finished.pass.close(result, open.isEmpty() ? 0 : ++innerPasses);
      if (finished.seed != null) {
        finished.pass.sweepBack(finished.seed);
      }
      if (open.isEmpty()) {
        return;
      }
      result = finished.pass.exportTo(open.getFirst().pass);
    }
  }

  /** A value, or one operation on values, with atoms for its variables. */
  private Term atom(Term term, Goal goal) {
    Function<Term.Var, Term> atoms = atoms(goal);
    return term instanceof Term.Var x
        ? atoms.apply(x)
        : Terms.rewrite(term, part -> part instanceof Term.Var x ? atoms.apply(x) : part);
  }

  /** What comes from outside every derivative is a constant. */
  private Function<Term.Var, Term> atoms(Goal goal) {
    Env<Term> here = scope;
    return variable -> {
      Term atom = here.find(variable.name);
      if (atom != null) {
        return atom;
      }
      Value value = goal.values().get(variable.name);
      return topLevel.getOrDefault(value, new Term.Constant(value, variable.type, null));
    };
  }
}
