package sdpl.language.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;

/** T ::= real | unit | T × U. */
public abstract sealed class Type implements Result {
  public static final Type REAL = new Basic("real");
  public static final Type UNIT = new Basic("unit");

  /** Not a type of the paper. It marks the boolean terms B, which have none. */
  public static final Type BOOL = new Basic("bool");

  /** |T|: the number of reals in a value of this type. */
  public abstract long reals();

  /** The number of reals and units. */
  public abstract long size();

  public static Product product(Type left, Type right) {
    return left instanceof Product run && run.right.equals(right)
        ? new Product(run.head, run.right, run.repeats + 1)
        : new Product(left, right, 1);
  }

  /** T^n. */
  public static Type power(Type element, int n) {
    if (n == 0) {
      return UNIT;
    }
    return n == 1 ? element : new Product(element, element, n - 1);
  }

  /** The n for which this type is {@code element}^n, if there is one above 0. */
  public OptionalInt exponentOver(Type element) {
    if (equals(element)) {
      return OptionalInt.of(1);
    }
    return this instanceof Product product && product.isPower() && product.right.equals(element)
        ? OptionalInt.of(product.repeats + 1)
        : OptionalInt.empty();
  }

  /**
   * How many elements {@code v[i]} finds in a value of this type: none in a unit, and one in a
   * real. It is empty unless they have one type.
   */
  public OptionalInt length() {
    return this instanceof Product product
        ? exponentOver(product.right)
        : OptionalInt.of((int) reals());
  }

  /** The type of those elements. */
  public Type element() {
    return this instanceof Product product ? product.right : REAL;
  }

  /**
   * As it is printed, where each n of a T^n, from left to right, is spelt by the given function.
   */
  public String written(IntFunction<String> exponent) {
    return toString();
  }

  /** This type, if it is within the limit on size. */
  public Type checked(Span place) {
    if (size() > Limits.TYPE_SIZE) {
      throw Failure.limit(
              "one type may hold at most " + Limits.count(Limits.TYPE_SIZE) + " reals and units")
          .at(place);
    }
    return this;
  }

  /** The types without parts. */
  private static final class Basic extends Type {
    private final String name;

    Basic(String name) {
      this.name = name;
    }

    @Override
    public long reals() {
      return this == REAL ? 1 : 0;
    }

    @Override
    public long size() {
      return 1;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /**
   * T × U. Equal factors at the right end are counted and not stored, so {@code real^1000000} is
   * one object: the type is {@code head × right × … × right}.
   */
  public static final class Product extends Type {
    private final Type head;
    private final Type right;
    private final int repeats;
    private final long reals;
    private final long size;
    private final int hash;

    private Product(Type head, Type right, int repeats) {
      this.head = head;
      this.right = right;
      this.repeats = repeats;
      this.reals = head.reals() + repeats * right.reals();
      this.size = head.size() + repeats * right.size();
      this.hash = (head.hashCode() * 31 + right.hashCode()) * 31 + repeats;
    }

    public Type left() {
      return repeats == 1 ? head : new Product(head, right, repeats - 1);
    }

    public Type right() {
      return right;
    }

    public boolean isPower() {
      return head.equals(right);
    }

    /** How many elements a tuple of this type is printed with. */
    public int elementCount() {
      int appended = 0;
      Type rest = this;
      while (rest instanceof Product product) {
        if (product.isPower()) {
          return appended + product.repeats + 1;
        }
        if (product.right instanceof Product) {
          return appended + 2;
        }
        appended += product.repeats;
        rest = product.head;
      }
      return appended + 1;
    }

    @Override
    public long reals() {
      return reals;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      if (!(other instanceof Product that)) {
        return false;
      }
      Type a = this;
      Type b = that;
      while (a != b && a instanceof Product p && b instanceof Product q) {
        if (p.hash != q.hash || p.repeats != q.repeats || !p.right.equals(q.right)) {
          return false;
        }
        a = p.head;
        b = q.head;
      }
      return a == b;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return written(Integer::toString);
    }

    @Override
    public String written(IntFunction<String> exponent) {
      StringBuilder text = new StringBuilder();
      appendTo(text, exponent);
      return text.toString();
    }

    private void appendTo(StringBuilder text, IntFunction<String> exponent) {
      if (isPower()) {
        appendFactor(right, right instanceof Product, text, exponent);
        text.append('^').append(exponent.apply(repeats + 1));
        return;
      }
      Deque<Type> factors = new ArrayDeque<>();
      Type rest = this;
      for (; rest instanceof Product product && !product.isPower(); rest = product.head) {
        for (int i = 0; i < product.repeats; i++) {
          factors.push(product.right);
        }
      }
      appendFactor(rest, false, text, exponent);
      for (Type factor : factors) {
        appendFactor(
            factor,
            factor instanceof Product inner && !inner.isPower(),
            text.append(" * "),
            exponent);
      }
    }

    private static void appendFactor(
        Type factor, boolean bracketed, StringBuilder text, IntFunction<String> exponent) {
      if (factor instanceof Product product) {
        product.appendTo(text.append(bracketed ? "(" : ""), exponent);
        text.append(bracketed ? ")" : "");
      } else {
        text.append(factor);
      }
    }
  }
}
