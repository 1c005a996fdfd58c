package sdpl.language.primitive;

import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.OpSymbol;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * An operation of the language. It computes by an {@link Arithmetic}, and that gives it its domain
 * and its reverse.
 *
 * @param binary whether its argument is written as two
 * @param expects the arguments that it takes, in words
 * @param scalar the function that it is when all its arguments are reals, if it is smooth
 */
public record Primitive(
    String name,
    boolean binary,
    String expects,
    Help help,
    Typing typing,
    Meaning meaning,
    @Nullable Scalar scalar) {
  static final String ONE = "one argument";
  static final String TWO = "two values of one type, or a real on one side";

  /** How it is written, and where it is defined. */
  public record Help(String usage, String text) {}

  /** op : T → U. */
  @FunctionalInterface
  public interface Typing {
    /** U, or null if the operation does not take a T. */
    @Nullable Type resultFor(Type argument);
  }

  /** ev(op, V). */
  @FunctionalInterface
  public interface Meaning {
    Value apply(Arithmetic arithmetic, OpSymbol symbol, Type argumentType, Value argument);
  }

  public OpSymbol symbol() {
    return new OpSymbol(name, binary, 0, 0);
  }

  /** Whether it applies to each real of one argument by itself, as {@code sin} does. */
  public boolean isByElement() {
    return expects.equals(ONE);
  }

  /** Whether it applies to the reals of two arguments side by side, as {@code max} does. */
  public boolean isInPairs() {
    return expects.equals(TWO);
  }
}
