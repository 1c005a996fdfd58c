package sdpl.numeric.fast;

import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import sdpl.language.primitive.Arithmetic;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.primitive.Trait;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;

/**
 * An arithmetic that computes nothing, and emits an instruction for each operation. It turns a
 * primitive on a short vector into steps on unboxed reals.
 */
final class Unrolling implements Arithmetic {

  private final Code code;
  private final Term.Op op;
  private final Routine routine;

  /** The register that each stand-in is for. */
  private final IdentityHashMap<Real, Integer> registers = new IdentityHashMap<>();

  private Unrolling(Code code, Term.Op op, Routine routine) {
    this.code = code;
    this.op = op;
    this.routine = routine;
  }

  /** Whether an operation does the same arithmetic whatever its numbers are. */
  static boolean suits(Term.Op op) {
    Primitive primitive = op.symbol.primitive();
    return op.symbol.reversals() == 0
        && (primitive instanceof Scalar
            || (primitive.has(Trait.POLYNOMIAL) && primitive.has(Trait.TOTAL)));
  }

  static Shape of(Term.Op op, Shape argument, Code code, Routine routine) {
    Unrolling unrolling = new Unrolling(code, op, routine);
    return unrolling.shapeOf(
        PrimitiveTable.apply(unrolling, op.symbol, op.argument.type, unrolling.standIn(argument)));
  }

  @Override
  public Real apply(Scalar function, Real x, Real y) {
    return standIn(code.emit(function, op, routine, registerOf(x), registerOf(y)));
  }

  @Override
  public int compare(Real a, Real b) {
    throw new IllegalStateException(op.symbol + " compares, so it cannot be unrolled");
  }

  @Override
  public Value reverse(UnaryOperator<Value> function, Value point, Value seed) {
    throw new IllegalStateException(op.symbol + " is a reverse, so it cannot be unrolled");
  }

  @Override
  public Totality totality() {
    return Totality.PARTIAL;
  }

  @Override
  public void spend(long steps) {}

  private Value standIn(Shape shape) {
    if (shape instanceof Shape.Both both) {
      return new Value.Pair(standIn(both.left()), standIn(both.right()));
    }
    return shape instanceof Shape.Single single ? standIn(single.register()) : Value.UNIT;
  }

  private Real standIn(int register) {
    Real real = Real.of(Double.NaN);
    registers.put(real, register);
    return real;
  }

  private Shape shapeOf(Value value) {
    if (value instanceof Value.Pair pair) {
      return Shape.both(shapeOf(pair.left()), shapeOf(pair.right()));
    }
    return value instanceof Real real ? new Shape.Single(registerOf(real)) : Shape.Nothing.INSTANCE;
  }

  private int registerOf(Real real) {
    Integer register = registers.get(real);
    return register == null ? code.registerOf(real) : register;
  }
}
