package sdpl.numeric.fast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.numeric.fast.Instruction.Kind;

/** A compiled program, which can be run many times. It starts at instruction 0. */
public final class Code {
  private static final int BYTES_PER_VALUE = 24;

  final List<Instruction> instructions = new ArrayList<>();
  final List<Value> constants = new ArrayList<>();
  int routines;

  private final Map<Value, Integer> placeOfReal = new HashMap<>();

  Code() {}

  /** For a program in which one variable is free. Each run gives that a value. */
  public static Code of(Program program, Term.Var input) {
    return Compiler.compile(program, input);
  }

  public static Code of(Program program) {
    return of(program, new Term.Var("", Type.UNIT, true));
  }

  /** Lets each instruction point at those that can come next, so that a run looks up nothing. */
  Code linked() {
    for (int i = 0; i < instructions.size(); i++) {
      Instruction each = instructions.get(i);
      boolean calls = each.kind == Kind.CALL || each.kind == Kind.TAIL_CALL;
      each.jump = instructions.get(calls ? each.callee.entry : each.jumpTo);
      each.following = instructions.get(Math.min(i + 1, instructions.size() - 1));
    }
    return this;
  }

  Shape constant(Value value, Type type) {
    if (value instanceof Real real) {
      return new Shape.Single(registerOf(real));
    }
    if (type instanceof Type.Product product && type.size() <= Shape.MOST_UNBOXED) {
      return Shape.both(
          constant(((Value.Pair) value).left(), product.left()),
          constant(((Value.Pair) value).right(), product.right()));
    }
    return type == Type.UNIT ? Shape.Nothing.INSTANCE : new Shape.Boxed(add(value));
  }

  int registerOf(Real real) {
    return real == Real.PI ? add(real) : placeOfReal.computeIfAbsent(real, this::add);
  }

  Instruction emit(Kind kind, Term source, Routine routine) {
    Instruction instruction = new Instruction(kind, source, routine);
    instructions.add(instruction);
    instruction.bytesWaiting = routine.bytes;
    return instruction;
  }

  Shape emit(Kind kind, Term source, Routine routine, Shape in, Shape out) {
    Instruction instruction = emit(kind, source, routine);
    instruction.in = in;
    instruction.out = out;
    routine.bytes +=
        out.isUnboxed()
            ? 0
            : 2 * BYTES_PER_VALUE * (kind == Kind.OP ? source.type.size() : in.leaves());
    return out;
  }

  /** Gives the register of the result. */
  int emit(Scalar function, Term source, Routine routine, int a, int b) {
    Instruction instruction = emit(Kind.SCALAR, source, routine);
    instruction.scalar = function;
    instruction.a = a;
    instruction.b = b;
    instruction.target = routine.next();
    return instruction.target;
  }

  /** Copies a value, as if all at once: the two shapes may share registers. */
  void move(Term source, Routine routine, Shape from, Shape to) {
    List<Move> moves = new ArrayList<>();
    divide(from, to, moves);
    to.registers().forEach(register -> routine.top = Math.max(routine.top, register + 1));
    routine.registers = Math.max(routine.registers, routine.top);
    Set<Integer> overwritten = new HashSet<>();
    for (int i = 0; i < moves.size(); i++) {
      Move move = moves.get(i);
      if (move.from.registers().stream().anyMatch(overwritten::contains)) {
        Shape aside =
            move.from instanceof Shape.Single
                ? new Shape.Single(routine.next())
                : new Shape.Boxed(routine.next());
        emit(new Move(move.from, aside), source, routine);
        moves.set(i, new Move(aside, move.to));
      }
      overwritten.addAll(move.to.registers());
    }
    moves.forEach(move -> emit(move, source, routine));
  }

  private record Move(Shape from, Shape to) {}

  private static void divide(Shape from, Shape to, List<Move> moves) {
    if (from instanceof Shape.Both a && to instanceof Shape.Both b) {
      divide(a.left(), b.left(), moves);
      divide(a.right(), b.right(), moves);
    } else if (!from.equals(to)) {
      moves.add(new Move(from, to));
    }
  }

  private void emit(Move move, Term source, Routine routine) {
    if (move.from instanceof Shape.Single from && move.to instanceof Shape.Single to) {
      Instruction instruction = emit(Kind.MOVE, source, routine);
      instruction.a = from.register();
      instruction.target = to.register();
      instruction.jumpTo = instructions.size();
    } else {
      emit(Kind.RESHAPE, source, routine, move.from, move.to);
    }
  }

  private int add(Value constant) {
    constants.add(constant);
    return -constants.size();
  }
}
