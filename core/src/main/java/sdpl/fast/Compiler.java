package sdpl.fast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.fast.Instruction.Kind;
import sdpl.limit.Agenda;
import sdpl.primitive.Primitives;
import sdpl.primitive.Scalar;
import sdpl.syntax.Program;
import sdpl.syntax.Signature;
import sdpl.syntax.Term;
import sdpl.value.Env;
import sdpl.value.Type;
import sdpl.value.Value;

/**
 * Settles before the run what the rules work out at each step: the order of the redexes, where each
 * variable is, and which function each call means.
 */
final class Compiler {
  /** A compiled program. It starts at instruction 0. */
  record Code(List<Instruction> instructions, List<Value> constants, int routines) {}

  /** A function in scope, and whether we are within its own body. */
  private record Callee(Routine routine, boolean nested) {}

  private record Scope(Routine routine, Env<Integer> registers, Env<Callee> functions) {
    Scope with(Term.Var variable, int register) {
      return new Scope(routine, registers.with(variable.name, register), functions);
    }
  }

  private static final int UNUSED = 0;
  private static final int BYTES_PER_VALUE = 24;

  private final List<Instruction> code = new ArrayList<>();
  private final List<Value> constants = new ArrayList<>();
  private final Deque<Runnable> bodiesToCompile = new ArrayDeque<>();
  private final Agenda agenda = new Agenda();

  /** The registers of the subterms that have been compiled and not yet used. */
  private final Deque<Integer> operands = new ArrayDeque<>();

  private int routines = 1;

  private Compiler() {}

  static Code compile(Program program) {
    Compiler compiler = new Compiler();
    compiler.body(
        program.whole(), new Scope(new Routine(null, 0, false), Env.empty(), Env.empty()));
    while (!compiler.bodiesToCompile.isEmpty()) {
      compiler.bodiesToCompile.pop().run();
    }
    return new Code(compiler.code, compiler.constants, compiler.routines);
  }

  private void body(Term body, Scope scope) {
    scope.routine.entry = code.size();
    agenda.run(
        () ->
            agenda.next(
                value(body, scope, true),
                () ->
                    code.add(
                        new Instruction(
                            Kind.RETURN, body, scope.routine, UNUSED, operands.pop(), UNUSED))));
  }

  private Runnable value(Term term, Scope scope, boolean isTail) {
    return () -> term.accept(new Emitter(term, scope, isTail));
  }

  /** Each case emits the code of a term, and leaves the register of its value on the operands. */
  private final class Emitter implements Term.Visitor {
    private final Term term;
    private final Scope scope;
    private final boolean isTail;

    Emitter(Term term, Scope scope, boolean isTail) {
      this.term = term;
      this.scope = scope;
      this.isTail = isTail;
    }

    @Override
    public void variable(Term.Var variable) {
      operands.push(scope.registers.get(variable.name));
    }

    @Override
    public void constant(Term.Constant constant) {
      operands.push(registerOf(constant.value));
    }

    @Override
    public void add(Term.Add add) {
      binary(Kind.SCALAR, add.left, add.right, Scalar.ADD);
    }

    @Override
    public void op(Term.Op op) {
      Scalar scalar =
          op.symbol.reversals() == 0 && op.type == Type.REAL
              ? Primitives.of(op.symbol).scalar()
              : null;
      if (scalar != null && !op.symbol.binary()) {
        binary(Kind.SCALAR, op.argument, Term.Constant.of(op.symbol.exponent()), scalar);
      } else if (scalar != null && op.argument instanceof Term.Pair pair) {
        binary(Kind.SCALAR, pair.left, pair.right, scalar);
      } else {
        agenda.next(operand(op.argument), () -> produce(Kind.OP, operands.pop(), UNUSED));
      }
    }

    @Override
    public void let(Term.Let let) {
      agenda.next(
          operand(let.bound),
          () -> agenda.next(value(let.body, scope.with(let.variable, operands.pop()), isTail)));
    }

    @Override
    public void pair(Term.Pair pair) {
      binary(Kind.PAIR, pair.left, pair.right, null);
    }

    @Override
    public void projection(Term.Projection projection) {
      agenda.next(
          operand(projection.pair),
          () -> produce(projection.isFst ? Kind.FST : Kind.SND, operands.pop(), UNUSED));
    }

    @Override
    public void conditional(Term.If conditional) {
      if (conditional.condition instanceof Term.Pred pred) {
        branch(pred, conditional.whenTrue, conditional.whenFalse);
      } else {
        agenda.next(value(conditional.branchTaken(), scope, isTail));
      }
    }

    @Override
    public void pred(Term.Pred pred) {
      branch(pred, Term.Constant.of(Value.Truth.TRUE), Term.Constant.of(Value.Truth.FALSE));
    }

    private void branch(Term.Pred pred, Term whenTrue, Term whenFalse) {
      agenda.next(
          operand(pred.argument.left),
          operand(pred.argument.right),
          () -> {
            int right = operands.pop();
            Instruction test =
                new Instruction(Kind.TEST, pred, scope.routine, UNUSED, operands.pop(), right);
            code.add(test);
            int result = scope.routine.registers++;
            agenda.next(
                value(whenTrue, scope, isTail),
                () -> {
                  emit(Kind.MOVE, result, operands.pop(), UNUSED);
                  Instruction skip = emit(Kind.JUMP, UNUSED, UNUSED, UNUSED);
                  test.jumpTo = code.size();
                  agenda.next(
                      value(whenFalse, scope, isTail),
                      () -> {
                        emit(Kind.MOVE, result, operands.pop(), UNUSED);
                        skip.jumpTo = code.size();
                        operands.push(result);
                      });
                });
          });
    }

    @Override
    public void letrec(Term.Letrec letrec) {
      Signature f = letrec.signature;
      Routine routine = new Routine(f, routines++, scope.routine.signature != null);
      Env<Callee> inside =
          f.seesItself()
              ? scope.functions.with(f.name(), new Callee(routine, true))
              : scope.functions;
      bodiesToCompile.add(
          () ->
              body(
                  letrec.definition,
                  new Scope(routine, Env.empty(), inside).with(f.parameter(), 0)));
      agenda.next(
          value(
              letrec.body,
              new Scope(
                  scope.routine,
                  scope.registers,
                  scope.functions.with(f.name(), new Callee(routine, false))),
              isTail));
    }

    @Override
    public void app(Term.App app) {
      agenda.next(
          operand(app.argument), () -> call(scope.functions.get(app.function), operands.pop()));
    }

    private void call(Callee callee, int argument) {
      Routine routine = callee.routine;
      // A call that cannot lead back here keeps its frame, for an error to name.
      boolean replacesFrame =
          isTail
              && (callee.nested || routine.isLocal)
              && (!routine.isBounded() || routine == scope.routine);
      int oldCount = routine.isBounded() ? scope.routine.registers++ : UNUSED;
      if (routine.isBounded()) {
        Instruction descend = emit(Kind.DESCEND, oldCount, UNUSED, UNUSED);
        descend.callee = routine;
        descend.nested = callee.nested;
      }
      produce(replacesFrame ? Kind.TAIL_CALL : Kind.CALL, argument, UNUSED).callee = routine;
      if (routine.isBounded()) {
        emit(Kind.ASCEND, UNUSED, oldCount, UNUSED).callee = routine;
      }
    }

    @Override
    public void rd(Term.Rd rd) {
      agenda.next(
          operand(rd.point),
          operand(rd.seed),
          () -> {
            int seed = operands.pop();
            produce(Kind.OPEN, operands.pop(), UNUSED);
            agenda.next(
                value(rd.body, scope.with(rd.variable, operands.pop()), false),
                () -> produce(Kind.CLOSE, operands.pop(), seed));
          });
    }

    private void binary(Kind kind, Term left, Term right, @Nullable Scalar scalar) {
      agenda.next(
          operand(left),
          operand(right),
          () -> {
            int second = operands.pop();
            produce(kind, operands.pop(), second).scalar = scalar;
          });
    }

    private Runnable operand(Term part) {
      return value(part, scope, false);
    }

    private Instruction produce(Kind kind, int a, int b) {
      int target = scope.routine.registers++;
      operands.push(target);
      return emit(kind, target, a, b);
    }

    private Instruction emit(Kind kind, int target, int a, int b) {
      Instruction instruction = new Instruction(kind, term, scope.routine, target, a, b);
      code.add(instruction);
      instruction.bytesWaiting = scope.routine.bytes;
      boolean buildsTuple = kind == Kind.OP && !((Term.Op) term).symbol.name().equals("index");
      scope.routine.bytes +=
          BYTES_PER_VALUE
              * (buildsTuple
                  ? 2 * term.type.size()
                  : kind == Kind.SCALAR || kind == Kind.PAIR ? 1 : 0);
      return instruction;
    }

    private int registerOf(Value constant) {
      constants.add(constant);
      return -constants.size();
    }
  }
}
