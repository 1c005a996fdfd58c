package sdpl.language.syntax;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import sdpl.language.primitive.Composite;
import sdpl.language.value.Type;

/**
 * Names each real in a value by the term that picks it out: {@code a}, {@code v[2]}, {@code
 * snd(p)}.
 */
public final class Coordinates {
  private Coordinates() {}

  /** The coordinates of a derivative's variable, in the names that the user wrote. */
  public static List<Term> of(Term.Rd rd) {
    List<Term> coordinates = new ArrayList<>();
    variables(rd).forEach(variable -> collect(variable, coordinates));
    return coordinates;
  }

  public static List<Term> of(Term.Var variable) {
    List<Term> coordinates = new ArrayList<>();
    collect(variable, coordinates);
    return coordinates;
  }

  /** The variables of a derivative's binder, from left to right. */
  public static List<Term.Var> variables(Term.Rd rd) {
    return variables(rd.written, rd.variable.type);
  }

  /**
   * Variables whose tuple is a function's argument, by the user's names if its patterns do not
   * nest.
   */
  public static List<Term.Var> parameters(Signature function) {
    List<Term.Var> variables = variables(function.written(), function.parameter().type);
    return !variables.isEmpty() && Terms.tuple(variables).type.equals(function.parameter().type)
        ? variables
        : List.of(new Term.Var("p", function.parameter().type, false));
  }

  /** A pattern as a tuple of variables. A wildcard gets a name. */
  public static Term tuple(Pattern pattern, Type type) {
    Set<String> taken = pattern.names().stream().map(Pattern.Name::name).collect(toSet());
    return tuple(pattern, type, new Names(taken));
  }

  private static List<Term.Var> variables(Pattern pattern, Type type) {
    return Terms.variables(tuple(pattern, type));
  }

  private static Term tuple(Pattern pattern, Type type, Names names) {
    if (pattern instanceof Pattern.Name name) {
      return name.isWildcard() ? names.fresh("u", type) : new Term.Var(name.name(), type, false);
    }
    List<Pattern> elements = ((Pattern.Tuple) pattern).elements();
    Deque<Term> parts = new ArrayDeque<>();
    Type rest = type;
    for (int i = elements.size() - 1; i > 0; i--) {
      Type.Product product = (Type.Product) rest;
      parts.push(tuple(elements.get(i), product.right(), names));
      rest = product.left();
    }
    if (!elements.isEmpty()) {
      parts.push(tuple(elements.get(0), rest, names));
    }
    return Terms.tuple(List.copyOf(parts));
  }

  private static void collect(Term path, List<Term> coordinates) {
    if (path.type == Type.REAL) {
      coordinates.add(path);
    } else if (path.type instanceof Type.Product product && product.isPower()) {
      for (int i = 0, n = product.elementCount(); i < n; i++) {
        collect(
            new Term.Op(
                Composite.INDEX.symbol(),
                new Term.Pair(path, Term.Constant.of(i)),
                product.right(),
                null),
            coordinates);
      }
    } else if (path.type instanceof Type.Product) {
      collect(Term.Projection.fst(path), coordinates);
      collect(Term.Projection.snd(path), coordinates);
    }
  }
}
