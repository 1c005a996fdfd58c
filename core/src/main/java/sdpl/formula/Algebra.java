package sdpl.formula;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.hipparchus.util.FastMath;
import sdpl.failure.Failure;
import sdpl.formula.Form.Kind;

/** Arithmetic on forms. It folds constants, drops zeros and ones, and collects terms and powers. */
final class Algebra {
  /** A longer sum or product is kept in one piece, or each step of a long trace would copy it. */
  static final int MOST_PARTS = 32;

  /** A form as a coefficient times powers. */
  record Monomial(double coefficient, Map<Form, Double> factors) {}

  private final Map<Form.Shape, Form> known = new HashMap<>();

  Form constant(double number) {
    return sum(number, new TreeMap<>());
  }

  Form coordinate(int index) {
    return intern(Kind.COORDINATE, Integer.toString(index), List.of(), 0, Map.of());
  }

  Form call(String name, Form... arguments) {
    return intern(Kind.CALL, name, List.of(arguments), 0, Map.of());
  }

  Form add(Form a, Form b) {
    TreeMap<Form, Double> terms = new TreeMap<>();
    double constant = 0;
    for (Form each : List.of(compact(a), compact(b))) {
      terms(each).forEach((term, coefficient) -> terms.merge(term, coefficient, Algebra::cancel));
      constant = cancel(constant, each.constant);
    }
    return sum(constant, terms);
  }

  Form subtract(Form a, Form b) {
    return add(a, scale(-1, b));
  }

  Form scale(double factor, Form a) {
    TreeMap<Form, Double> terms = new TreeMap<>(terms(a));
    terms.replaceAll((term, coefficient) -> factor * coefficient);
    return sum(factor * a.constant, terms);
  }

  Form multiply(Form a, Form b) {
    Monomial first = monomial(a);
    Monomial second = monomial(b);
    TreeMap<Form, Double> factors = new TreeMap<>(first.factors);
    second.factors.forEach((factor, exponent) -> factors.merge(factor, exponent, Double::sum));
    return scale(first.coefficient * second.coefficient, product(factors));
  }

  Form power(Form base, double exponent) {
    if (base.isConstant()) {
      return constant(FastMath.pow(base.constant, exponent));
    }
    // (x^2)^0.5 is not x, so only a whole exponent goes inside.
    Monomial inner = exponent % 1 == 0 ? monomial(base) : new Monomial(1, Map.of(base, 1.0));
    TreeMap<Form, Double> factors = new TreeMap<>(inner.factors);
    factors.replaceAll((factor, old) -> old * exponent);
    return scale(FastMath.pow(inner.coefficient, exponent), product(factors));
  }

  /** The terms of a form that is seen as a sum, without its constant. */
  static Map<Form, Double> terms(Form a) {
    return a.kind == Kind.SUM ? a.weights : Map.of(a, 1.0);
  }

  static Map<Form, Double> factors(Form a) {
    return a.kind == Kind.PRODUCT ? a.weights : Map.of(a, 1.0);
  }

  Monomial monomial(Form a) {
    if (a.isConstant()) {
      return new Monomial(a.constant, Map.of());
    }
    if (a.kind != Kind.SUM) {
      return new Monomial(1, factors(compact(a)));
    }
    if (a.constant == 0 && a.weights.size() == 1) {
      Map.Entry<Form, Double> only = a.weights.entrySet().iterator().next();
      return new Monomial(only.getValue(), factors(compact(only.getKey())));
    }
    return new Monomial(1, Map.of(a, 1.0));
  }

  private Form compact(Form a) {
    return a.weights.size() > MOST_PARTS ? call("", a) : a;
  }

  private Form sum(double constant, NavigableMap<Form, Double> terms) {
    terms.values().removeIf(coefficient -> coefficient == 0);
    if (!Double.isFinite(constant) || !terms.values().stream().allMatch(Double::isFinite)) {
      throw Failure.overflow("a coefficient of the formula");
    }
    if (constant == 0 && terms.size() == 1 && terms.firstEntry().getValue() == 1) {
      return terms.firstKey();
    }
    return intern(Kind.SUM, "", List.of(), constant + 0.0, terms);
  }

  private Form product(NavigableMap<Form, Double> factors) {
    factors.values().removeIf(exponent -> exponent == 0);
    for (Map.Entry<Form, Double> factor : factors.entrySet()) {
      Form root = factor.getKey();
      double exponent = factor.getValue();
      if (root.name.equals("sqrt") && exponent % 2 == 0) {
        factors.remove(root);
        return multiply(product(factors), power(root.arguments.get(0), exponent / 2));
      }
    }
    if (factors.size() == 1 && factors.firstEntry().getValue() == 1) {
      return factors.firstKey();
    }
    return factors.isEmpty() ? constant(1) : intern(Kind.PRODUCT, "", List.of(), 0, factors);
  }

  /** A sum in which what is left over from rounding counts as 0. */
  private static double cancel(double a, double b) {
    return Math.abs(a + b) <= 4 * FastMath.ulp(a) ? 0 : a + b;
  }

  private Form intern(
      Kind kind, String name, List<Form> arguments, double constant, Map<Form, Double> weights) {
    return known.computeIfAbsent(
        new Form.Shape(kind, name, arguments, constant, weights),
        shape -> new Form(known.size(), shape));
  }
}
