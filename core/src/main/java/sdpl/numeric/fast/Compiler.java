package sdpl.numeric.fast;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import sdpl.base.limit.Agenda;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.numeric.fast.Instruction.Kind;

/**
 * Settles before the run what the rules work out at each step: the order of the redexes, where each
 * real is, and which function each call means.
 */
final class Compiler {
  /** A longer tuple is built as an object. */
  static final int MOST_LEAVES = 32;

  /** A function in scope, and whether we are within its own body. */
  private record Callee(Routine routine, boolean nested) {}

  private record Scope(Routine routine, Env<Shape> variables, Env<Callee> functions) {
    Scope with(Term.Var variable, Shape shape) {
      return new Scope(routine, variables.with(variable.name, shape), functions);
    }
  }

  private final Code code = new Code();
  private final Deque<Runnable> bodiesToCompile = new ArrayDeque<>();
  private final Agenda agenda = new Agenda();

  /** The shapes of the subterms that have been compiled and not yet used. */
  private final Deque<Shape> operands = new ArrayDeque<>();

  private Compiler() {}

  static Code compile(Program program, Term.Var input) {
    Compiler compiler = new Compiler();
    Term whole = program.whole();
    compiler.body(
        new Routine(null, input, whole, compiler.code.routines++, false),
        input,
        whole,
        Env.empty());
    while (!compiler.bodiesToCompile.isEmpty()) {
      compiler.bodiesToCompile.pop().run();
    }
    return compiler.code.linked();
  }

  private void body(Routine routine, Term.Var parameter, Term body, Env<Callee> functions) {
    routine.entry = code.instructions.size();
    agenda.run(
        new Emitter(
            body,
            new Scope(routine, Env.empty(), functions).with(parameter, routine.parameter),
            true));
  }

  /**
   * Each case emits the code of a term. In tail position that returns; elsewhere it leaves the
   * term's shape on the operands.
   */
  private final class Emitter implements Term.Visitor, Runnable {
    private final Term term;
    private final Scope scope;
    private final Routine routine;
    private final boolean isTail;

    Emitter(Term term, Scope scope, boolean isTail) {
      this.term = term;
      this.scope = scope;
      this.routine = scope.routine;
      this.isTail = isTail;
    }

    @Override
    public void run() {
      term.accept(this);
    }

    @Override
    public void variable(Term.Var variable) {
      give(scope.variables.get(variable.name));
    }

    @Override
    public void constant(Term.Constant constant) {
      give(code.constant(constant.value, constant.type));
    }

    @Override
    public void add(Term.Add add) {
      scalar(Scalar.ADD, add.left, add.right);
    }

    @Override
    public void op(Term.Op op) {
      Scalar scalar =
          op.symbol.reversals() == 0
                  && op.type == Type.REAL
                  && op.symbol.primitive() instanceof Scalar function
              ? function
              : null;
      if (scalar != null && !op.symbol.binary()) {
        scalar(scalar, op.argument, Term.Constant.of(op.symbol.exponent()));
      } else if (scalar != null && op.argument instanceof Term.Pair pair) {
        scalar(scalar, pair.left, pair.right);
      } else if (op.symbol.is(Composite.INDEX)
          && op.argument instanceof Term.Pair pair
          && pair.left.type instanceof Type.Product) {
        withBoth(pair.left, pair.right, (tuple, index) -> give(element(pair, tuple, index)));
      } else {
        with(
            op.argument,
            argument ->
                give(
                    argument.isUnboxed() && Unrolling.suits(op)
                        ? Unrolling.of(op, argument, code, routine)
                        : produce(Kind.OP, argument)));
      }
    }

    private Shape element(Term.Pair written, Shape tuple, Shape index) {
      int length = written.left.type.length().orElseThrow();
      double i =
          written.right instanceof Term.Constant constant
              ? ((Value.Real) constant.value).number()
              : -1;
      Shape rest = tuple;
      for (int last = length - 1;
          i >= 0 && rest instanceof Shape.Both both;
          last--, rest = both.left()) {
        if (i == last || (i == 0 && last == 1)) {
          return i == last ? both.right() : both.left();
        }
        if (last == 1) {
          break;
        }
      }
      Shape element = produce(Kind.INDEX, tuple);
      Instruction instruction = code.instructions.get(code.instructions.size() - 1);
      instruction.b = register(index);
      instruction.target = length;
      return element;
    }

    @Override
    public void let(Term.Let let) {
      if (let.abbreviation != null && let.abbreviation.span != null) {
        Term both = new Term.Pair(let.abbreviation.left, let.abbreviation.right);
        agenda.next(
            new Emitter(
                new Term.Op(Scalar.ADD.symbol(), both, let.type, let.abbreviation.span),
                scope,
                isTail));
      } else {
        with(
            let.bound,
            bound -> agenda.next(new Emitter(let.body, scope.with(let.variable, bound), isTail)));
      }
    }

    @Override
    public void pair(Term.Pair pair) {
      withBoth(
          pair.left,
          pair.right,
          (left, right) -> {
            Shape both = Shape.both(left, right);
            give(both.leaves() > MOST_LEAVES ? produce(Kind.RESHAPE, both) : both);
          });
    }

    @Override
    public void projection(Term.Projection projection) {
      with(
          projection.pair,
          pair -> {
            if (pair instanceof Shape.Both both) {
              give(projection.isFst ? both.left() : both.right());
            } else {
              give(produce(projection.isFst ? Kind.FST : Kind.SND, pair));
            }
          });
    }

    @Override
    public void conditional(Term.If conditional) {
      if (conditional.condition instanceof Term.Pred pred) {
        branch(pred, conditional.whenTrue, conditional.whenFalse);
      } else {
        agenda.next(new Emitter(conditional.branchTaken(), scope, isTail));
      }
    }

    @Override
    public void pred(Term.Pred pred) {
      branch(pred, Term.Constant.of(Value.Truth.TRUE), Term.Constant.of(Value.Truth.FALSE));
    }

    private void branch(Term.Pred pred, Term whenTrue, Term whenFalse) {
      int before = routine.top;
      withBoth(
          pred.argument.left,
          pred.argument.right,
          (left, right) -> {
            Instruction test = code.emit(Kind.TEST, pred, routine);
            test.holdsIfLess = pred.comparison.holds(-1);
            test.holdsIfGreater = pred.comparison.holds(1);
            test.a = register(left);
            test.b = register(right);
            routine.top = before;
            Shape result = isTail ? Shape.Nothing.INSTANCE : Shape.of(term.type, routine::next);
            int free = routine.top;
            arm(
                whenTrue,
                result,
                free,
                () -> {
                  Instruction skip = isTail ? null : code.emit(Kind.JUMP, term, routine);
                  test.jumpTo = code.instructions.size();
                  arm(
                      whenFalse,
                      result,
                      free,
                      () -> {
                        if (skip != null) {
                          skip.jumpTo = code.instructions.size();
                          operands.push(result);
                        }
                      });
                });
          });
    }

    private void arm(Term branch, Shape result, int free, Runnable then) {
      agenda.next(
          new Emitter(branch, scope, isTail),
          () -> {
            if (!isTail) {
              code.move(term, routine, operands.pop(), result);
            }
            routine.top = free;
            then.run();
          });
    }

    @Override
    public void letrec(Term.Letrec letrec) {
      Signature f = letrec.signature;
      Routine defined =
          new Routine(
              f, f.parameter(), letrec.definition, code.routines++, routine.signature != null);
      Env<Callee> inside =
          f.seesItself()
              ? scope.functions.with(f.name(), new Callee(defined, true))
              : scope.functions;
      bodiesToCompile.add(() -> body(defined, f.parameter(), letrec.definition, inside));
      agenda.next(
          new Emitter(
              letrec.body,
              new Scope(
                  routine,
                  scope.variables,
                  scope.functions.with(f.name(), new Callee(defined, false))),
              isTail));
    }

    @Override
    public void app(Term.App app) {
      Callee callee = scope.functions.get(app.function);
      Routine called = callee.routine;
      // A call that cannot lead back here keeps its frame, for an error to name.
      boolean replacesFrame =
          isTail && (callee.nested || called.isLocal) && (!called.isBounded() || called == routine);
      int oldCount = called.isBounded() ? routine.next() : 0;
      int frame = replacesFrame ? 0 : routine.top;
      with(
          app.argument,
          argument -> {
            if (called.isBounded()) {
              Instruction descend = code.emit(Kind.DESCEND, term, routine);
              descend.target = oldCount;
              descend.callee = called;
              descend.nested = callee.nested;
            }
            int before = code.instructions.size();
            code.move(term, routine, argument, called.parameter.shifted(frame));
            Instruction lastMove =
                code.instructions.size() > before
                    ? code.instructions.get(code.instructions.size() - 1)
                    : null;
            if (replacesFrame
                && called == routine
                && lastMove != null
                && lastMove.kind == Kind.MOVE) {
              lastMove.jumpTo = routine.entry;
              return;
            }
            Kind inPlace = called == routine ? Kind.JUMP : Kind.TAIL_CALL;
            Instruction call = code.emit(replacesFrame ? inPlace : Kind.CALL, term, routine);
            call.jumpTo = routine.entry;
            call.callee = called;
            call.target = frame;
            if (!replacesFrame) {
              if (called.isBounded()) {
                Instruction ascend = code.emit(Kind.ASCEND, term, routine);
                ascend.a = oldCount;
                ascend.callee = called;
              }
              routine.top = frame;
              give(Shape.of(term.type, routine::next));
            }
          });
    }

    @Override
    public void rd(Term.Rd rd) {
      withBoth(
          rd.point,
          rd.seed,
          (point, seed) -> {
            Shape variable =
                code.emit(
                    Kind.OPEN, term, routine, point, Shape.of(rd.variable, rd.body, routine::next));
            agenda.next(
                new Emitter(rd.body, scope.with(rd.variable, variable), false),
                () -> give(produce(Kind.CLOSE, Shape.both(operands.pop(), seed))));
          });
    }

    private void scalar(Scalar function, Term left, Term right) {
      withBoth(
          left,
          right,
          (a, b) ->
              give(new Shape.Single(code.emit(function, term, routine, register(a), register(b)))));
    }

    private void with(Term operand, Consumer<Shape> then) {
      agenda.next(new Emitter(operand, scope, false), () -> then.accept(operands.pop()));
    }

    private void withBoth(Term left, Term right, BiConsumer<Shape, Shape> then) {
      agenda.next(
          new Emitter(left, scope, false),
          new Emitter(right, scope, false),
          () -> {
            Shape second = operands.pop();
            then.accept(operands.pop(), second);
          });
    }

    private Shape produce(Kind kind, Shape in) {
      return code.emit(kind, term, routine, in, Shape.of(term.type, routine::next));
    }

    private void give(Shape shape) {
      if (isTail) {
        code.move(term, routine, shape, routine.result);
        code.emit(Kind.RETURN, term, routine);
      } else {
        operands.push(shape);
      }
    }

    private static int register(Shape real) {
      return ((Shape.Single) real).register();
    }
  }
}
