package sdpl.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import sdpl.language.value.Env;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;

/**
 * Random well-typed programs, as source text, so that they go through the parser and the sugar too.
 */
public final class Programs {
  /** A function {@code x: T. body}, with two points and a direction of type T, and a seed. */
  public record Lambda(
      Type type, String body, String point, String otherPoint, String direction, String seed) {
    /** The reverse derivative. Its point is x itself, which Figure 6 has to rename. */
    public String rd(String at) {
      return "let x = " + at + " in " + seed + ".rd[x](x. " + body + ")";
    }

    public String fd() {
      return direction + ".fd[" + point + "](x. " + body + ")";
    }

    public String at(String value) {
      return "let x = " + value + " in " + body;
    }
  }

  private static final Type PAIR = Type.power(Type.REAL, 2);
  private static final Type TRIPLE = Type.power(Type.REAL, 3);
  private static final List<Type> TYPES =
      List.of(
          Type.REAL,
          Type.REAL,
          Type.REAL,
          Type.REAL,
          PAIR,
          PAIR,
          TRIPLE,
          Type.UNIT,
          Type.product(Type.REAL, Type.UNIT),
          Type.product(Type.REAL, PAIR));

  /** So few names that they often hide each other. The last two are like those that we make up. */
  private static final List<String> VARIABLES = List.of("x", "x", "y", "y", "z", "t1", "v1");

  private static final List<String> ANYWHERE =
      List.of(
          "neg",
          "exp",
          "expm1",
          "sin",
          "cos",
          "tan",
          "atan",
          "sinh",
          "cosh",
          "tanh",
          "erf",
          "sigmoid",
          "softplus",
          "asinh",
          "cbrt",
          "abs",
          "relu",
          "round",
          "noise");
  private static final int DEEPEST_DERIVATIVE = 3;

  private record Callee(Type parameter, Type result) {}

  private record Place(Env<Type> variables, Env<Callee> functions, int size, int derivatives) {
    Place smaller() {
      return new Place(variables, functions, size - 1, derivatives);
    }

    Place with(String name, Type type) {
      return new Place(variables.with(name, type), functions, size, derivatives);
    }

    Place differentiating(String name, Type type) {
      return new Place(variables.with(name, type), functions, size, derivatives + 1);
    }
  }

  private final Random random;

  private Programs(Random random) {
    this.random = random;
  }

  /** Closed terms. */
  public static Arbitrary<String> terms() {
    return Arbitraries.randomValue(
        random -> {
          Programs programs = new Programs(random);
          Place top = new Place(Env.empty(), Env.empty(), 2 + random.nextInt(3), 0);
          return random.nextInt(20) == 0
              ? programs.condition(top)
              : random.nextBoolean()
                  ? programs.term(programs.pick(TYPES), top)
                  : programs.derivative(programs.pick(TYPES), top);
        });
  }

  public static Arbitrary<Lambda> lambdas() {
    return Arbitraries.randomValue(
        random -> {
          Programs programs = new Programs(random);
          Type type = programs.pick(TYPES);
          Type result = programs.pick(TYPES);
          String body =
              programs.term(
                  result,
                  new Place(
                      Env.<Type>empty().with("x", type), Env.empty(), 1 + random.nextInt(3), 1));
          return new Lambda(
              type,
              body,
              programs.literal(type),
              programs.literal(type),
              programs.literal(type),
              programs.literal(result));
        });
  }

  private String term(Type type, Place place) {
    if (place.size <= 0) {
      return leaf(type, place);
    }
    Place part = place.smaller();
    return "("
        + switch (random.nextInt(24)) {
          case 22 -> passing(type, part);
          case 23 -> type == Type.REAL ? overLongVector(part) : passing(type, part);
          case 0 -> leaf(type, place);
          case 20 -> loop(type, part);
          case 21 ->
              random.nextBoolean()
                  ? term(type, part) + " * " + term(type, part)
                  : term(type, part) + pick(List.of(" + ", " - ")) + term(Type.REAL, part);
          case 1, 2 -> let(type, part);
          case 3 ->
              "if " + condition(part) + " then " + term(type, part) + " else " + term(type, part);
          case 4 -> function(type, part);
          case 5 -> recursion(type, part);
          case 6, 7, 8 -> derivative(type, place);
          case 9 ->
              random.nextBoolean()
                  ? "fst(" + term(Type.product(type, pick(TYPES)), part) + ")"
                  : "snd(" + term(Type.product(pick(TYPES), type), part) + ")";
          case 10, 11 -> term(type, part) + pick(List.of(" + ", " + ", " - ")) + term(type, part);
          case 12, 13 ->
              random.nextInt(3) == 0
                  ? term(type, part) + " / " + term(Type.REAL, part)
                  : term(Type.REAL, part) + " * " + term(type, part);
          case 14, 15 -> unary(type, part);
          case 16 -> reverse(type, part);
          default ->
              type instanceof Type.Product product
                  ? tuple(product, part)
                  : type == Type.REAL ? real(part) : call(type, part);
        }
        + ")";
  }

  private String let(Type type, Place place) {
    Type first = pick(TYPES);
    Type second = pick(TYPES);
    String name = pick(VARIABLES);
    return random.nextBoolean()
        ? "let " + name + " = " + term(first, place) + " in " + term(type, place.with(name, first))
        : "let ("
            + name
            + ", w) = "
            + term(Type.product(first, second), place)
            + " in "
            + term(type, place.with(name, first).with("w", second));
  }

  /** A local function. Its body sees the variables around it, so some are captured. */
  private String function(Type type, Place place) {
    String name = pick(List.of("f", "g"));
    String parameter = pick(VARIABLES);
    Callee callee = new Callee(pick(TYPES), type);
    Place after =
        new Place(
            place.variables, place.functions.with(name, callee), place.size, place.derivatives);
    return "let "
        + name
        + "("
        + parameter
        + ": "
        + callee.parameter
        + ") = "
        + term(type, place.with(parameter, callee.parameter))
        + " in "
        + (random.nextBoolean() ? call(type, after) : let(type, after));
  }

  /**
   * A function that takes a function, and calls it, differentiates it or passes it on. The argument
   * is a binder that uses the variables around it, whose names its taker has too, or else a name.
   */
  private String passing(Type type, Place place) {
    String name = pick(VARIABLES);
    String own = pick(VARIABLES);
    boolean differentiates = place.derivatives < 2 && random.nextInt(3) == 0;
    Place inside = differentiates ? place.differentiating(name, type) : place.with(name, type);
    String body =
        differentiates
            ? own + ".rd[" + own + "](z. h(z))"
            : pick(List.of("h(" + own + ")", "h(" + own + ") - h(" + own + " / 2)"));
    String signature = "(h: " + type + " -> " + type + ", " + own + ": " + type + ") = ";
    String argument = random.nextInt(5) == 0 ? pick(ANYWHERE) : name + ". " + term(type, inside);
    return "let take"
        + signature
        + body
        + " in "
        + (random.nextInt(3) == 0 ? "let take" + signature + "take(h, " + own + ") in " : "")
        + "take("
        + argument
        + ", "
        + term(type, place.smaller())
        + ")";
  }

  /** Whole-vector work, at a length that the tape keeps as blocks. */
  private String overLongVector(Place place) {
    Place part = place.smaller();
    String vector =
        "(" + term(Type.REAL, part) + " * sin(range(6) + 1) + " + leaf(Type.REAL, part) + ")";
    String mapped = pick(List.of("tanh", "sigmoid", "softplus", "sin", "exp")) + "(" + vector + ")";
    return switch (random.nextInt(4)) {
      case 0 -> "sum(" + mapped + ")";
      case 1 -> "dot(" + mapped + ", cos(range(6)) * " + leaf(Type.REAL, part) + ")";
      case 2 -> "logsumexp(" + mapped + ")";
      default -> "sum(conv(" + leaf(PAIR, part) + ", " + mapped + ")^2)";
    };
  }

  /** A loop that is written out, or now and then a long one with a small body. */
  private String loop(Type type, Place place) {
    boolean isLong = random.nextInt(4) == 0 && place.derivatives < 2;
    int count = isLong ? 17 : 3;
    String source = isLong ? "range(17) / 9.1" : term(TRIPLE, place.smaller());
    Place inside =
        new Place(
                place.variables,
                place.functions,
                isLong ? Math.min(1, place.size) : place.size - 1,
                place.derivatives)
            .with("y", Type.REAL);
    String last = "[" + (count - 1 - random.nextInt(2)) + "]";
    return switch (random.nextInt(4)) {
      case 0 -> "sum(" + term(type, inside) + " for y in " + source + ")";
      case 1 -> "(" + term(type, inside) + " for y in " + source + ")" + last;
      default -> {
        boolean folds = random.nextBoolean();
        yield (folds ? "fold[" : "scan[")
            + term(type, place.smaller())
            + ", "
            + source
            + "](z, y. z / 2 + sin("
            + term(type, inside.with("z", type))
            + "))"
            + (folds ? "" : last);
      }
    };
  }

  private String call(Type type, Place place) {
    List<Env.Binding<Callee>> callees =
        place.functions.bindings().stream()
            .filter(function -> function.meaning().result.equals(type))
            .toList();
    if (callees.isEmpty()) {
      return leaf(type, place);
    }
    Env.Binding<Callee> callee = pick(callees);
    return callee.name() + "(" + term(callee.meaning().parameter, place.smaller()) + ")";
  }

  /**
   * A counted recursion: a loop, one that is not a tail call, or one through its own derivative.
   */
  private String recursion(Type type, Place place) {
    Place inside = place.with("y", type).with("n", Type.REAL);
    String again =
        switch (random.nextInt(type == Type.REAL && place.derivatives == 0 ? 3 : 2)) {
          case 0 -> "loop(" + term(type, inside) + ", n - 1)";
          case 1 -> term(type, inside.smaller()) + " + loop(y, n - 1)";
          default -> "grad[y](z. z * loop(z, n - 1))";
        };
    return "letrec"
        + (random.nextInt(4) == 0 ? "[" + (1 + random.nextInt(4)) + "]" : "")
        + " loop(y: "
        + type
        + ", n) = if n < 0.5 then "
        + term(type, inside.smaller())
        + " else "
        + again
        + " in loop("
        + term(type, place.smaller())
        + ", "
        + random.nextInt(3)
        + ")";
  }

  private String derivative(Type type, Place place) {
    if (place.derivatives >= DEEPEST_DERIVATIVE) {
      return leaf(type, place);
    }
    Place part = place.smaller();
    String name = pick(VARIABLES);
    Type other = pick(TYPES);
    return switch (random.nextInt(4)) {
      case 0 ->
          term(other, part.smaller())
              + ".fd["
              + term(other, part.smaller())
              + "]("
              + name
              + ". "
              + term(type, part.differentiating(name, other))
              + ")";
      case 1 -> {
        // A trace's last operation is never evaluated, so only its reverse can notice its domain.
        String last = random.nextInt(5) == 0 ? pick(List.of("log", "log", "sqrt", "acos")) : "";
        yield "grad["
            + term(type, part.smaller())
            + "]("
            + name
            + ". "
            + last
            + "("
            + term(Type.REAL, place.differentiating(name, type))
            + "))";
      }
      default ->
          term(other, part.smaller())
              + ".rd["
              + term(type, part.smaller())
              + "]("
              + name
              + ". "
              + term(other, part.differentiating(name, type))
              + ")";
    };
  }

  /** Most partial functions get an argument that is in their domain, and some get any. */
  private String unary(Type type, Place place) {
    String argument = term(type, place);
    boolean careful = random.nextInt(4) > 0;
    return switch (random.nextInt(8)) {
      case 0 ->
          pick(List.of("log", "sqrt", "log1p", "log10", "log2", "acosh"))
              + "("
              + (careful ? "1.5 * cosh(" + argument + ")" : argument)
              + ")";
      case 1 ->
          pick(List.of("asin", "acos", "atanh"))
              + "("
              + (careful ? "sin(" + argument + ") / 2" : argument)
              + ")";
      case 2 -> argument + "^" + (random.nextInt(6) - 2);
      default -> pick(ANYWHERE) + "(" + argument + ")";
    };
  }

  private String reverse(Type type, Place place) {
    String op =
        pick(
            random.nextBoolean()
                ? ANYWHERE
                : List.of("pow[3]", "pow[-1]", "log", "log", "sqrt", "log1p", "asin"));
    String point = term(type, place);
    Place part = place.smaller();
    return random.nextInt(3) > 0
        ? term(type, part) + "." + op + "_r(" + point + ")"
        : "fst(" + term(type, part) + "." + op + "_r_r(" + point + ", " + term(type, part) + "))";
  }

  private String tuple(Type.Product type, Place place) {
    return type.equals(PAIR) && random.nextInt(3) == 0
        ? (random.nextBoolean()
            ? pick(List.of("matvec(", "solve(((3, 1), (-1, 5)) + "))
                + pick(List.of("", "transpose"))
                + "("
                + term(Type.power(PAIR, 2), place)
                + "), "
                + term(PAIR, place)
                + ")"
            : "conv(" + term(PAIR, place) + ", " + term(TRIPLE, place) + ")")
        : term(type.left(), place) + ", " + term(type.right(), place);
  }

  private String real(Place place) {
    Type vector = pick(TYPES);
    return switch (random.nextInt(9)) {
      case 7 ->
          pick(List.of("maximum", "minimum", "logsumexp"))
              + "("
              + term(TRIPLE, place)
              + " * (1, 1.1, 1.2))";
      case 8 -> "atan2(" + term(Type.REAL, place) + ", " + term(Type.REAL, place) + ")";
      case 0 -> "dot(" + term(vector, place) + ", " + term(vector, place) + ")";
      case 1 -> "sum(" + term(vector, place) + ")";
      case 2 ->
          term(TRIPLE, place)
              + "["
              + (random.nextInt(4) == 0 ? term(Type.REAL, place) : random.nextInt(3))
              + "]";
      case 3 ->
          pick(List.of("max", "min"))
              + "("
              + term(Type.REAL, place)
              + ", "
              + term(Type.REAL, place)
              + ")";
      case 4 ->
          (random.nextInt(4) == 0
                  ? term(Type.REAL, place)
                  : "softplus(" + term(Type.REAL, place) + ")")
              + "^"
              + term(Type.REAL, place.smaller());
      case 5 -> pick(ANYWHERE) + pick(List.of("'", "''")) + "(" + term(Type.REAL, place) + ")";
      default -> call(Type.REAL, place);
    };
  }

  private String condition(Place place) {
    Place part = place.smaller();
    return switch (random.nextInt(place.size > 0 ? 12 : 9)) {
      case 0 -> pick(List.of("true", "false"));
      case 9 -> "(not " + condition(part) + ")";
      case 10, 11 -> "(" + condition(part) + pick(List.of(" and ", " or ")) + condition(part) + ")";
      default ->
          term(Type.REAL, place)
              + pick(List.of(" < ", " > "))
              + (random.nextBoolean() ? term(Type.REAL, part) : literal(Type.REAL));
    };
  }

  /** Mostly a variable or a part of one, the newer the likelier, so that terms depend on them. */
  private String leaf(Type type, Place place) {
    List<String> paths = new ArrayList<>();
    place
        .variables
        .bindings()
        .forEach(variable -> addPaths(variable.name(), variable.meaning(), type, paths));
    if (paths.isEmpty() || random.nextInt(6) == 0) {
      return type instanceof Type.Product product
          ? "(" + leaf(product.left(), place) + ", " + leaf(product.right(), place) + ")"
          : literal(type);
    }
    return paths.get(Math.max(random.nextInt(paths.size()), random.nextInt(paths.size())));
  }

  private static void addPaths(String path, Type type, Type wanted, List<String> paths) {
    if (type.equals(wanted)) {
      paths.add(path);
    } else if (type instanceof Type.Product product) {
      addPaths("fst(" + path + ")", product.left(), wanted, paths);
      addPaths("snd(" + path + ")", product.right(), wanted, paths);
    }
  }

  private String literal(Type type) {
    if (type instanceof Type.Product product) {
      return "(" + literal(product.left()) + ", " + literal(product.right()) + ")";
    }
    return type == Type.UNIT
        ? "()"
        : "(" + Numbers.exact((random.nextInt(4000) - 1500) / 1000.0) + ")";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
