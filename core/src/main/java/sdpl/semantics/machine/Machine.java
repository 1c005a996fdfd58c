package sdpl.semantics.machine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sdpl.base.limit.Budget;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.rule.RuleListener;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Result;
import sdpl.language.value.Value;
import sdpl.numeric.fast.Tape;

/**
 * The machine's state is a goal to derive, or a result to hand back, and a stack of the rules that
 * are waiting for a premise. The rules themselves are in {@link OrdinaryRules} and {@link
 * SymbolicRules}. It can stop after any step.
 */
public final class Machine {
  /** The rest of a rule, waiting for the result of one premise. */
  private interface Frame {
    void resume(Result premise);
  }

  /** What a waiting rule holds, with its goal; and what a node of a trace does. */
  private static final int BYTES_PER_FRAME = 300;

  private static final int BYTES_PER_NODE = 250;

  final Settings settings;
  final Observer observer;
  private final @Nullable RuleListener listener;
  private final Budget budget;
  private final OrdinaryRules ordinary;
  private final SymbolicRules symbolic;
  private final Deque<Frame> stack = new ArrayDeque<>();
  private final Frame passOn = this::conclude;
  private @Nullable Goal goal;
  private @Nullable Result result;
  private long nodesHeld;

  /** With a listener, the machine derives every premise. Without one, it skips repeated work. */
  public Machine(
      Program program,
      Goal start,
      Settings settings,
      Budget budget,
      @Nullable RuleListener listener,
      Observer observer) {
    this.goal = start;
    this.settings = settings;
    this.budget = budget;
    this.listener = listener;
    this.observer = observer;
    Set<String> reserved = program.boundNames();
    reserved.addAll(start.values().names());
    program.valuesUsed().forEach(constant -> reserved.add(constant.name));
    this.ordinary = new OrdinaryRules(this, new Tape(budget, settings.totality()), reserved);
    this.symbolic = new SymbolicRules(this, new Names(reserved));
  }

  public boolean isFinished() {
    return goal == null && stack.isEmpty();
  }

  /** Applies one rule, or hands one result to the rule that waits for it. */
  public void step() {
    Goal next = goal;
    if (next == null) {
      budget.hold(-BYTES_PER_FRAME);
      stack.pop().resume(requireNonNull(result));
      return;
    }
    goal = null;
    Rule rule = next.rule();
    begin(rule, next);
    if (next.symbolic()) {
      symbolic.apply(rule, next);
    } else {
      ordinary.apply(rule, next);
    }
  }

  /** The value, or for a symbolic goal the trace. */
  public Result run() {
    while (!isFinished()) {
      step();
    }
    return requireNonNull(result);
  }

  boolean isRecording() {
    return listener != null;
  }

  /** The premise ρ ⊢ V ⇒ V′. It is always E-Val, so it needs no frame. */
  Value valueOf(Goal conclusion, Term value) {
    if (listener != null) {
      begin(Rule.E_VAL, conclusion.about(value).ordinarily());
    }
    Value closed = substitute(conclusion, value);
    if (listener != null) {
      listener.conclude(closed);
    }
    return closed;
  }

  /** ρ(V). */
  Value substitute(Goal at, Term value) {
    budget.spend(value instanceof Term.Pair ? value.size : 1);
    return Terms.substitute(value, at.values());
  }

  /** A premise M ⇒ V, and what the rule does next. */
  void evaluate(Goal premise, Consumer<Value> then) {
    await(value -> then.accept((Value) value));
    goal = premise.ordinarily();
  }

  /** A premise M ⇝ C, and what the rule does next. */
  void trace(Goal premise, Consumer<Term> then) {
    await(trace -> then.accept((Term) trace));
    goal = premise.symbolically();
  }

  /** A last premise whose result is the rule's own. Unless it is recorded, it takes no stack. */
  void concludeWith(Goal premise) {
    if (listener != null) {
      await(passOn);
    }
    goal = premise;
  }

  void conclude(Result conclusion) {
    if (listener != null) {
      listener.conclude(conclusion);
    }
    result = conclusion;
  }

  /** φ(f), which Figure 8 requires to have a call left. */
  static Closure callee(Goal goal, Term.App app) {
    Closure closure = goal.functions().get(app.function);
    if (closure.isExhausted()) {
      throw Closure.exhausted(closure.signature).at(app.span);
    }
    return closure;
  }

  void spend(long steps) {
    budget.spend(steps);
  }

  /** Counts the nodes of a trace that have been built, or if they are negative, let go. */
  void hold(long nodes) {
    budget.hold(nodes * BYTES_PER_NODE);
    nodesHeld += nodes;
  }

  /** An outermost differentiation is over. Unless somebody was looking, its traces are gone. */
  void releaseTraces() {
    if (listener == null && !observer.keepsTraces()) {
      hold(-nodesHeld);
    }
  }

  private void await(Frame frame) {
    budget.hold(BYTES_PER_FRAME);
    stack.push(frame);
  }

  private void begin(Rule rule, Goal judgment) {
    budget.spend(1);
    if (listener != null) {
      listener.begin(rule, judgment);
    }
  }
}
