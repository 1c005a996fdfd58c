package sdpl.numeric.fast;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/**
 * Where the parts of a value are, among the registers of a call. A negative register is a constant.
 */
sealed interface Shape {
  /** A tuple up to this size has a register for each of its reals. */
  int MOST_UNBOXED = 4;

  /** A real, unboxed. */
  record Single(int register) implements Shape {}

  /** A whole value, as an object. */
  record Boxed(int register) implements Shape {}

  /** A pair that is never built: making it and taking it apart cost nothing. */
  record Both(Shape left, Shape right, int leaves) implements Shape {}

  /** A unit. */
  enum Nothing implements Shape {
    INSTANCE
  }

  static Shape both(Shape left, Shape right) {
    return new Both(left, right, left.leaves() + right.leaves());
  }

  default int leaves() {
    return 1;
  }

  default boolean isUnboxed() {
    return this instanceof Both both
        ? both.left.isUnboxed() && both.right.isUnboxed()
        : !(this instanceof Boxed);
  }

  default List<Integer> registers() {
    if (this instanceof Both both) {
      return Stream.concat(both.left.registers().stream(), both.right.registers().stream())
          .toList();
    }
    if (this instanceof Single single) {
      return List.of(single.register);
    }
    return this instanceof Boxed boxed ? List.of(boxed.register) : List.of();
  }

  /** The same, further along. */
  default Shape shifted(int by) {
    if (this instanceof Both both) {
      return both(both.left.shifted(by), both.right.shifted(by));
    }
    if (this instanceof Single single) {
      return new Single(single.register + by);
    }
    return this instanceof Boxed boxed ? new Boxed(boxed.register + by) : this;
  }

  /** The usual shape of a type, in the next registers. */
  static Shape of(Type type, IntSupplier next) {
    if (type == Type.BOOL || type.size() > MOST_UNBOXED) {
      return new Boxed(next.getAsInt());
    }
    if (type instanceof Type.Product product) {
      return both(of(product.left(), next), of(product.right(), next));
    }
    return type == Type.REAL ? new Single(next.getAsInt()) : Nothing.INSTANCE;
  }

  /** The shape for a variable. Where its body starts by taking it apart, it is in parts already. */
  static Shape of(Term.Var variable, Term body, IntSupplier next) {
    Map<String, String> paths = new HashMap<>(Map.of(variable.name, ""));
    Set<String> split = new HashSet<>();
    Term rest = body;
    while (split.size() < Compiler.MOST_LEAVES
        && (rest instanceof Term.Let || rest instanceof Term.Letrec)) {
      if (rest instanceof Term.Let let) {
        Term source = let.bound instanceof Term.Projection projection ? projection.pair : let.bound;
        String path = source instanceof Term.Var whole ? paths.get(whole.name) : null;
        if (path != null && let.bound instanceof Term.Projection projection) {
          split.add(path);
          paths.put(let.variable.name, path + (projection.isFst ? "l" : "r"));
        } else if (path != null) {
          paths.put(let.variable.name, path);
        } else if (!source.isValue()) {
          break;
        }
      }
      rest = rest.parts().get(1);
    }
    return of(variable.type, "", split, next);
  }

  private static Shape of(Type type, String path, Set<String> split, IntSupplier next) {
    return split.contains(path) && type instanceof Type.Product product
        ? both(
            of(product.left(), path + "l", split, next),
            of(product.right(), path + "r", split, next))
        : of(type, next);
  }
}
