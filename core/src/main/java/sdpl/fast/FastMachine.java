package sdpl.fast;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.limit.Budget;
import sdpl.limit.Limits;
import sdpl.primitive.Primitives;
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
  private final boolean totalComparisons;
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
  private @Nullable Term failedAt;

  public FastMachine(Program program, boolean totalComparisons, Budget budget) {
    Compiler.Code compiled = Compiler.compile(program);
    this.code = compiled.instructions().toArray(new Instruction[0]);
    this.constants = compiled.constants().toArray(new Value[0]);
    this.callsLeft = new int[compiled.routines()];
    this.totalComparisons = totalComparisons;
    this.budget = budget;
    this.tape = new Tape(budget);
  }

  public Tape tape() {
    return tape;
  }

  /** The total comparisons at which a derivative met a tie. */
  public List<Span> ties() {
    return List.copyOf(ties);
  }

  /** The outermost differentiation under way whose variable the user wrote. */
  public Optional<Tape.Opening> outermost() {
    return open.stream().filter(each -> each.rd.written != null).map(Open::opening).findFirst();
  }

  /** The redex at which the run failed. */
  public @Nullable Term failedAt() {
    return failedAt;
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
      failedAt = now.source;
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
    return Primitives.apply(tape, op.symbol, op.argument.type, argument);
  }

  private boolean test(Term.Pred pred, Real a, Real b) {
    int sign = tape.compare(a, b);
    if (sign == 0 && (a.isTracked() || b.isTracked()) && pred.span != null) {
      ties.add(pred.span);
    }
    return Primitives.test(pred.comparison, sign, a.number(), totalComparisons);
  }

  private Value open(Term.Rd rd, Value point) {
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
