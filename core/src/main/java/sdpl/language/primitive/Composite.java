package sdpl.language.primitive;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/**
 * The primitives that are made of {@link Scalar} functions and comparisons. None needs a reverse of
 * its own: an arithmetic that keeps a trace of those parts can sweep back through it.
 *
 * <p>In each meaning, t is the arithmetic and op is the symbol.
 */
public enum Composite implements Primitive {
  ABS(byElement("abs", Domain.NONZERO.inWords(), Ties::abs), Trait.KINK),
  RELU(
      byElement(
          "relu",
          Domain.NONZERO.inWords(),
          (t, op, x) -> Ties.signOf(t, op, x) > 0 ? x : Real.ZERO),
      Trait.KINK),
  ROUND(byElement("round", "off the half-integers", (t, op, x) -> Real.of(Ties.round(t, op, x)))),
  NOISE(
      byElement(
          "noise(k)",
          "a fixed normal draw for each round(k)",
          (t, op, x) -> Real.of(Noise.draw(Ties.round(t, op, x))))),
  MAX(extremeOfTwo("max", 1), Trait.KINK),
  MIN(extremeOfTwo("min", -1), Trait.KINK),
  DOT(
      ofTwo(
          new Help("dot(u, v)", "the sum of the products", "two values of one type"),
          (u, v) -> u.equals(v) ? Type.REAL : null,
          (t, op, type, u, v) -> Vectors.dot(t, Values.reals(u), Values.reals(v))),
      Trait.TOTAL,
      Trait.POLYNOMIAL,
      Trait.CANCELS),
  SUM(
      ofOne(
          new Help("sum(v)", "of all the reals in v", "any value"),
          type -> Type.REAL,
          (t, op, type, v) -> Vectors.sum(t, Values.reals(v))),
      Trait.TOTAL,
      Trait.POLYNOMIAL,
      Trait.CANCELS),
  MAXIMUM(extremeOfAll("maximum(v)", 1), Trait.KINK),
  MINIMUM(extremeOfAll("minimum(v)", -1), Trait.KINK),
  LOGSUMEXP(
      ofOne(
          new Help("logsumexp(v)", "log(sum(exp(v))), without its overflow", "at least one real"),
          Vectors::realOfSome,
          (t, op, type, v) -> Vectors.logSumExp(t, Values.reals(v))),
      Trait.TOTAL),
  INDEX(
      ofTwo(
          new Help("v[i]", "i counts from 0", "a tuple whose elements have one type, and a real"),
          Vectors::indexType,
          (t, op, type, v, i) -> Vectors.index(v, type.left(), Ties.round(t, op, (Real) i))),
      Trait.POLYNOMIAL),
  MATVEC(
      ofTwo(
          new Help("matvec(A, v)", "a matrix of rows times a vector", "a (real^n)^m and a real^n"),
          Vectors::matvecType,
          (t, op, type, a, v) -> Vectors.matvec(t, a, v)),
      Trait.TOTAL,
      Trait.POLYNOMIAL,
      Trait.CANCELS),
  CONV(
      ofTwo(
          new Help(
              "conv(k, v)",
              "a kernel slid along a vector",
              "a kernel real^k and a real^n, with k at most n"),
          Vectors::convType,
          (t, op, type, k, v) -> Vectors.conv(t, k, v)),
      Trait.TOTAL,
      Trait.POLYNOMIAL,
      Trait.CANCELS),
  TRANSPOSE(
      ofOne(
          new Help("transpose(A)", "the columns of a matrix, as rows", "a matrix, (real^n)^m"),
          Matrices::transposeType,
          (t, op, type, a) -> Matrices.transpose(type, a)),
      Trait.TOTAL,
      Trait.POLYNOMIAL),
  CONCAT(
      ofOne(
          new Help("concat(A)", "the rows of a matrix, end to end", "rows of one length, (T^n)^m"),
          Matrices::concatType,
          (t, op, type, a) ->
              Values.of(requireNonNull(Matrices.concatType(type)), Values.reals(a))),
      Trait.TOTAL,
      Trait.POLYNOMIAL),
  SOLVE(
      ofTwo(
          new Help(
              "solve(A, b)",
              "the x with matvec(A, x) = b, where A is not singular",
              "a (real^n)^n and a real^n"),
          (a, b) -> b.equals(Vectors.matvecType(a, b)) ? b : null,
          (t, op, type, a, b) -> Matrices.solve(t, Values.reals(a), Values.reals(b))),
      Trait.CANCELS);

  private record Definition(Arity arity, Help help, Typing typing, Meaning meaning) {}

  private interface Typing {
    @Nullable Type resultFor(Type argument);
  }

  private interface TypingOfTwo {
    @Nullable Type resultFor(Type first, Type second);
  }

  private interface Meaning {
    Value apply(Arithmetic arithmetic, OpSymbol symbol, Type type, Value argument);
  }

  private interface MeaningOfTwo {
    Value apply(
        Arithmetic arithmetic, OpSymbol symbol, Type.Product type, Value first, Value second);
  }

  private interface MeaningOfReal {
    Real apply(Arithmetic arithmetic, OpSymbol symbol, Real x);
  }

  // Its functions have no state, which Error Prone cannot see.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Definition definition;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<Trait> traits;

  Composite(Definition definition, Trait... traits) {
    this.definition = definition;
    this.traits = List.of(traits);
  }

  @Override
  public Arity arity() {
    return definition.arity;
  }

  @Override
  public Help help() {
    return definition.help;
  }

  @Override
  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  @Override
  public @Nullable Type resultFor(Type argument) {
    return definition.typing.resultFor(argument);
  }

  @Override
  public Value apply(Arithmetic arithmetic, OpSymbol symbol, Type type, Value argument) {
    return definition.meaning.apply(arithmetic, symbol, type, argument);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static Definition byElement(String usage, String text, MeaningOfReal meaning) {
    return new Definition(
        Arity.BY_ELEMENT,
        Help.byElement(usage, text),
        type -> type,
        (t, op, type, v) -> Values.map(v, x -> meaning.apply(t, op, x)));
  }

  /** The side is 1 for the greater, and -1 for the lesser. */
  private static Definition extremeOfTwo(String usage, int side) {
    return new Definition(
        Arity.IN_PAIRS,
        Help.inPairs(usage, "where the two sides differ"),
        Vectors::inPairsType,
        (t, op, type, v) ->
            Vectors.inPairs((Value.Pair) v, (x, y) -> Ties.extreme(t, op, List.of(x, y), side)));
  }

  private static Definition extremeOfAll(String usage, int side) {
    return ofOne(
        new Help(usage, "of all the reals in v; undefined if two tie for it", "at least one real"),
        Vectors::realOfSome,
        (t, op, type, v) -> Ties.extreme(t, op, Values.reals(v), side));
  }

  private static Definition ofOne(Help help, Typing typing, Meaning meaning) {
    return new Definition(Arity.ONE, help, typing, meaning);
  }

  private static Definition ofTwo(Help help, TypingOfTwo typing, MeaningOfTwo meaning) {
    return new Definition(
        Arity.TWO,
        help,
        type ->
            type instanceof Type.Product pair ? typing.resultFor(pair.left(), pair.right()) : null,
        (t, op, type, v) ->
            meaning.apply(
                t, op, (Type.Product) type, ((Value.Pair) v).left(), ((Value.Pair) v).right()));
  }
}
