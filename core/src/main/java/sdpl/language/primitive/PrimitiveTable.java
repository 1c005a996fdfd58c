package sdpl.language.primitive;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Primitive.Help;
import sdpl.language.print.Elision;
import sdpl.language.syntax.Comparison;
import sdpl.language.syntax.OpSymbol;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Type.Product;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Pair;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/** The table of operations, and ev and bev of section 3. */
public final class PrimitiveTable {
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

    inPairs(Scalar.ADD, new Help("+", "of any two reals"));
    inPairs(Scalar.SUB, new Help("-", "of any two reals"));
    inPairs(Scalar.MUL, new Help("*", "of any two reals"));
    inPairs(Scalar.DIV, new Help("x / y", "y other than 0"));
    inPairs(Scalar.POW, new Help("x^y", "x > 0"));
    inPairs(Scalar.ATAN2, new Help("atan2(y, x)", "y other than 0, or x > 0"));
    inPairs(
        "max",
        new Help("max", "where the two sides differ"),
        null,
        (t, op, x, y) -> extreme(t, op, List.of(x, y), 1));
    inPairs(
        "min",
        new Help("min", "where the two sides differ"),
        null,
        (t, op, x, y) -> extreme(t, op, List.of(x, y), -1));

    binary(
        "dot",
        "two values of one type",
        new Help("dot(u, v)", "the sum of the products"),
        null,
        (u, v) -> u.equals(v) ? Type.REAL : null,
        (t, op, type, u, v) -> Vectors.dot(t, Values.reals(u), Values.reals(v)));
    whole(
        "sum",
        "any value",
        new Help("sum(v)", "of all the reals in v"),
        type -> Type.REAL,
        (t, op, type, v) -> Vectors.sum(t, Values.reals(v)));
    whole(
        "maximum",
        "at least one real",
        new Help("maximum(v)", "of all the reals in v, where one alone has it"),
        Vectors::realOfSome,
        (t, op, type, v) -> extreme(t, op, Values.reals(v), 1));
    whole(
        "minimum",
        "at least one real",
        new Help("minimum(v)", "of all the reals in v, where one alone has it"),
        Vectors::realOfSome,
        (t, op, type, v) -> extreme(t, op, Values.reals(v), -1));
    whole(
        "logsumexp",
        "at least one real",
        new Help("logsumexp(v)", "log(sum(exp(v))), without its overflow"),
        Vectors::realOfSome,
        (t, op, type, v) -> Vectors.logSumExp(t, Values.reals(v)));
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
    whole(
        "transpose",
        "a matrix, (real^n)^m",
        new Help("transpose(A)", "the columns of a matrix, as rows"),
        Matrices::transposeType,
        (t, op, type, a) -> Matrices.transpose(type, a));
    whole(
        "concat",
        "rows of one length, (T^n)^m",
        new Help("concat(A)", "the rows of a matrix, end to end"),
        Matrices::concatType,
        (t, op, type, a) -> Values.of(requireNonNull(Matrices.concatType(type)), Values.reals(a)));
    binary(
        "solve",
        "a (real^n)^n and a real^n",
        new Help("solve(A, b)", "the x with matvec(A, x) = b, where A is not singular"),
        null,
        (a, b) -> b.equals(Vectors.matvecType(a, b)) ? b : null,
        (t, op, type, a, b) -> Matrices.solve(t, Values.reals(a), Values.reals(b)));
  }

  private PrimitiveTable() {}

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
        pointAndSeed.left(),
        pointAndSeed.right());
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
   * The greatest of some reals, or for the side -1 the least. Those that tie for that share the
   * derivative.
   */
  private static Real extreme(Arithmetic arithmetic, OpSymbol op, List<Real> all, int side) {
    int best = Vectors.placeOfExtreme(all, side);
    Real top = all.get(best);
    List<Real> tied = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i != best
          && (i < best ? arithmetic.compare(all.get(i), top) : arithmetic.compare(top, all.get(i)))
              == 0) {
        tied.add(all.get(i));
      }
    }
    if (tied.isEmpty()) {
      return top;
    }
    requireTotalKinks(
        arithmetic.totality(),
        () ->
            op.binary()
                ? op
                    + Elision.brief(new Pair(top, top))
                    + ": "
                    + op
                    + " needs arguments that differ"
                : (tied.size() + 1)
                    + " reals tie for the "
                    + op
                    + ", "
                    + Numbers.brief(top.number()));
    return arithmetic.add(
        top,
        arithmetic.times(
            1.0 / (tied.size() + 1),
            Vectors.sum(
                arithmetic,
                tied.stream().map(x -> arithmetic.apply(Scalar.SUB, x, top)).toList())));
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

  private interface OfTwoReals {
    Real apply(Arithmetic arithmetic, OpSymbol symbol, Real x, Real y);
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
            Primitive.ONE,
            help,
            type -> type,
            (t, op, type, v) -> Values.map(v, x -> meaning.apply(t, op, x)),
            scalar));
  }

  private static void inPairs(Scalar function, Help help) {
    inPairs(function.name, help, function, (t, op, x, y) -> t.apply(function, x, y));
  }

  private static void inPairs(String name, Help help, @Nullable Scalar scalar, OfTwoReals meaning) {
    binary(
        name,
        Primitive.TWO,
        help,
        scalar,
        (u, v) -> u == Type.REAL ? v : v == Type.REAL || u.equals(v) ? u : null,
        (t, op, type, u, v) -> {
          if (scalar == Scalar.DIV && v instanceof Real divisor && type.reals() == 1) {
            // There is nothing to divide, and still the divisor may not be 0.
            t.div(Real.ZERO, divisor);
          }
          return Vectors.inPairs(u, v, (x, y) -> meaning.apply(t, op, x, y));
        });
  }

  private static void whole(
      String name, String expects, Help help, Primitive.Typing typing, Primitive.Meaning meaning) {
    define(new Primitive(name, false, expects, help, typing, meaning, null));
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
                meaning.apply(t, op, (Product) type, ((Pair) v).left(), ((Pair) v).right()),
            scalar));
  }

  private static void define(Primitive primitive) {
    TABLE.put(primitive.name(), primitive);
  }
}
