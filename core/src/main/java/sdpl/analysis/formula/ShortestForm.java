package sdpl.analysis.formula;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;
import sdpl.numeric.real.BigReal;

/**
 * Tries multiplying a form out, and putting it over one denominator, and keeps what is shortest.
 */
final class ShortestForm {
  private static final int LONGEST_TRIED = 400;
  private static final int HIGHEST_POWER = 8;

  private final Algebra algebra;

  ShortestForm(Algebra algebra) {
    this.algebra = algebra;
  }

  Form shortest(Form form) {
    if (form.length > LONGEST_TRIED) {
      return form;
    }
    Form expanded = expanded(form);
    return Stream.of(form, expanded, overOneDenominator(form), overOneDenominator(expanded))
        .reduce((best, other) -> other.length < best.length ? other : best)
        .orElseThrow();
  }

  private Form expanded(Form form) {
    Form sum = algebra.constant(form.constant);
    for (Map.Entry<Form, BigFraction> term : Algebra.terms(form).entrySet()) {
      Form product = algebra.constant(term.getValue());
      for (Map.Entry<Form, BigFraction> factor : Algebra.factors(term.getKey()).entrySet()) {
        double exponent = BigReal.nearest(factor.getValue());
        if (factor.getKey().kind == Form.Kind.SUM
            && Algebra.isWhole(factor.getValue())
            && exponent > 0
            && exponent <= HIGHEST_POWER) {
          Form inner = expanded(factor.getKey());
          for (int i = 0; i < exponent; i++) {
            product = distribute(product, inner);
          }
        } else {
          product = distribute(product, algebra.power(factor.getKey(), factor.getValue()));
        }
      }
      sum = algebra.add(sum, product);
    }
    return sum;
  }

  private Form distribute(Form a, Form b) {
    Form sum = algebra.scale(a.constant, b);
    for (Map.Entry<Form, BigFraction> first : Algebra.terms(a).entrySet()) {
      sum = algebra.add(sum, algebra.scale(first.getValue().multiply(b.constant), first.getKey()));
      for (Map.Entry<Form, BigFraction> second : Algebra.terms(b).entrySet()) {
        sum =
            algebra.add(
                sum,
                algebra.scale(
                    first.getValue().multiply(second.getValue()),
                    algebra.multiply(first.getKey(), second.getKey())));
      }
    }
    return sum;
  }

  /**
   * Each factor of the denominator is one that the form divides by already, so no pole is added.
   */
  private Form overOneDenominator(Form form) {
    Map<Form, BigFraction> lowest = new TreeMap<>();
    Algebra.terms(form)
        .keySet()
        .forEach(
            term ->
                Algebra.factors(term)
                    .forEach(
                        (factor, exponent) ->
                            lowest.merge(factor, exponent, (a, b) -> a.compareTo(b) < 0 ? a : b)));
    lowest.values().removeIf(exponent -> exponent.signum() >= 0 || !Algebra.isWhole(exponent));
    Form denominator = algebra.constant(1);
    for (Map.Entry<Form, BigFraction> factor : lowest.entrySet()) {
      denominator =
          algebra.multiply(denominator, algebra.power(factor.getKey(), factor.getValue().negate()));
    }
    Form numerator = algebra.scale(form.constant, denominator);
    for (Map.Entry<Form, BigFraction> term : Algebra.terms(form).entrySet()) {
      numerator =
          algebra.add(
              numerator,
              algebra.scale(term.getValue(), algebra.multiply(term.getKey(), denominator)));
    }
    return algebra.multiply(expanded(numerator), algebra.power(denominator, -1));
  }
}
