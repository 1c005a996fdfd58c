package sdpl.analysis.formula;

import static org.hipparchus.fraction.BigFraction.MINUS_ONE;
import static org.hipparchus.fraction.BigFraction.ONE;
import static org.hipparchus.fraction.BigFraction.ZERO;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.fraction.BigFraction;
import sdpl.analysis.formula.Form.Kind;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Scalar;
import sdpl.numeric.real.BigReal;

/**
 * Exact arithmetic on forms. It folds constants, drops zeros and ones, and collects terms and
 * powers.
 */
final class Algebra {
  /** A longer sum or product is kept in one piece, or each step of a long trace would copy it. */
  static final int MOST_PARTS = 32;

  /**
   * A power of a coefficient that would take more bits stays inside its brackets, as in (x /
   * 1000)^119.
   */
  private static final int TAME_BITS = 64;

  /** A loop can make coefficients of any length. Past this, only their leading bits are kept. */
  private static final int MOST_BITS = 2_400;

  /** A form as a coefficient times powers. */
  record Monomial(BigFraction coefficient, Map<Form, BigFraction> factors) {}

  private final Map<Form.Shape, Form> known = new HashMap<>();

  static boolean isOne(BigFraction number) {
    return number.equals(ONE);
  }

  static boolean isWhole(BigFraction number) {
    return number.getDenominator().equals(BigInteger.ONE);
  }

  Form constant(BigFraction number) {
    return sum(number, new TreeMap<>());
  }

  Form constant(int number) {
    return constant(new BigFraction(number));
  }

  Form coordinate(int index) {
    return intern(new Form.Shape(Kind.COORDINATE, index, Scalar.COPY, List.of(), ZERO, Map.of()));
  }

  Form pi() {
    return call(Scalar.COPY);
  }

  Form call(Scalar function, Form... arguments) {
    return intern(new Form.Shape(Kind.CALL, 0, function, List.of(arguments), ZERO, Map.of()));
  }

  Form add(Form a, Form b) {
    TreeMap<Form, BigFraction> terms = new TreeMap<>();
    BigFraction constant = ZERO;
    for (Form each : List.of(compact(a), compact(b))) {
      terms(each).forEach((term, coefficient) -> terms.merge(term, coefficient, BigFraction::add));
      constant = constant.add(each.constant);
    }
    return sum(constant, terms);
  }

  Form subtract(Form a, Form b) {
    return add(a, scale(MINUS_ONE, b));
  }

  Form scale(BigFraction factor, Form a) {
    if (isOne(factor)) {
      return a;
    }
    TreeMap<Form, BigFraction> terms = new TreeMap<>(terms(a));
    terms.replaceAll((term, coefficient) -> factor.multiply(coefficient));
    return sum(factor.multiply(a.constant), terms);
  }

  Form multiply(Form a, Form b) {
    Monomial first = monomial(a);
    Monomial second = monomial(b);
    TreeMap<Form, BigFraction> factors = new TreeMap<>(first.factors);
    second.factors.forEach((factor, exponent) -> factors.merge(factor, exponent, BigFraction::add));
    return scale(first.coefficient.multiply(second.coefficient), product(factors));
  }

  Form power(Form base, int exponent) {
    return power(base, new BigFraction(exponent));
  }

  Form power(Form base, BigFraction exponent) {
    Monomial inner = monomial(base);
    double bits =
        (BigReal.bitsOf(inner.coefficient.abs()) - 2) * Math.abs(BigReal.nearest(exponent));
    // (x^2)^0.5 is not x, so only a whole exponent goes inside.
    boolean goesInside =
        isWhole(exponent)
            && exponent.getNumerator().bitLength() < 31
            && (isOne(exponent.abs()) || bits <= TAME_BITS)
            && (inner.coefficient.signum() != 0 || exponent.signum() > 0);
    TreeMap<Form, BigFraction> factors =
        new TreeMap<>(goesInside ? inner.factors : Map.of(base, ONE));
    factors.replaceAll((factor, old) -> old.multiply(exponent));
    return scale(
        goesInside ? inner.coefficient.pow(exponent.getNumerator().intValue()) : ONE,
        product(factors));
  }

  /** The terms of a form that is seen as a sum, without its constant. */
  static Map<Form, BigFraction> terms(Form a) {
    return a.kind == Kind.SUM ? a.weights : Map.of(a, ONE);
  }

  static Map<Form, BigFraction> factors(Form a) {
    return a.kind == Kind.PRODUCT ? a.weights : Map.of(a, ONE);
  }

  Monomial monomial(Form a) {
    if (a.isConstant()) {
      return new Monomial(a.constant, Map.of());
    }
    if (a.kind != Kind.SUM) {
      return new Monomial(ONE, factors(compact(a)));
    }
    if (a.constant.signum() == 0 && a.weights.size() == 1) {
      Map.Entry<Form, BigFraction> only = a.weights.entrySet().iterator().next();
      return new Monomial(only.getValue(), factors(compact(only.getKey())));
    }
    return new Monomial(ONE, Map.of(a, ONE));
  }

  private Form compact(Form a) {
    return a.weights.size() > MOST_PARTS ? call(Scalar.COPY, a) : a;
  }

  private Form sum(BigFraction constant, NavigableMap<Form, BigFraction> terms) {
    terms.values().removeIf(coefficient -> coefficient.signum() == 0);
    terms.replaceAll((term, coefficient) -> bounded(coefficient));
    if (constant.signum() == 0 && terms.size() == 1 && isOne(terms.firstEntry().getValue())) {
      return terms.firstKey();
    }
    return intern(new Form.Shape(Kind.SUM, 0, Scalar.COPY, List.of(), bounded(constant), terms));
  }

  private static BigFraction bounded(BigFraction number) {
    int excess =
        Math.min(number.getNumerator().bitLength(), number.getDenominator().bitLength()) - 200;
    if (BigReal.bitsOf(number) - 2 * Math.max(0, excess) > 8 * MOST_BITS) {
      throw Failure.overflow("a coefficient of the formula");
    }
    return excess > MOST_BITS / 8
        ? new BigFraction(
            number.getNumerator().shiftRight(excess), number.getDenominator().shiftRight(excess))
        : number;
  }

  private Form product(NavigableMap<Form, BigFraction> factors) {
    factors.values().removeIf(exponent -> exponent.signum() == 0);
    for (Map.Entry<Form, BigFraction> factor : factors.entrySet()) {
      Form root = factor.getKey();
      BigFraction half = factor.getValue().divide(2);
      if (root.function == Scalar.SQRT && isWhole(half)) {
        factors.remove(root);
        return multiply(product(factors), power(root.arguments.get(0), half));
      }
    }
    if (factors.size() == 1 && isOne(factors.firstEntry().getValue())) {
      return factors.firstKey();
    }
    return factors.isEmpty()
        ? constant(1)
        : intern(new Form.Shape(Kind.PRODUCT, 0, Scalar.COPY, List.of(), ZERO, factors));
  }

  private Form intern(Form.Shape shape) {
    return known.computeIfAbsent(shape, unknown -> new Form(known.size(), unknown));
  }
}
