package sdpl.fast;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.primitive.Primitives;
import sdpl.primitive.Totality;
import sdpl.syntax.Closure;
import sdpl.syntax.Program;
import sdpl.syntax.Signature;
import sdpl.syntax.Term;
import sdpl.value.Value;
import sdpl.value.Value.Real;

/**
 * Computes M ⇒ V without a derivation. Calls use a stack on the heap, so memory alone limits their
 * depth. Each instruction is one step.
 */
public final class FastMachine {
  /** A differentiation under way, and the depth of the call that it is in. */
  record Open(Term.Rd rd, Tape.Opening opening, int callDepth) {}

  private static final int BYTES_PER_REGISTER = 8;

  private final Instruction[] code;
  private final Value[] constants;

  private final Budget budget;
  private final Tape tape;
  private final Set<Span> ties = new LinkedHashSet<>();
  private final List<Open> open = new ArrayList<>();

  /** For each bounded function, how many more nested calls it allows. */
  private final int[] callsLeft;

  private Probe probe = Probe.NONE;
  private Value[] registers = new Value[0];

  /** The call instructions that are waiting, by their places in the code. */
  private int[] callers = new int[16];

  private int callDepth;
  private int outermostBegun;
  private int tiesPassed;

  public FastMachine(Program program, Totality totality, Budget budget) {
    Compiler.Code compiled = Compiler.compile(program);
    this.code = compiled.instructions().toArray(new Instruction[0]);
    this.constants = compiled.constants().toArray(new Value[0]);
    this.callsLeft = new int[compiled.routines()];

    this.budget = budget;
    this.tape = new Tape(budget, totality);
  }

  public Tape tape() {
    return tape;
  }

  /** The comparisons and kinks at which a derivative met a tie. */
  public List<Span> ties() {
    return List.copyOf(ties);
  }

  /** Whether the run failed at a tie that depends on the variable of a derivative. */
  public boolean failedAtTie() {
    return tape.ties() > tiesPassed;
  }

  /** If the run failed inside an outermost differentiation: which, counted from 0. */
  public OptionalInt failedInside() {
    return open.isEmpty() ? OptionalInt.empty() : OptionalInt.of(outermostBegun - 1);
  }

  public Value run(Probe observer) {
    probe = observer;
    return run();
  }

  public Value run() {
    Value[] frame = reserve(code[0].owner.registers);
    int base = 0;
    int next = 0;
    Instruction now = code[0];
    try {
      while (true) {
        now = code[next++];
        budget.spend(1);
        Value a = now.a < 0 ? constants[~now.a] : frame[base + now.a];
        Value b = now.b < 0 ? constants[~now.b] : frame[base + now.b];
        switch (now.kind) {
          case MOVE -> frame[base + now.target] = a;
          case PAIR -> frame[base + now.target] = new Value.Pair(a, b);
          case FST -> frame[base + now.target] = ((Value.Pair) a).left;
          case SND -> frame[base + now.target] = ((Value.Pair) a).right;
          case SCALAR ->
              frame[base + now.target] = tape.apply(requireNonNull(now.scalar), (Real) a, (Real) b);
          case OP -> frame[base + now.target] = apply((Term.Op) now.source, a);
          case TEST -> next = test((Term.Pred) now.source, (Real) a, (Real) b) ? next : now.jumpTo;
          case JUMP -> next = now.jumpTo;
          case CALL, TAIL_CALL -> {
            Routine callee = requireNonNull(now.callee);
            int calleeBase = now.kind == Instruction.Kind.CALL ? base + now.owner.registers : base;
            frame = reserve((long) calleeBase + callee.registers);
            if (now.kind == Instruction.Kind.CALL) {
              budget.hold(now.bytesWaiting);
              pushCaller(next - 1);
            }
            base = calleeBase;
            frame[base] = a;
            next = callee.entry;
          }
          case RETURN -> {
            if (callDepth == 0) {
              return a;
            }
            next = callers[--callDepth];
            Instruction call = code[next++];
            budget.hold(-call.bytesWaiting);
            base -= call.owner.registers;
            frame[base + call.target] = a;
          }
          case OPEN -> frame[base + now.target] = open((Term.Rd) now.source, a);
          case CLOSE -> frame[base + now.target] = close(a, b);
          case DESCEND ->
              frame[base + now.target] = descend(requireNonNull(now.callee), now.nested);
          case ASCEND -> callsLeft[requireNonNull(now.callee).number] = (int) ((Real) a).number();
        }
      }
    } catch (Failure failure) {

      if (failure.isAboutTheTerm()) {
        Backtrace.explain(
            failure.at(now.source.span),
            now,
            base,
            registers,
            depth -> code[callers[depth]],
            callDepth,
            open);
      }
      throw failure;
    }
  }

  private Value apply(Term.Op op, Value argument) {

    Value result = Primitives.apply(tape, op.symbol, op.argument.type, argument);
    noteTies(op);
    return result;
  }

  private boolean test(Term.Pred pred, Real a, Real b) {

    boolean holds = tape.test(pred.comparison, a, b);
    noteTies(pred);
    return holds;
  }

  private void noteTies(Term redex) {
    if (tape.ties() > tiesPassed && redex.span != null) {
      ties.add(redex.span);
    }
    tiesPassed = tape.ties();
  }

  private Value open(Term.Rd rd, Value point) {
    outermostBegun += open.isEmpty() ? 1 : 0;
    Tape.Opening opening = tape.open(probe.opening(rd, open.size(), point));
    open.add(new Open(rd, opening, callDepth));
    return opening.variable();
  }

  private Value close(Value result, Value seed) {
    int depth = open.size() - 1;
    Open innermost = open.get(depth);
    probe.traced(innermost.rd, depth, result, seed);
    Value derivative = tape.close(innermost.opening, result, seed);
    open.remove(depth);
    return probe.closed(innermost.rd, depth, derivative);
  }

  private Value descend(Routine callee, boolean nested) {
    Signature signature = requireNonNull(callee.signature);
    int before = callsLeft[callee.number];
    int allowed = nested ? before : signature.bound().orElseThrow();
    if (allowed == 0) {
      throw Closure.exhausted(signature);
    }
    callsLeft[callee.number] = allowed - 1;
    return Real.of(before);
  }

  private Value[] reserve(long needed) {
    if (needed > registers.length) {
      if (needed > Integer.MAX_VALUE / 2) {
        throw Limits.outOfMemory();
      }
      int length = (int) (needed + needed / 2);
      budget.hold((long) (length - registers.length) * BYTES_PER_REGISTER);
      registers = Arrays.copyOf(registers, length);
    }
    return registers;
  }

  private void pushCaller(int call) {
    if (callDepth == callers.length) {
      callers = Arrays.copyOf(callers, 2 * callDepth);
    }
    callers[callDepth++] = call;
  }
}
