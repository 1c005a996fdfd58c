package sdpl.primitive;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.primitive.Primitive.Help;
import sdpl.print.Elision;
import sdpl.syntax.Comparison;
import sdpl.syntax.OpSymbol;
import sdpl.value.Numbers;
import sdpl.value.Type;
import sdpl.value.Type.Product;
import sdpl.value.Value;
import sdpl.value.Value.Pair;
import sdpl.value.Value.Real;
import sdpl.value.Values;

/** The table of operations, and ev and bev of section 3. */
public final class Primitives {
  private static final Map<String, Primitive> TABLE = new LinkedHashMap<>();

  static {
    for (Scalar function : Scalar.NAMED) {
      byElement(
          function.name,
          new Help(function.name, function.domainOfX(0).inWords()),
          function,
          (t, op, x) -> t.apply(function, x));
    }
    byElement(
        OpSymbol.WHOLE_POWER,
        new Help(
            "x^2, x^-1", "with a whole number as written: any x, but not 0 for a negative power"),
        Scalar.WHOLE_POWER,
        (t, op, x) -> t.apply(Scalar.WHOLE_POWER, x, Real.of(op.exponent())));
    byElement(
        "abs",
        new Help("abs", Domain.NONZERO.inWords()),
        null,
        (t, op, x) ->
            switch (signOf(t, op, x)) {
              case -1 -> t.neg(x);
              case 0 -> Real.ZERO;
              default -> x;
            });
    byElement(
        "relu",
        new Help("relu", Domain.NONZERO.inWords()),
        null,
        (t, op, x) -> signOf(t, op, x) > 0 ? x : Real.ZERO);
    byElement(
        "round",
        new Help("round", "off the half-integers"),
        null,
        (t, op, x) -> Real.of(round(t, op, x)));
    byElement(
        "noise",
        new Help("noise(k)", "a fixed normal draw for each round(k)"),
        null,
        (t, op, x) -> Real.of(Noise.draw(round(t, op, x))));

    binary(
        "sub",
        "two values of one type",
        new Help("u + v, u - v", "vectors of any one type"),
        Scalar.SUB,
        (u, v) -> u.equals(v) ? u : null,
        (t, op, type, u, v) -> Vectors.subtract(t, u, v));
    binary(
        "mul",
        "a real on one side at least",
        new Help("r * v", "a real times a real or a vector"),
        Scalar.MUL,
        (u, v) -> u == Type.REAL ? v : v == Type.REAL ? u : null,
        (t, op, type, u, v) ->
            u instanceof Real r
                ? Values.map(v, x -> t.apply(Scalar.MUL, r, x))
                : Values.map(u, x -> t.apply(Scalar.MUL, x, (Real) v)));
    binary(
        "div",
        "a real as its divisor",
        new Help("v / r", "r other than 0"),
        Scalar.DIV,
        (u, v) -> v == Type.REAL ? u : null,
        (t, op, type, u, v) -> Vectors.divide(t, u, (Real) v));
    binary(
        "pow",
        "two reals",
        new Help("x^y", "x > 0"),
        Scalar.POW,
        Primitives::twoReals,
        (t, op, type, x, y) -> t.apply(Scalar.POW, (Real) x, (Real) y));
    binary(
        "max",
        "two reals",
        new Help("max", "where the two sides differ"),
        null,
        Primitives::twoReals,
        (t, op, type, x, y) -> extreme(t, op, (Real) x, (Real) y, 1));
    binary(
        "min",
        "two reals",
        new Help("min", "where the two sides differ"),
        null,
        Primitives::twoReals,
        (t, op, type, x, y) -> extreme(t, op, (Real) x, (Real) y, -1));

    binary(
        "dot",
        "two values of one type",
        new Help("dot(u, v)", "the sum of the products"),
        null,
        (u, v) -> u.equals(v) ? Type.REAL : null,
        (t, op, type, u, v) -> Vectors.dot(t, Values.reals(u), Values.reals(v)));
    define(
        new Primitive(
            "sum",
            false,
            "any value",
            new Help("sum(v)", "of all the reals in v"),
            type -> Type.REAL,
            (t, op, type, v) -> Vectors.sum(t, Values.reals(v)),
            null));
    binary(
        "index",
        "a tuple whose elements have one type, and a real",
        new Help("v[i]", "i counts from 0"),
        null,
        Vectors::indexType,
        (t, op, type, v, i) -> Vectors.index(v, type.left(), round(t, op, (Real) i)));
    binary(
        "matvec",
        "a (real^n)^m and a real^n",
        new Help("matvec(A, v)", "a matrix of rows times a vector"),
        null,
        Vectors::matvecType,
        (t, op, type, a, v) -> Vectors.matvec(t, a, v));
    binary(
        "conv",
        "a kernel real^k and a real^n, with k at most n",
        new Help("conv(k, v)", "a kernel slid along a vector"),
        null,
        Vectors::convType,
        (t, op, type, k, v) -> Vectors.conv(t, k, v));
  }

  private Primitives() {}

  public static Optional<Primitive> named(String name) {
    return Optional.ofNullable(TABLE.get(name));
  }

  public static Primitive of(OpSymbol symbol) {
    return requireNonNull(TABLE.get(symbol.name()));
  }

  public static List<Primitive> all() {
    return List.copyOf(TABLE.values());
  }

  /** The names that users can type. */
  public static List<String> names() {
    return TABLE.keySet().stream().filter(name -> !name.equals(OpSymbol.WHOLE_POWER)).toList();
  }

  /** The U of op : T → U, or null if op does not take a T. If op : T → U, then op_r : T × U → T. */
  public static @Nullable Type resultType(OpSymbol symbol, Type argument) {
    if (symbol.reversals() == 0) {
      return of(symbol).typing().resultFor(argument);
    }
    return argument instanceof Product pair
            && pair.right().equals(resultType(symbol.forward(), pair.left()))
        ? pair.left()
        : null;
  }

  /** ev(op, V). An op_r runs op and sweeps back, so it is defined exactly where op is. */
  public static Value apply(Arithmetic arithmetic, OpSymbol symbol, Type type, Value argument) {
    if (symbol.reversals() == 0) {
      arithmetic.spend(symbol.name().equals("index") ? 1 : type.size());
      return of(symbol).meaning().apply(arithmetic, symbol, type, argument);
    }
    Pair pointAndSeed = (Pair) argument;
    return arithmetic.reverse(
        x -> apply(arithmetic, symbol.forward(), ((Product) type).left(), x),
        pointAndSeed.left,
        pointAndSeed.right);
  }

  /** bev(pred, ⟨a, b⟩), given the sign of a − b. Unless it is total, it is undefined at a tie. */
  public static boolean test(Comparison comparison, int sign, double a, Totality totality) {
    if (sign == 0 && !totality.comparisons()) {
      throw Failure.undefined("both sides of " + comparison.symbol + " are " + Numbers.brief(a))
          .remedy("To get past a tie, as other AD systems do, :set comparisons total.");
    }
    return comparison.holds(sign);
  }

  /** An operation is at its kink. Unless kinks are total, it has no value there. */
  public static void requireTotalKinks(Totality totality, Supplier<String> message) {
    if (!totality.kinks()) {
      throw Failure.undefined(message.get())
          .remedy("To get past a kink, as PyTorch does, :set kinks total.");
    }
  }

  private static int signOf(Arithmetic arithmetic, OpSymbol op, Real x) {
    int sign = arithmetic.compare(x, Real.ZERO);
    if (sign == 0) {
      requireTotalKinks(
          arithmetic.totality(), () -> op + "(0): " + op + " needs an argument other than 0");
    }
    return sign;
  }

  /**
   * The greater of two reals, or for the side -1 the lesser. At a tie each gets half of the
   * derivative.
   */
  private static Real extreme(Arithmetic arithmetic, OpSymbol op, Real x, Real y, int side) {
    int sign = arithmetic.compare(x, y);
    if (sign == 0) {
      requireTotalKinks(
          arithmetic.totality(),
          () -> op + Elision.brief(new Pair(x, y)) + ": " + op + " needs arguments that differ");
      return arithmetic.add(x, arithmetic.times(0.5, arithmetic.apply(Scalar.SUB, y, x)));
    }
    return sign == side ? x : y;
  }

  /** The nearest whole number. It is constant between two half-integers, which are its guards. */
  private static double round(Arithmetic arithmetic, OpSymbol op, Real x) {
    double whole = FastMath.rint(x.number());
    if (Math.abs(whole) >= 0x1p52) {
      return whole;
    }
    int fromBelow = arithmetic.compare(x, Real.of(whole - 0.5));
    int fromAbove = arithmetic.compare(x, Real.of(whole + 0.5));
    if (fromBelow == 0 || fromAbove == 0) {
      throw Failure.undefined(
          op
              + " at "
              + Numbers.brief(x.number())
              + ": "
              + op
              + " needs a number that is not halfway between two whole ones");
    }
    return whole + (fromBelow < 0 ? -1 : fromAbove > 0 ? 1 : 0);
  }

  private static @Nullable Type twoReals(Type x, Type y) {
    return x == Type.REAL && y == Type.REAL ? Type.REAL : null;
  }

  private interface OfReal {
    Real apply(Arithmetic arithmetic, OpSymbol symbol, Real x);
  }

  private interface OfTwo {
    Value apply(Arithmetic arithmetic, OpSymbol symbol, Product type, Value first, Value second);
  }

  private interface TypingOfTwo {
    @Nullable Type resultFor(Type first, Type second);
  }

  private static void byElement(String name, Help help, @Nullable Scalar scalar, OfReal meaning) {
    define(
        new Primitive(
            name,
            false,
            "one argument",
            help,
            type -> type,
            (t, op, type, v) -> Values.map(v, x -> meaning.apply(t, op, x)),
            scalar));
  }

  private static void binary(
      String name,
      String expects,
      Help help,
      @Nullable Scalar scalar,
      TypingOfTwo typing,
      OfTwo meaning) {
    define(
        new Primitive(
            name,
            true,
            expects,
            help,
            type ->
                type instanceof Product pair ? typing.resultFor(pair.left(), pair.right()) : null,
            (t, op, type, v) ->
                meaning.apply(t, op, (Product) type, ((Pair) v).left, ((Pair) v).right),
            scalar));
  }

  private static void define(Primitive primitive) {
    TABLE.put(primitive.name(), primitive);
  }
}
