package sdpl.language.value;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import sdpl.language.value.Value.Pair;
import sdpl.language.value.Value.Real;

/** Values seen as vectors. Every walk loops along the left side, where tuples are deep. */
public final class Values {
  private Values() {}

  /** The elements of an n-tuple. */
  public static Value[] elements(Value tuple, int n) {
    Value[] elements = new Value[n];
    Value rest = tuple;
    for (int i = n - 1; i > 0; i--) {
      Pair pair = (Pair) rest;
      elements[i] = pair.right();
      rest = pair.left();
    }
    elements[0] = rest;
    return elements;
  }

  public static Value tuple(List<? extends Value> elements) {
    Value tuple = elements.get(0);
    for (Value element : elements.subList(1, elements.size())) {
      tuple = new Pair(tuple, element);
    }
    return tuple;
  }

  /** The reals in a value, from left to right. */
  public static List<Real> reals(Value value) {
    if (value instanceof Real real) {
      return List.of(real);
    }
    List<Real> reals = new ArrayList<>();
    addReversed(value, reals);
    Collections.reverse(reals);
    return reals;
  }

  private static void addReversed(Value value, List<Real> reals) {
    Value rest = value;
    for (; rest instanceof Pair pair && !(rest instanceof Packed); rest = pair.left()) {
      addReversed(pair.right(), reals);
    }
    if (rest instanceof Real real) {
      reals.add(real);
    } else if (rest instanceof Packed packed) {
      for (int i = packed.length() - 1; i >= 0; i--) {
        reals.add(new Real(packed.numbers[packed.offset + i], packed.node(i)));
      }
    }
  }

  public static double[] numbers(Value value) {
    return value instanceof Packed packed
        ? Arrays.copyOfRange(packed.numbers, packed.offset, packed.offset + packed.length())
        : reals(value).stream().mapToDouble(Real::number).toArray();
  }

  /** A value of the same shape, with the change applied to each real from left to right. */
  public static Value map(Value value, UnaryOperator<Real> change) {
    if (!(value instanceof Pair)) {
      return value instanceof Real real ? change.apply(real) : value;
    }
    Deque<Value> rights = new ArrayDeque<>();
    Value first = value;
    for (; first instanceof Pair pair; first = pair.left()) {
      rights.push(pair.right());
    }
    Value mapped = map(first, change);
    for (Value right : rights) {
      mapped = new Pair(mapped, map(right, change));
    }
    return mapped;
  }

  /** The value of a type that holds the given numbers. */
  public static Value of(Type type, double[] numbers) {
    return Packed.of(type, numbers, 0, Real.UNTRACKED);
  }

  /** The same for reals that may be tracked. */
  public static Value of(Type type, List<Real> reals) {
    Iterator<Real> next = reals.iterator();
    return map(zero(type), zero -> next.next());
  }

  /** 0_T. */
  public static Value zero(Type type) {
    if (!(type instanceof Type.Product)) {
      return type == Type.REAL ? Real.ZERO : Value.UNIT;
    }
    Deque<Value> elements = new ArrayDeque<>();
    Type first = type;
    for (; first instanceof Type.Product product; first = product.left()) {
      elements.push(zero(product.right()));
    }
    elements.push(zero(first));
    return tuple(List.copyOf(elements));
  }

  /** T_V. */
  public static Env<Type> typesOf(Env<Value> values) {
    Env<Type> types = Env.empty();
    for (Env.Binding<Value> binding : values.bindings()) {
      types = types.with(binding.name(), typeOf(binding.meaning()));
    }
    return types;
  }

  public static Type typeOf(Value value) {
    if (value instanceof Packed packed) {
      return packed.type;
    }
    if (!(value instanceof Pair)) {
      if (value instanceof Real) {
        return Type.REAL;
      }
      return value == Value.UNIT ? Type.UNIT : Type.BOOL;
    }
    Deque<Value> rights = new ArrayDeque<>();
    Value first = value;
    for (; first instanceof Pair pair && !(first instanceof Packed); first = pair.left()) {
      rights.push(pair.right());
    }
    Type type = typeOf(first);
    for (Value right : rights) {
      type = Type.product(type, typeOf(right));
    }
    return type;
  }
}
