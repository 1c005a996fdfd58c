package sdpl.language.primitive;

import org.jspecify.annotations.Nullable;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/**
 * An operation of the language. Each is one row: of {@link Scalar} if it is a smooth function of
 * reals, and otherwise of {@link Composite}. Its name is that of its row, in small letters.
 *
 * <p>A table that is kept apart from the rows, such as the denotation's, is a {@code switch} with
 * no {@code default}. So the compiler lists the places that a new row needs.
 */
public sealed interface Primitive permits Scalar, Composite {
  /** How an operation takes its argument. */
  enum Arity {
    /** Each real of one argument by itself, as {@code sin} does. */
    BY_ELEMENT,

    /** The reals of two arguments side by side, as {@code max} does. */
    IN_PAIRS,

    /** One whole argument, as {@code sum} does. */
    ONE,

    /** Two whole arguments, as {@code dot} does. */
    TWO
  }

  /**
   * What a user is told of it.
   *
   * @param usage how it is written
   * @param text what it gives, or where it is defined
   * @param expects the arguments that it takes, in words
   */
  record Help(String usage, String text, String expects) {
    static Help byElement(String usage, String text) {
      return new Help(usage, text, "one argument");
    }

    static Help inPairs(String usage, String text) {
      return new Help(usage, text, "two values of one type, or a real on one side");
    }
  }

  Arity arity();

  Help help();

  boolean has(Trait trait);

  /** The U of op : T → U, or null if the operation does not take a T. */
  @Nullable Type resultFor(Type argument);

  /** ev(op, V). It computes by an {@link Arithmetic}, which gives it its domain and its reverse. */
  Value apply(Arithmetic arithmetic, OpSymbol symbol, Type argumentType, Value argument);

  /** Whether its argument is written as two. */
  default boolean takesTwo() {
    return arity() == Arity.IN_PAIRS || arity() == Arity.TWO;
  }

  default OpSymbol symbol() {
    return new OpSymbol(this, 0, 0);
  }
}
