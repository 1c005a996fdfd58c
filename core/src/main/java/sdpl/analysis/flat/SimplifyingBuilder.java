package sdpl.analysis.flat;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BinaryOperator;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Trait;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.real.BigReal;

/**
 * Builds arithmetic without zeros, ones and double signs. An operand that is dropped must be total.
 */
public final class SimplifyingBuilder {
  public static final Term ONE = Term.Constant.of(1);

  private SimplifyingBuilder() {}

  public static boolean isZero(Term term) {
    return term instanceof Term.Pair pair
        ? !Terms.any(pair, part -> !(part instanceof Term.Pair) && !isZero(part))
        : term instanceof Term.Constant constant
            && constant.name == null
            && Values.reals(constant.value).stream().allMatch(real -> real.number() == 0);
  }

  /** The number, if the term is written as one. */
  public static OptionalDouble number(Term term) {
    return term instanceof Term.Constant constant
            && constant.name == null
            && constant.value instanceof Value.Real real
        ? OptionalDouble.of(real.number())
        : OptionalDouble.empty();
  }

  /** Whether a number reads as well as the arithmetic that made it. */
  public static boolean isShort(double number) {
    return Double.isFinite(number) && Numbers.exact(number).length() <= 8;
  }

  /** A sum at any type. One of tuples is not in the core, but prints as the sugar for it. */
  public static Term add(Term a, Term b) {
    if (!a.type.equals(b.type)) {
      Term real = a.type == Type.REAL ? a : b;
      if (isZero(real)) {
        return real == a ? b : a;
      }
      return isNegative(b) ? binary(Scalar.SUB, a, neg(b)) : binary(Scalar.ADD, a, b);
    }
    if (isZero(a) || isZero(b)) {
      return isZero(a) ? b : a;
    }
    if (a.unfolded() instanceof Term.Pair && b.unfolded() instanceof Term.Pair) {
      Deque<Term> sums = new ArrayDeque<>();
      Term m = a;
      Term n = b;
      while (m.unfolded() instanceof Term.Pair p && n.unfolded() instanceof Term.Pair q) {
        sums.push(add(p.right, q.right));
        m = p.left;
        n = q.left;
      }
      sums.push(add(m, n));
      return Terms.tuple(List.copyOf(sums));
    }
    double sum = exactly(a, b, BigFraction::add);
    if (isShort(sum)) {
      return Term.Constant.of(sum);
    }
    if (isNegative(b)) {
      return binary(Scalar.SUB, a, neg(b));
    }
    return isNegative(a) ? binary(Scalar.SUB, b, neg(a)) : new Term.Add(a, b, null);
  }

  /**
   * The result of an operation on two numbers, where a double's decimal is just that; otherwise
   * NaN. Folded in doubles, 1e20 + 1 would lose a whole term.
   */
  private static double exactly(Term a, Term b, BinaryOperator<BigFraction> operation) {
    if (number(a).isEmpty() || number(b).isEmpty()) {
      return Double.NaN;
    }
    BigFraction result =
        operation.apply(
            BigReal.decimalOf(number(a).getAsDouble()), BigReal.decimalOf(number(b).getAsDouble()));
    double nearest = BigReal.nearest(result);
    return Double.isFinite(nearest) && BigReal.decimalOf(nearest).equals(result)
        ? nearest
        : Double.NaN;
  }

  public static Term sub(Term a, Term b) {
    return add(a, neg(b));
  }

  public static Term neg(Term a) {
    if (isZero(a)) {
      return a;
    }
    if (number(a).isPresent()) {
      return Term.Constant.of(-number(a).getAsDouble());
    }
    if (is(Scalar.NEG, a)) {
      return ((Term.Op) a).argument;
    }
    // The sign of a product stands on its first factor.
    Term.Pair factors =
        operands(Scalar.MUL, a) == null ? operands(Scalar.DIV, a) : operands(Scalar.MUL, a);
    if (factors != null) {
      Term first = neg(factors.left);
      return a.withParts(List.of(new Term.Pair(first, factors.right)));
    }
    return unary(Scalar.NEG, a);
  }

  public static Term mul(Term a, Term b) {
    Type type = a.type == Type.REAL ? b.type : a.type;
    if (isZero(a) || isZero(b)) {
      return Abbreviations.zero(type);
    }
    Term each = repeatedBeside(a, b);
    if (each != null) {
      return mul(each, b);
    }
    double product = exactly(a, b, BigFraction::multiply);
    if (Double.isFinite(product) && product != 0) {
      return Term.Constant.of(product);
    }
    if (number(b).isPresent() && number(a).isEmpty()) {
      return mul(b, a);
    }
    if (Math.abs(number(a).orElse(0)) == 1) {
      return isNegative(a) ? neg(b) : b;
    }
    if (isNegative(b) && number(b).isEmpty()) {
      return neg(mul(a, neg(b)));
    }
    Term.Pair factors = operands(Scalar.MUL, b);
    if (factors != null && type == Type.REAL && number(factors.right).isEmpty()) {
      return mul(mul(a, factors.left), factors.right);
    }
    Term.Pair quotient = operands(Scalar.DIV, b);
    return quotient != null && number(quotient.left).orElse(0) == 1 && type == Type.REAL
        ? div(a, quotient.right)
        : binary(Scalar.MUL, a, b);
  }

  public static Term div(Term a, Term b) {
    Term each = repeatedBeside(a, b);
    if (each != null) {
      return div(each, b);
    }
    double quotient = isZero(b) ? Double.NaN : exactly(a, b, BigFraction::divide);
    if ((isZero(a)
            && a.type.size() >= b.type.size()
            && (a.type.equals(b.type) || b.type == Type.REAL))
        || number(b).orElse(0) == 1) {
      return a;
    }
    return isShort(quotient) && quotient != 0
        ? Term.Constant.of(quotient)
        : binary(Scalar.DIV, a, b);
  }

  public static Term power(Term base, double whole) {
    if (whole == 0 && base.type == Type.REAL) {
      return ONE;
    }
    return whole == 1 ? base : op(OpSymbol.wholePower(whole), base);
  }

  public static Term unary(Primitive primitive, Term argument) {
    return op(primitive.symbol(), argument);
  }

  public static Term binary(Primitive primitive, Term a, Term b) {
    return op(primitive.symbol(), new Term.Pair(a, b));
  }

  public static Term op(OpSymbol symbol, Term argument) {
    return new Term.Op(
        symbol, argument, requireNonNull(PrimitiveTable.resultType(symbol, argument.type)), null);
  }

  public static Term part(boolean isFst, Term pair) {
    if (pair.unfolded() instanceof Term.Pair both) {
      return isFst ? both.left : both.right;
    }
    return new Term.Projection(isFst, pair);
  }

  /**
   * The elements of a tuple: {@code v[0]}, {@code v[1]}, … for a vector, and otherwise its two
   * halves.
   */
  public static List<Term> elements(Term tuple) {
    Type.Product type = (Type.Product) tuple.type;
    if (!type.isPower()) {
      return List.of(part(true, tuple), part(false, tuple));
    }
    Deque<Term> elements = new ArrayDeque<>();
    Term rest = tuple;
    int count = type.elementCount();
    for (; count > 1 && rest.unfolded() instanceof Term.Pair pair; count--, rest = pair.left) {
      elements.push(pair.right);
    }
    for (int i = count - 1; i >= 0; i--) {
      elements.push(count == 1 ? rest : binary(Composite.INDEX, rest, Term.Constant.of(i)));
    }
    return List.copyOf(elements);
  }

  /** The same form again, now that more is known of its operands. */
  public static Term again(Term term) {
    if (term instanceof Term.Add add) {
      return add(add.left, add.right);
    }
    if (term instanceof Term.Op op && op.argument instanceof Term.Pair pair) {
      if (op.symbol.is(Scalar.SUB)) {
        return sub(pair.left, pair.right);
      }
      if (op.symbol.is(Scalar.MUL)) {
        return mul(pair.left, pair.right);
      }
      if (op.symbol.is(Scalar.DIV)) {
        return div(pair.left, pair.right);
      }
    }
    return is(Scalar.NEG, term) ? neg(((Term.Op) term).argument) : term;
  }

  /** Whether an operation has a value on all its arguments, so that an unused one can go. */
  public static boolean isTotal(Term.Op op) {

    Term.Pair divided = operands(Scalar.DIV, op);
    if (divided != null) {
      return number(divided.right).orElse(0) != 0;
    }
    return op.symbol.primitive() instanceof Scalar scalar
        ? scalar.isTotal(op.symbol.exponent())
        : op.symbol.primitive().has(Trait.TOTAL);
  }

  /**
   * The one real that a vector repeats, as the reverse of a sum does, if the other operand is a
   * vector too. That real can then stand for it.
   */
  private static @Nullable Term repeatedBeside(Term vector, Term other) {
    if (vector.type == Type.REAL || other.type == Type.REAL) {
      return null;
    }
    Term.Pair factors = operands(Scalar.MUL, vector);
    if (factors != null && factors.left.type == Type.REAL) {
      Term each = repeatedBeside(factors.right, other);
      return each == null ? null : mul(factors.left, each);
    }
    Term rest = vector;
    while (rest instanceof Term.Pair pair) {
      rest = pair.right;
    }
    Term last = rest;
    return last.type == Type.REAL
            && last.isValue()
            && !Terms.any(vector, part -> !(part instanceof Term.Pair || isSame(part, last)))
        ? last
        : null;
  }

  private static boolean isSame(Term a, Term b) {
    return a == b || (number(a).isPresent() && number(a).equals(number(b)));
  }

  private static boolean isNegative(Term term) {
    Term first = term;
    while (operands(Scalar.MUL, first) != null || operands(Scalar.DIV, first) != null) {
      first = ((Term.Pair) ((Term.Op) first).argument.unfolded()).left;
    }
    return is(Scalar.NEG, first) || number(first).orElse(0) < 0;
  }

  private static boolean is(Primitive primitive, Term term) {
    return term instanceof Term.Op op && op.symbol.is(primitive);
  }

  private static Term.@Nullable Pair operands(Primitive primitive, Term term) {
    return is(primitive, term) && ((Term.Op) term).argument.unfolded() instanceof Term.Pair pair
        ? pair
        : null;
  }
}
