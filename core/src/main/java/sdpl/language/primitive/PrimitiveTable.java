package sdpl.language.primitive;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Type;
import sdpl.language.value.Value;

/** All the primitives by name, and ev of section 3 for each symbol, reverses included. */
public final class PrimitiveTable {
  private static final List<Primitive> ALL =
      Stream.<Primitive>concat(Stream.of(Scalar.values()), Stream.of(Composite.values()))
          .filter(primitive -> !primitive.has(Trait.INTERNAL))
          .sorted(Comparator.comparingInt(PrimitiveTable::placeInHelp))
          .toList();

  /** {@code pow[n]} is written with its n, so it has no name by itself. */
  private static final Map<String, Primitive> BY_NAME = new LinkedHashMap<>();

  static {
    ALL.stream()
        .filter(primitive -> primitive != Scalar.WHOLE_POWER)
        .forEach(primitive -> BY_NAME.put(primitive.toString(), primitive));
  }

  private PrimitiveTable() {}

  private static int placeInHelp(Primitive primitive) {
    return switch (primitive.arity()) {
      case BY_ELEMENT -> 0;
      case IN_PAIRS -> 1;
      case ONE, TWO -> 2;
    };
  }

  /** {@code ln} is another name for {@code log}. */
  public static Optional<Primitive> named(String name) {
    return name.equals("ln") ? Optional.of(Scalar.LOG) : Optional.ofNullable(BY_NAME.get(name));
  }

  /** Those on reals come first. */
  public static List<Primitive> all() {
    return ALL;
  }

  /** The names that users can type. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /** The U of op : T → U, or null if op does not take a T. If op : T → U, then op_r : T × U → T. */
  public static @Nullable Type resultType(OpSymbol symbol, Type argument) {
    if (symbol.reversals() == 0) {
      return symbol.primitive().resultFor(argument);
    }
    return argument instanceof Type.Product pair
            && pair.right().equals(resultType(symbol.forward(), pair.left()))
        ? pair.left()
        : null;
  }

  /** ev(op, V). An op_r runs op and sweeps back, so it is defined exactly where op is. */
  public static Value apply(Arithmetic arithmetic, OpSymbol symbol, Type type, Value argument) {
    if (symbol.reversals() == 0) {
      arithmetic.spend(symbol.is(Composite.INDEX) ? 1 : type.size());
      return symbol.primitive().apply(arithmetic, symbol, type, argument);
    }
    Value.Pair pointAndSeed = (Value.Pair) argument;
    return arithmetic.reverse(
        x -> apply(arithmetic, symbol.forward(), ((Type.Product) type).left(), x),
        pointAndSeed.left(),
        pointAndSeed.right());
  }
}
