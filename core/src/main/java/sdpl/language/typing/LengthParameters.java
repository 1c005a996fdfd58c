package sdpl.language.typing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sdpl.language.parse.Expr;
import sdpl.language.parse.TypeExpr;
import sdpl.language.syntax.Pattern;
import sdpl.language.value.Type;

/** The names that stand for lengths in a function's parameters, as n does in {@code v: real^n}. */
final class LengthParameters {
  private final List<String> names;
  private final Map<String, Integer> found = new HashMap<>();

  LengthParameters(List<String> names) {
    this.names = names;
  }

  /** The exponents that are names, and are not defined. */
  static List<String> in(Pattern parameters, Predicate<String> isDefined) {
    Set<String> names = new LinkedHashSet<>();
    collect(parameters, names);
    return names.stream().filter(isDefined.negate()).toList();
  }

  /**
   * What each stands for in a call, as far as the argument's type tells. Whoever asks must still
   * check that type.
   */
  static Optional<List<Integer>> of(List<String> names, Pattern parameters, Type argument) {
    LengthParameters lengths = new LengthParameters(names);
    lengths.match(parameters, argument);
    return lengths.found.size() == names.size()
        ? Optional.of(names.stream().map(lengths.found::get).toList())
        : Optional.empty();
  }

  /** Those found so far, with 1 for the others. */
  List<Integer> sizes() {
    return names.stream().map(name -> found.getOrDefault(name, 1)).toList();
  }

  boolean knowsAllIn(TypeExpr type) {
    Set<String> used = new HashSet<>();
    collect(type, used);
    return used.stream().allMatch(name -> found.containsKey(name) || !names.contains(name));
  }

  private static void collect(Pattern pattern, Set<String> names) {
    collect(pattern.type(), names);
    if (pattern instanceof Pattern.Tuple tuple) {
      tuple.elements().forEach(element -> collect(element, names));
    }
  }

  private static void collect(Pattern.@Nullable Annotation type, Set<String> names) {
    if (type instanceof TypeExpr.Arrow arrow) {
      collect(arrow.from(), names);
      collect(arrow.to(), names);
    } else if (type instanceof TypeExpr.Product product) {
      collect(product.left(), names);
      collect(product.right(), names);
    } else if (type instanceof TypeExpr.Power power) {
      collect(power.element(), names);
      if (power.size() instanceof Expr.Name name) {
        names.add(name.name());
      }
    }
  }

  void match(Pattern pattern, Type type) {
    match(pattern.type(), type);
    if (pattern instanceof Pattern.Name) {
      return;
    }
    List<Pattern> elements = ((Pattern.Tuple) pattern).elements();
    Type rest = type;
    for (int i = elements.size() - 1; i > 0; i--) {
      if (!(rest instanceof Type.Product product)) {
        return;
      }
      match(elements.get(i), product.right());
      rest = product.left();
    }
    if (!elements.isEmpty()) {
      match(elements.get(0), rest);
    }
  }

  void match(Pattern.@Nullable Annotation written, Type type) {
    if (written instanceof TypeExpr.Product both && type instanceof Type.Product product) {
      match(both.right(), product.right());
      match(both.left(), product.left());
    } else if (written instanceof TypeExpr.Power power) {
      // A matrix of one row is that row.
      boolean isOneRow =
          type != Type.UNIT
              && type.element() == Type.REAL
              && power.element() instanceof TypeExpr.Power row
              && !(row.size() instanceof Expr.Name name && found.getOrDefault(name.name(), 0) == 1);
      if (power.size() instanceof Expr.Name name && names.contains(name.name())) {
        found.putIfAbsent(name.name(), isOneRow ? 1 : type.length().orElse(1));
      }
      match(power.element(), isOneRow ? type : type.element());
    }
  }
}
