package sdpl.language.primitive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.analysis.differentiation.DSFactory;
import org.hipparchus.analysis.differentiation.DerivativeStructure;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.failure.Failure;
import sdpl.language.syntax.Program;
import sdpl.language.value.Values;
import sdpl.run.truth.Outcome;
import sdpl.semantics.reverse.Strategy;
import sdpl.testing.Run;

/**
 * Each primitive's reverse, to the third order, against Hipparchus; and in the tails, against
 * closed forms.
 */
class ReversesTest {
  private static final double[] POINT = {0.3, -0.7, 1.9};
  private static final DSFactory FACTORY = new DSFactory(POINT.length, 3);

  /** A real function of a, b and c. */
  private interface Oracle {
    DerivativeStructure apply(DerivativeStructure a, DerivativeStructure b, DerivativeStructure c);
  }

  private static final Map<String, Oracle> ORACLES =
      Map.ofEntries(
          Map.entry("neg(a * b)", (a, b, c) -> a.multiply(b).negate()),
          Map.entry("erf(b)", (a, b, c) -> Erf.erf(b)),
          Map.entry("exp(b)", (a, b, c) -> b.exp()),
          Map.entry("expm1(b)", (a, b, c) -> b.expm1()),
          Map.entry("log(c)", (a, b, c) -> c.log()),
          Map.entry("log1p(b)", (a, b, c) -> b.log1p()),
          Map.entry("sqrt(c)", (a, b, c) -> c.sqrt()),
          Map.entry("sin(b)", (a, b, c) -> b.sin()),
          Map.entry("cos(b)", (a, b, c) -> b.cos()),
          Map.entry("tan(c)", (a, b, c) -> c.tan()),
          Map.entry("asin(b)", (a, b, c) -> b.asin()),
          Map.entry("acos(b)", (a, b, c) -> b.acos()),
          Map.entry("atan(b) + atan(c)", (a, b, c) -> b.atan().add(c.atan())),
          Map.entry("sinh(b)", (a, b, c) -> b.sinh()),
          Map.entry("cosh(b)", (a, b, c) -> b.cosh()),
          Map.entry("tanh(b)", (a, b, c) -> b.tanh()),
          Map.entry("sigmoid(b)", (a, b, c) -> b.negate().exp().add(1).reciprocal()),
          Map.entry("softplus(b)", (a, b, c) -> b.exp().log1p()),
          Map.entry(
              "asinh(b) * acosh(c) * atanh(a)",
              (a, b, c) -> b.asinh().multiply(c.acosh()).multiply(a.atanh())),
          Map.entry(
              "cbrt(b) * log10(c) * log2(a)",
              (a, b, c) -> b.cbrt().multiply(c.log10()).multiply(a.log()).divide(Math.log(2))),
          Map.entry("atan2(a, b) * atan2(b, c)", (a, b, c) -> a.atan2(b).multiply(b.atan2(c))),
          Map.entry(
              "maximum((b, a * c, b)) * minimum((a, b, c))",
              (a, b, c) -> a.multiply(c).multiply(b)),
          Map.entry(
              "logsumexp((a, b, c, a, c))",
              (a, b, c) -> a.exp().add(c.exp()).multiply(2).add(b.exp()).log()),
          Map.entry(
              "add(concat(transpose(((a, b, c), (c, a, a * b)))), a)[5]",
              (a, b, c) -> a.multiply(b).add(a)),
          Map.entry(
              "solve(((a, b), (c, a)), (b, c))[1]",
              (a, b, c) -> a.subtract(b).multiply(c).divide(a.multiply(a).subtract(b.multiply(c)))),
          Map.entry("abs(b) * abs(c)", (a, b, c) -> b.abs().multiply(c.abs())),
          Map.entry("relu(b) + relu(a * c)", (a, b, c) -> a.multiply(c)),
          Map.entry("max(a, b) * min(b, c)", (a, b, c) -> a.multiply(b)),
          Map.entry("round(c) * a", (a, b, c) -> c.rint().multiply(a)),
          Map.entry("noise(c) * a", (a, b, c) -> a.multiply(Noise.draw(2))),
          Map.entry("mul(sub(a, b), c)", (a, b, c) -> a.subtract(b).multiply(c)),
          Map.entry("div(a, b)", (a, b, c) -> a.divide(b)),
          Map.entry("pow(c, b)", (a, b, c) -> c.pow(b)),
          Map.entry(
              "b^0 + b^1 + b^2 + b^5 + b^-2",
              (a, b, c) -> b.pow(0).add(b).add(b.pow(2)).add(b.pow(5)).add(b.pow(-2))),
          Map.entry("dot((a, b), (b, c))", (a, b, c) -> a.multiply(b).add(b.multiply(c))),
          Map.entry("sum(a * (b, c) / c)", (a, b, c) -> a.multiply(b).divide(c).add(a)),
          Map.entry("index((a, b, a * c), c)", (a, b, c) -> a.multiply(c)),
          Map.entry(
              "mul(matvec(((a, b), (c, a)), (b, c)))",
              (a, b, c) ->
                  a.multiply(b).add(b.multiply(c)).multiply(c.multiply(b).add(a.multiply(c)))),
          Map.entry(
              "div(conv((a, b), (b, c, a)))",
              (a, b, c) ->
                  a.multiply(b).add(b.multiply(c)).divide(a.multiply(c).add(b.multiply(a)))));

  @Test
  void everyPrimitiveHasAnOracle() {
    assertThat(PrimitiveTable.names())
        .allMatch(
            name ->
                ORACLES.keySet().stream()
                    .anyMatch(source -> source.matches("(.*\\W)?" + name + "\\(.*")));
  }

  @TestFactory
  Stream<DynamicTest> agreeWithHipparchus() {
    return ORACLES.keySet().stream()
        .sorted()
        .map(
            source ->
                dynamicTest(
                    source,
                    () ->
                        checkPartials(
                            source,
                            ORACLES
                                .get(source)
                                .apply(
                                    FACTORY.variable(0, POINT[0]),
                                    FACTORY.variable(1, POINT[1]),
                                    FACTORY.variable(2, POINT[2])),
                            new int[3],
                            0)));
  }

  /** The rules reach op_r, op_r_r and op_r_r_r. The tape reaches the same by nested sweeps. */
  private static void checkPartials(
      String source, DerivativeStructure oracle, int[] orders, int firstVariable) {
    Program program = Run.program("let (a, b, c) = (0.3, -0.7, 1.9) in " + source);
    for (Outcome outcome :
        List.of(
            Run.onTape(program), Run.byRules(program, Strategy.LINEAR), Run.denotation(program))) {
      double expected = oracle.getPartialDerivative(orders);
      assertThat(Values.numbers(outcome.value())[0])
          .as(source)
          .isCloseTo(expected, within(1e-11 * Math.max(1, Math.abs(expected))));
    }
    for (int i = firstVariable; i < 3 && Arrays.stream(orders).sum() < 3; i++) {
      int[] higher = orders.clone();
      higher[i]++;
      checkPartials(
          "grad[" + "abc".charAt(i) + "](" + "abc".charAt(i) + ". " + source + ")",
          oracle,
          higher,
          i);
    }
  }

  /** Each closed form is the leading term of a series whose next term is below the tolerance. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          tanh'(300); 4 * exp(-600)
          tanh''(300); -8 * exp(-600)
          tanh'''(-300); 16 * exp(-600)
          tanh''(1e-10); -2e-10
          sigmoid'(700); exp(-700)
          sigmoid''(-700); exp(-700)
          sigmoid'''(50); exp(-50)
          sigmoid''(1e-10); -1e-10 / 8
          softplus'(-700); exp(-700)
          softplus''(700); exp(-700)
          softplus'''(700); -exp(-700)
          expm1'(-700); exp(-700)
          atan'(1e100); 1e-200
          atan''(1e100); -2e-300
          atan'''(1e50); 6e-200
          1e300.atan_r(1e200); 1e-100
          asin''(1e-10); 1e-10
          acos'(1 - 2^-40); -2^19.5
          log''(1e150); -1e-300
          log1p'(1e300); 1e-300
          sqrt'(1e-300); 5e149
          sqrt''(1e200); -2.5e-301
          grad[1e200](b. 1e200 / b); -1e-200
          grad[1e-200](b. 1e-300 / b); -1e100
          grad[1e-300](x. x^1.5); 1.5e-150
          asinh'(1e200); 1e-200
          acosh'(1e200); 1e-200
          asinh(1e200) + acosh(1e200); 2 * log(2e200)
          atanh(1e-20) + asinh(1e-20); 2e-20
          grad[3e200](y. atan2(y, 4e200)); 0.16e-200
          logsumexp((0, -50)); exp(-50)
          logsumexp((1e308, -1e308)); 1e308
          """)
  void keepTheirRelativeAccuracyInTheTails(String source, String closedForm) {
    double expected = Run.numbers(closedForm)[0];
    assertThat(expected).isNotZero();
    assertThat(Run.numbers(source)[0]).isCloseTo(expected, withinPercentage(1e-9));
    assertThat(Values.numbers(Run.byRules(Run.program(source), Strategy.LINEAR).value())[0])
        .isCloseTo(expected, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.log_r(-1)",
        "1.log_r_r(-1, 1)",
        "1.sqrt_r(0)",
        "1.log1p_r(-2)",
        "1.abs_r(0)",
        "1.div_r(1, 0)",
        "1.pow_r(-1, 2)",
        "1.round_r(0.5)",
        "1.max_r(1, 1)",
        "1.cbrt_r(0)",
        "1.acosh_r(1)",
        "1.atan2_r(0, -1)",
        "1.maximum_r(1, 0, 1)",
        "solve(((1, 2, 3), (4, 5, 6), (7, 8, 9)), (1, 1, 1))",
        "solve(((0.1, 0.3), (0.7, 2.1)), (1, 1))",
        "1.index_r((1, 2), 2)"
      })
  void areUndefinedWhereTheirOperationsAre(String source) {
    assertThat(Run.failure(source).kind()).isEqualTo(Failure.Kind.UNDEFINED);
  }
}
