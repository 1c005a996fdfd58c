package sdpl.language.value;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A closed value, V ::= r | ∗ | ⟨V, W⟩, or a boolean one. */
public sealed interface Value extends Result {
  Value UNIT = Unit.UNIT;

  /**
   * A real number.
   *
   * @param node the entry of the tape that computed it, or {@link #UNTRACKED}
   */
  record Real(double number, int node) implements Value {
    public static final int UNTRACKED = 0;
    public static final Real ZERO = of(0);
    public static final Real ONE = of(1);

    /** Known by its identity, wherever it is passed, so that exact arithmetic can take it for π. */
    public static final Real PI = of(Math.PI);

    public static Real of(double number) {
      return new Real(number, UNTRACKED);
    }

    public boolean isTracked() {
      return node != UNTRACKED;
    }
  }

  /** ∗, written {@code ()}. */
  enum Unit implements Value {
    UNIT
  }

  /** The boolean values. */
  enum Truth implements Value {
    TRUE,
    FALSE;

    public static Truth of(boolean holds) {
      return holds ? TRUE : FALSE;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** ⟨V, W⟩. Longer tuples nest to the left. */
  sealed class Pair implements Value permits Packed {
    private final Value left;
    private final Value right;
    private Value @Nullable [] elements;

    /** The same tuple in one array, once a vector operation has needed that. */
    public @Nullable Packed packed;

    public Pair(Value left, Value right) {
      this.left = left;
      this.right = right;
    }

    public Value left() {
      return left;
    }

    public Value right() {
      return right;
    }

    /** Element i of this n-tuple. The first call lists them all, so later ones take no time. */
    public Value element(int i, int n) {
      if (elements == null) {
        elements = Values.elements(this, n);
      }
      return elements[i];
    }
  }
}
