package sdpl.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.formula.Form.Kind;
import sdpl.syntax.Lets;
import sdpl.syntax.Names;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Term;
import sdpl.value.Numbers;
import sdpl.value.Type;

/** Writes forms as terms, the way a person would. */
final class Writing {
  /** Formulas up to this length never get a {@code let}, and nor do parts up to the next. */
  private static final int SHORT_FORMULA = 120;

  private static final int SHORT_PART = 6;

  private final List<Term> coordinates;
  private final Map<Form, Term> written = new HashMap<>();
  private final Lets lets = new Lets();

  /** Prepares to write these forms, naming shared parts only if writing them out would blow up. */
  Writing(List<Form> roots, List<Term> coordinates, Set<String> variables) {
    this.coordinates = coordinates;
    TreeMap<Form, Integer> uses = new TreeMap<>();
    Deque<Form> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      Form form = pending.pop();
      if (uses.merge(form, 1, Integer::sum) == 1) {
        pending.addAll(form.parts());
      }
    }
    double shared = uses.keySet().stream().mapToDouble(form -> 1 + 2 * form.parts().size()).sum();
    boolean blowsUp =
        roots.stream().mapToDouble(form -> form.length).sum() > Math.max(SHORT_FORMULA, 2 * shared);
    Names names = new Names(variables);
    uses.forEach(
        (form, count) -> {
          Term term = write(form);
          written.put(
              form,
              blowsUp && count > 1 && term.size > SHORT_PART
                  ? lets.add(names.fresh("u", Type.REAL), term)
                  : term);
        });
  }

  Term termOf(Form form) {
    return requireNonNull(written.get(form));
  }

  Term withLets(Term body) {
    return lets.around(body);
  }

  /** A number without the noise of rounding in its last digits. */
  static Term number(double value) {
    double rounded = Numbers.parse(Numbers.rounded(value, 15));
    return Term.Constant.of(
        Numbers.exact(rounded).length() < 14 && Double.isFinite(rounded) ? rounded : value);
  }

  private Term write(Form form) {
    return switch (form.kind) {
      case COORDINATE -> coordinates.get(Integer.parseInt(form.name));
      case CALL ->
          form.name.isEmpty()
              ? termOf(form.arguments.get(0))
              : form.arguments.size() == 1
                  ? unary(OpSymbol.unary(form.name), termOf(form.arguments.get(0)))
                  : binary(form.name, termOf(form.arguments.get(0)), termOf(form.arguments.get(1)));
      case PRODUCT -> monomial(1, form.weights);
      case SUM -> sum(form);
    };
  }

  /** Highest degree first, and the constant last; but 1 - x, and not -x + 1. */
  private Term sum(Form form) {
    record Summand(double coefficient, Map<Form, Double> factors) {}
    List<Summand> summands = new ArrayList<>();
    form.weights.entrySet().stream()
        .sorted(Comparator.comparingDouble(term -> -term.getKey().degree))
        .forEach(
            term ->
                summands.add(
                    new Summand(
                        term.getValue(),
                        termOf(term.getKey()) instanceof Term.Var
                            ? Map.of(term.getKey(), 1.0)
                            : Algebra.factors(term.getKey()))));
    if (form.constant != 0 || summands.isEmpty()) {
      summands.add(new Summand(form.constant, Map.of()));
    }
    int positive =
        IntStream.range(0, Math.min(2, summands.size()))
            .filter(i -> summands.get(i).coefficient > 0)
            .findFirst()
            .orElse(0);
    Summand first = summands.remove(summands.size() == 2 ? positive : 0);
    Term sum = monomial(first.coefficient, first.factors);
    for (Summand summand : summands) {
      Term next = monomial(Math.abs(summand.coefficient), summand.factors);
      sum = summand.coefficient > 0 ? new Term.Add(sum, next, null) : binary("sub", sum, next);
    }
    return sum;
  }

  private Term monomial(double coefficient, Map<Form, Double> factors) {
    List<Term> above = new ArrayList<>();
    List<Term> below = new ArrayList<>();
    int denominator = denominator(coefficient);
    if (denominator > 1) {
      below.add(Term.Constant.of(denominator));
    }
    factors.entrySet().stream()
        .sorted(Comparator.comparing(factor -> factor.getKey().kind != Kind.COORDINATE))
        .forEach(
            factor ->
                (factor.getValue() > 0 ? above : below)
                    .add(power(termOf(factor.getKey()), Math.abs(factor.getValue()))));
    double numerator = denominator > 1 ? FastMath.rint(coefficient * denominator) : coefficient;
    if (above.isEmpty() || Math.abs(numerator) != 1) {
      above.add(0, number(numerator));
    } else if (numerator < 0) {
      above.set(0, unary(OpSymbol.unary("neg"), above.get(0)));
    }
    return below.isEmpty() ? product(above) : binary("div", product(above), product(below));
  }

  /** The 3 of a third, and 1 for a number that is short as a decimal or is no simple fraction. */
  private static int denominator(double coefficient) {
    if (Numbers.rounded(coefficient, 15).length() < 10 || Math.abs(coefficient) > 1e6) {
      return 1;
    }
    return IntStream.rangeClosed(2, 120)
        .filter(
            q ->
                Math.abs(coefficient * q - FastMath.rint(coefficient * q))
                    <= 4 * FastMath.ulp(coefficient * q))
        .findFirst()
        .orElse(1);
  }

  private static Term product(List<Term> factors) {
    return factors.stream().reduce((a, b) -> binary("mul", a, b)).orElseThrow();
  }

  private static Term power(Term base, double exponent) {
    return exponent == 1
        ? base
        : exponent % 1 == 0
            ? unary(OpSymbol.wholePower(exponent), base)
            : binary("pow", base, number(exponent));
  }

  private static Term unary(OpSymbol symbol, Term argument) {
    return new Term.Op(symbol, argument, Type.REAL, null);
  }

  private static Term binary(String name, Term left, Term right) {
    return unary(OpSymbol.binary(name), new Term.Pair(left, right));
  }
}
