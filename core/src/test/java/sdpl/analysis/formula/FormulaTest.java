package sdpl.analysis.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.analysis.explore.CheckedFormula;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Programs.Lambda;
import sdpl.testing.Run;

class FormulaTest {
  @Provide
  Arbitrary<Lambda> lambdas() {
    return Programs.lambdas();
  }

  /** The formula and the region are used as text, so this also shows that they parse back. */
  @Property(seed = "19")
  void equalsTheDerivativeThroughoutItsRegion(@ForAll("lambdas") Lambda lambda) {
    Program derivative = Run.program(lambda.rd(lambda.point()));
    List<String> others =
        List.of(lambda.otherPoint(), lambda.point() + " + " + lambda.direction() + " / 23.45");
    Agreement.assumeSturdy(
        derivative, Run.program(lambda.rd(others.get(0))), Run.program(lambda.rd(others.get(1))));
    Assume.that(Run.onTape(derivative).value() != null);
    Formula formula = formulaOf(derivative);
    assertThat(isInside(lambda.point(), formula))
        .as("the point is in " + formula.region())
        .isTrue();
    List<String> inside = others.stream().filter(point -> isInside(point, formula)).toList();
    Statistics.label("other points in the region")
        .collect(!inside.isEmpty())
        .coverage(all -> all.check(true).percentage(share -> share > 80));
    for (String point : Stream.concat(Stream.of(lambda.point()), inside.stream()).toList()) {
      Agreement.assertSame(
          Run.onTape(Run.program("let x = " + point + " in " + Run.text(formula.term()))),
          Run.denotation(Run.program(lambda.rd(point))));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
"""
          grad[2](x. x * x * x); 3 * x^2; []
          letrec p(x, n) = if n < 0.5 then 1 else x * p(x, n - 1) in grad[2](x. p(x, 5)); 5 * x^4; []
          grad[2](x. x / x); 0; [x > 0]
          grad[-2](x. 0 * log(-x)); 0; [x < 0]
          grad[2](x. x * x * (x + 1)); 3 * x^2 + 2 * x; []
          grad[2](x. (x + 1)^10); 10 * (x + 1)^9; []
          grad[-3](x. x / (x + 1)); 1 / (x + 1)^2; [x < -1]
          grad[2](x. x^2 / 6); x / 3; []
          grad[1000](x. (x / 1000)^120); 0.12 * (x / 1000)^119; []
letrec p(y, n) = if n < 0.5 then 1 else y * p(y, n - 1) in grad[1000](x. p(x / 1000, 120)); 0.12 * (x / 1000)^119; []
grad[2](x. x^(5 / 3)); 5 * x^(2/3) / 3; [x > 0]
grad[2](x. 2^x); 2^x * log(2); []
grad[2](x. (1e16 + 1) * x - 1e16 * x); 1; []
grad[2](x. log(x * x) + sqrt(x)); 1 / (2 * sqrt(x)) + 2 / x; [x > 0]
grad[2](x. if x > 1 then sqrt(log(x)) * 0 + log(x^3 - 1) * 0 else 0); 0; [x > 1]
tanh'(20); 1 / cosh(x)^2; []
tanh'(360); 4 * sigmoid(2 * x) * sigmoid(-2 * x); []
grad[2](x. (x^2)^0.5); x / (x^2)^0.5; [x^2 > 0]
          let f(t) = if t > 0 and 2 * t > 1 then log(1 + t^2) else 0 in f'(2); 2 * t / (t^2 + 1); [t > 0.5]
          atan''(1); -2 * x / (x^2 + 1)^2; []
          asin'(0.5); 1 / sqrt(1 - x^2); [x > -1, x < 1]
          grad[1, 2](a, b. max(a, b) * round(a)); (0, 1); [a > 0.5, a < 1.5, a < b]
          grad[1, 2](v. dot(v, v)); (2 * v[0], 2 * v[1]); []
          1.fd[2](x. (x * x, sin(x))); (2 * x, cos(x)); []
""")
  void readsAsAPersonWouldWriteIt(String source, String expected, String region) {
    Formula formula = formulaOf(Run.program(source));
    assertThat(Run.text(formula.term())).isEqualTo(expected);
    assertThat(formula.region().stream().map(Run::text).toList()).hasToString(region);
  }

  @Test
  void keepsLetsWhereItWouldBlowUp() {
    String nested =
        "letrec f(x, n) = if n < 0.5 then x else f(sin(x) * cos(x), n - 1) in grad[1](x. f(x, 60))";
    Term formula = formulaOf(Run.program(nested)).term();
    assertThat(formula.size).isLessThan(5_000);
    assertThat(Run.numbers("let x = 0.5 in " + Run.text(formula))[0])
        .isCloseTo(Run.numbers(nested.replace("[1]", "[0.5]"))[0], withinPercentage(1e-8));
  }

  private static Formula formulaOf(Program derivative) {
    return CheckedFormula.of(Run.CLEAN, derivative, 0, Formula.MOST_OPERATIONS).formula();
  }

  private static boolean isInside(String point, Formula formula) {
    // On the region's edge the comparison ties, and has no value.
    return formula.region().stream()
        .allMatch(
            comparison ->
                Value.Real.ONE.equals(
                    Run.onTape(
                            Run.program(
                                "let x = "
                                    + point
                                    + " in if "
                                    + Run.text(comparison)
                                    + " then 1 else 0"))
                        .value()));
  }
}
