package sdpl.analysis.formula;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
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
import org.hipparchus.fraction.BigFraction;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Type;
import sdpl.numeric.real.BigReal;

/** Writes forms as terms, the way a person would. */
final class FormWriter {
  /** Formulas up to this length never get a {@code let}, and nor do parts up to the next. */
  private static final int SHORT_FORMULA = 120;

  private static final int SHORT_PART = 6;

  /**
   * A coefficient past 10 to this power, either way, is spread over the highest power beside it.
   */
  private static final int WILD = 150;

  private final List<Term> coordinates;
  private final Map<Form, Term> written = new HashMap<>();
  private final Lets lets = new Lets();

  /** Prepares to write these forms, naming shared parts only if writing them out would blow up. */
  FormWriter(List<Form> roots, List<Term> coordinates, Set<String> variables) {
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

  private Term write(Form form) {
    return switch (form.kind) {
      case COORDINATE -> coordinates.get(form.coordinate);
      case CALL ->
          switch (form.arguments.size()) {
            case 0 -> Definitions.PI;
            case 1 ->
                form.function == Scalar.COPY
                    ? termOf(form.arguments.get(0))
                    : unary(form.function.symbol(), termOf(form.arguments.get(0)));
            default ->
                binary(form.function, termOf(form.arguments.get(0)), termOf(form.arguments.get(1)));
          };
      case PRODUCT -> monomial(BigFraction.ONE, form.weights);
      case SUM -> sum(form);
    };
  }

  /** Highest degree first, and the constant last; but 1 - x, and not -x + 1. */
  private Term sum(Form form) {
    List<Algebra.Monomial> summands = new ArrayList<>();
    form.weights.entrySet().stream()
        .sorted(Comparator.comparingDouble(term -> -term.getKey().degree))
        .forEach(
            term ->
                summands.add(
                    new Algebra.Monomial(
                        term.getValue(),
                        termOf(term.getKey()) instanceof Term.Var
                            ? Map.of(term.getKey(), BigFraction.ONE)
                            : Algebra.factors(term.getKey()))));
    if (form.constant.signum() != 0 || summands.isEmpty()) {
      summands.add(new Algebra.Monomial(form.constant, Map.of()));
    }
    int positive =
        IntStream.range(0, Math.min(2, summands.size()))
            .filter(i -> summands.get(i).coefficient().signum() > 0)
            .findFirst()
            .orElse(0);
    Algebra.Monomial first = summands.remove(summands.size() == 2 ? positive : 0);
    Term sum = monomial(first.coefficient(), first.factors());
    for (Algebra.Monomial summand : summands) {
      Term next = monomial(summand.coefficient().abs(), summand.factors());
      sum =
          summand.coefficient().signum() > 0
              ? new Term.Add(sum, next, null)
              : binary(Scalar.SUB, sum, next);
    }
    return sum;
  }

  private Term monomial(BigFraction whole, Map<Form, BigFraction> factors) {
    Form highest =
        factors.keySet().stream()
            .filter(factor -> Algebra.isWhole(requireNonNull(factors.get(factor))))
            .max(Comparator.comparing(factor -> requireNonNull(factors.get(factor)).abs()))
            .orElse(null);
    double tens = 0.30103 * (whole.getNumerator().bitLength() - whole.getDenominator().bitLength());
    int exponent =
        highest == null ? 0 : requireNonNull(factors.get(highest)).getNumerator().intValue();
    int shift =
        Math.abs(tens) > WILD && Math.abs(exponent) > 1 ? (int) Math.round(tens / exponent) : 0;
    BigFraction scale = new BigFraction(10).pow(shift);
    BigFraction coefficient = shift == 0 ? whole : whole.divide(scale.pow(exponent));

    List<Term> above = new ArrayList<>();
    List<Term> below = new ArrayList<>();
    // x / 1000 and x / 3, but 0.12 * x.
    boolean isFraction =
        isSimple(coefficient)
            && (!isDecimal(coefficient)
                || (coefficient.getNumerator().abs().equals(BigInteger.ONE) && !factors.isEmpty()));
    if (isFraction) {
      below.add(number(new BigFraction(coefficient.getDenominator())));
    }
    factors.entrySet().stream()
        .sorted(
            Comparator.comparing((Map.Entry<Form, BigFraction> factor) -> !factor.getKey().isPi())
                .thenComparing(factor -> factor.getKey().kind != Form.Kind.COORDINATE))
        .forEach(
            factor -> {
              Term base =
                  factor.getKey() == highest && shift != 0
                      ? monomial(scale, Map.of(factor.getKey(), BigFraction.ONE))
                      : termOf(factor.getKey());
              (factor.getValue().signum() > 0 ? above : below)
                  .add(power(base, factor.getValue().abs()));
            });
    BigFraction numerator = isFraction ? new BigFraction(coefficient.getNumerator()) : coefficient;
    if (above.isEmpty() || !Algebra.isOne(numerator.abs())) {
      above.add(0, number(numerator));
    } else if (numerator.signum() < 0) {
      above.set(0, unary(Scalar.NEG.symbol(), above.get(0)));
    }
    return below.isEmpty() ? product(above) : binary(Scalar.DIV, product(above), product(below));
  }

  private static boolean isSimple(BigFraction number) {
    return !Algebra.isWhole(number)
        && number.getNumerator().bitLength() <= 40
        && number.getDenominator().bitLength() <= 24;
  }

  private static boolean isDecimal(BigFraction number) {
    return Algebra.isWhole(number.multiply(1_000_000_000_000L));
  }

  private static Term number(BigFraction number) {
    double nearest = BigReal.nearest(number);
    if (Double.isInfinite(nearest) || (nearest == 0 && number.signum() != 0)) {
      throw Failure.overflow("a coefficient of the formula");
    }
    return Term.Constant.of(nearest);
  }

  private static Term product(List<Term> factors) {
    return factors.stream().reduce((a, b) -> binary(Scalar.MUL, a, b)).orElseThrow();
  }

  private Term power(Term base, BigFraction exponent) {
    if (Algebra.isOne(exponent)) {
      return base;
    }
    return Algebra.isWhole(exponent)
        ? unary(OpSymbol.wholePower(BigReal.nearest(exponent)), base)
        : binary(Scalar.POW, base, monomial(exponent, Map.of()));
  }

  private static Term unary(OpSymbol symbol, Term argument) {
    return new Term.Op(symbol, argument, Type.REAL, null);
  }

  private static Term binary(Scalar function, Term left, Term right) {
    return unary(function.symbol(), new Term.Pair(left, right));
  }
}
