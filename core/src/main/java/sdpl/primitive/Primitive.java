package sdpl.primitive;

import org.jspecify.annotations.Nullable;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Type;
import sdpl.syntax.Value;

/**
 * An operation of the language. It computes on the tape, from {@link Scalar} functions and
 * comparisons, and that gives it its domain and its reverse.
 *
 * @param binary whether its argument is written as two
 * @param expects the arguments that it takes, in words
 * @param scalar the function that it is when all its arguments are reals, if it is smooth
 */
public record Primitive(
    String name,
    boolean binary,
    String expects,
    Typing typing,
    Meaning meaning,
    @Nullable Scalar scalar) {
  /** op : T → U. */
  @FunctionalInterface
  public interface Typing {
    /** U, or null if the operation does not take a T. */
    @Nullable Type resultFor(Type argument);
  }

  /** ev(op, V). */
  @FunctionalInterface
  public interface Meaning {
    Value apply(Tape tape, OpSymbol symbol, Type argumentType, Value argument);
  }

  public OpSymbol symbol() {
    return new OpSymbol(name, binary, 0, 0);
  }
}
