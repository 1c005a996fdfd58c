package sdpl.formula;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import sdpl.failure.Failure;

/**
 * Tries multiplying a form out, and putting it over one denominator, and keeps what is shortest.
 */
final class Tidying {
  private static final int LONGEST_TRIED = 400;
  private static final int HIGHEST_POWER = 8;

  private final Algebra algebra;

  Tidying(Algebra algebra) {
    this.algebra = algebra;
  }

  Form shortest(Form form) {
    if (form.length > LONGEST_TRIED) {
      return form;
    }
    Form best = form;
    for (Supplier<Form> attempt :
        List.<Supplier<Form>>of(
            () -> expanded(form),
            () -> overOneDenominator(form),
            () -> overOneDenominator(expanded(form)))) {
      try {
        Form other = attempt.get();
        best = other.length < best.length ? other : best;
      } catch (Failure overflow) {
        // That way of writing it has a coefficient past the range of doubles.
      }
    }
    return best;
  }

  private Form expanded(Form form) {
    Form sum = algebra.constant(form.constant);
    for (Map.Entry<Form, Double> term : Algebra.terms(form).entrySet()) {
      Form product = algebra.constant(term.getValue());
      for (Map.Entry<Form, Double> factor : Algebra.factors(term.getKey()).entrySet()) {
        double exponent = factor.getValue();
        if (factor.getKey().kind == Form.Kind.SUM
            && exponent % 1 == 0
            && exponent > 0
            && exponent <= HIGHEST_POWER) {
          Form inner = expanded(factor.getKey());
          for (int i = 0; i < exponent; i++) {
            product = distribute(product, inner);
          }
        } else {
          product = distribute(product, algebra.power(factor.getKey(), exponent));
        }
      }
      sum = algebra.add(sum, product);
    }
    return sum;
  }

  private Form distribute(Form a, Form b) {
    Form sum = algebra.scale(a.constant, b);
    for (Map.Entry<Form, Double> first : Algebra.terms(a).entrySet()) {
      sum = algebra.add(sum, algebra.scale(first.getValue() * b.constant, first.getKey()));
      for (Map.Entry<Form, Double> second : Algebra.terms(b).entrySet()) {
        sum =
            algebra.add(
                sum,
                algebra.scale(
                    first.getValue() * second.getValue(),
                    algebra.multiply(first.getKey(), second.getKey())));
      }
    }
    return sum;
  }

  /**
   * Each factor of the denominator is one that the form divides by already, so no pole is added.
   */
  private Form overOneDenominator(Form form) {
    Map<Form, Double> lowest = new TreeMap<>();
    Algebra.terms(form)
        .keySet()
        .forEach(
            term ->
                Algebra.factors(term)
                    .forEach((factor, exponent) -> lowest.merge(factor, exponent, Math::min)));
    lowest.values().removeIf(exponent -> exponent >= 0 || exponent % 1 != 0);
    Form denominator = algebra.constant(1);
    for (Map.Entry<Form, Double> factor : lowest.entrySet()) {
      denominator =
          algebra.multiply(denominator, algebra.power(factor.getKey(), -factor.getValue()));
    }
    Form numerator = algebra.scale(form.constant, denominator);
    for (Map.Entry<Form, Double> term : Algebra.terms(form).entrySet()) {
      numerator =
          algebra.add(
              numerator,
              algebra.scale(term.getValue(), algebra.multiply(term.getKey(), denominator)));
    }
    return algebra.multiply(expanded(numerator), algebra.power(denominator, -1));
  }
}
