package sdpl.numeric.fast;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * Computes M ⇒ V without a derivation. Calls use a stack on the heap, so memory alone limits their
 * depth. Each instruction is one step.
 */
public final class FastMachine {
  /** A differentiation under way, and the depth of the call that it is in. */
  record Open(Term.Rd rd, Tape.Opening opening, int callDepth) {}

  private final Instruction start;
  private final Registers registers;
  private final Packer packer;
  private final Kernels kernels;

  /** Where the first frame starts. */
  private final int bottom;

  private final Budget budget;
  private final Tape tape;
  private final Set<Span> ties = new LinkedHashSet<>();
  private final List<Open> open = new ArrayList<>();

  /** For each bounded function, how many more nested calls it allows. */
  private final int[] callsLeft;

  private Probe probe = Probe.NONE;

  /** The call instructions that are waiting. */
  private final List<Instruction> callers = new ArrayList<>();

  private int outermostBegun;
  private int tiesPassed;

  public FastMachine(Program program, Totality totality, Budget budget) {
    this(Code.of(program), totality, budget);
  }

  public FastMachine(Code compiled, Totality totality, Budget budget) {
    this.start = compiled.instructions.get(0);
    this.registers = new Registers(compiled.constants, budget);
    this.bottom = compiled.constants.size();
    this.callsLeft = new int[compiled.routines];
    this.budget = budget;
    this.tape = new Tape(budget, totality);
    this.packer = new Packer(tape);
    this.kernels = new Kernels(tape, packer);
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
    return runOn(Value.UNIT);
  }

  /** With a value for the free variable of the code. */
  public Value runOn(Value input) {
    Routine main = start.owner;
    registers.reserve(bottom + main.registers);
    registers.write(main.parameter, bottom, input);
    int base = bottom;
    Instruction now = start;
    Instruction next = start;
    try {
      while (true) {
        if (tape.isWatched()) {
          budget.spend(1);
        } else {
          next =
              ScalarLoop.run(
                  next, registers, base, tape.entries, tape.isOnlyForTheOutermostSweep(), budget);
        }
        now = next;
        next = now.following;
        int a = Registers.address(now.a, base);
        int b = Registers.address(now.b, base);
        switch (now.kind) {
          case SCALAR ->
              registers.write(
                  new Shape.Single(now.target),
                  base,
                  tape.apply(now.scalar, registers.real(a), registers.real(b)));
          case TEST ->
              next =
                  test((Term.Pred) now.source, registers.real(a), registers.real(b))
                      ? next
                      : now.jump;
          case JUMP -> next = now.jump;
          case MOVE -> {
            registers.write(new Shape.Single(now.target), base, registers.real(a));
            next = now.jump;
          }
          case CALL, TAIL_CALL -> {
            registers.reserve((long) base + now.target + now.callee.registers);
            if (now.kind == Instruction.Kind.CALL) {
              budget.hold(now.bytesWaiting);
              callers.add(now);
              base += now.target;
            }
            next = now.jump;
          }
          case RETURN -> {
            if (callers.isEmpty()) {
              return registers.read(main.result, bottom);
            }
            Instruction call = callers.remove(callers.size() - 1);
            next = call.following;
            budget.release(call.bytesWaiting);
            base -= call.target;
          }
          default -> registers.write(now.out, base, onValues(now, base));
        }
      }
    } catch (Failure failure) {
      if (failure.isAboutTheTerm()) {
        Backtrace.explain(failure.at(now.source.span), now, base, registers, callers, open);
      }
      throw failure;
    }
  }

  /** The instructions that need their operands as objects. */
  private Value onValues(Instruction now, int base) {
    Value in = registers.read(now.in, base);
    return switch (now.kind) {
      case FST -> ((Value.Pair) in).left();
      case SND -> ((Value.Pair) in).right();
      case INDEX -> {
        Real i = registers.real(Registers.address(now.b, base));
        int whole = (int) i.number();
        yield whole == i.number() && whole >= 0 && whole < now.target && !tape.isWatched()
            ? ((Value.Pair) in).element(whole, now.target)
            : apply((Term.Op) now.source, new Value.Pair(in, i));
      }
      case OP -> apply((Term.Op) now.source, in);
      case OPEN -> open((Term.Rd) now.source, in);
      case CLOSE -> close(((Value.Pair) in).left(), ((Value.Pair) in).right());
      case DESCEND -> {
        registers.numbers[base + now.target] = descend(now.callee, now.nested);
        yield in;
      }
      case ASCEND -> {
        callsLeft[now.callee.number] = (int) registers.numbers[base + now.a];
        yield in;
      }
      default -> {
        budget.spend(now.in.leaves() - 1);
        yield in;
      }
    };
  }

  private Value apply(Term.Op op, Value argument) {
    Value result = kernels.apply(op, argument);
    if (result == null) {
      result = PrimitiveTable.apply(tape, op.symbol, op.argument.type, argument);
      noteTies(op);
    }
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
    Tape.Opening opening =
        tape.open(packer.packedIfLong(probe.opening(rd, open.size(), point), rd.type));
    open.add(new Open(rd, opening, callers.size()));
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

  private int descend(Routine callee, boolean nested) {
    Signature signature = requireNonNull(callee.signature);
    int before = callsLeft[callee.number];
    int allowed = nested ? before : signature.bound().orElseThrow();
    if (allowed == 0) {
      throw Closure.exhausted(signature);
    }
    callsLeft[callee.number] = allowed - 1;
    return before;
  }
}
