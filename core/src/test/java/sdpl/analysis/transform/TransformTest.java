package sdpl.analysis.transform;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.truth.Outcome;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class TransformTest {
  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "31")
  void meansWhatTheOriginalMeansWithNoDerivativeLeft(@ForAll("terms") String source) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Outcome outcome = Run.outcome(() -> Transformed.value(Run.CLEAN, program));
    if (outcome.is(Failure.Kind.ERROR)) {
      assertThat(outcome.failure().message()).contains("its own derivative");
      assertThat(source).contains("z * loop(");
      return;
    }
    Program result = Run.program(text(program));
    assertThat(result.differentiates()).isFalse();
    Agreement.assertSame(Run.denotation(result), Run.denotation(program));
    Agreement.assertSame(outcome, Run.denotation(program));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "grad[0](x. if x < 0 then 0 else x)",
        "grad[1](x. let unused = log(x - 2) in x)",
        "grad[1](x. 0 * (1 / (x - 1)))",
        "grad[0](x. 3 + relu(x))",
        "grad[1, 2, 3, 4, 5, 6](v. sum(v^2))",
        "grad[2](x. sum(grad[x, 2, x, 4, 5, 6](v. sum(v^3))))",
        "(1, 0, 0, 0, 0, 1).fd[1, 2, 3, 4, 5, 6](v. v * v)",
        "2.rd[(1, 2, 3), (4, (5, 6))](y. snd(fst(y)))",
        "letrec[3] f(x) = if x > 7 then x * x else f(2 * x) in f'(1)",
        "letrec[3] f(x) = if x > 7 then x * x else f(2 * x) in f''(2)",
        "letrec[2] f(x) = let g(y) = f(2 * y) in if x > 3 then sin(x) else x * g(x) in (f''(2),"
            + " f'(1))",
        "letrec f(x, n) = letrec g(y, k) = if k < 0.5 then f(sin(y), n - 1) else y * g(x, k - 1) in"
            + " if n < 0.5 then x else g(x, 2) in grad[0.7](x. grad[x](y. f(x * y, 2)))",
        "let c = range(1, 31) in grad[sin(c)](v. logsumexp(scan[0, v](s, x. tanh(s + x))) +"
            + " sum(max(v, 0.1) / c) + v[3] * maximum(v))",
        "hessian[1, 2](v. solve((v, (3, 4)), v^2)[0] + sum(v^v / v[0]) + sum(atan2(v, 2)))",
        "tanh'(800) + 1e30 * tanh'(30)"
      })
  void keepsTheValueAndTheDomain(String source) {
    Agreement.assertSame(
        Run.outcome(() -> Transformed.value(Run.CLEAN, Run.program(source))),
        Run.denotation(Run.program(source)));
  }

  /** In a row, as one chain, nested, and added up. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "let x = if x < # then x * x else sin(x) in;x;",
        "if x > # then x * # else;x;",
        "sin(if x > # then x else;x;)",
        "(if x < # then x * x else 1) +;x;"
      })
  void threeHundredConditionalsGrowLinearly(String each, String last, String closing) {
    String source =
        "grad[0.3](x. "
            + IntStream.range(1, 301)
                .mapToObj(i -> each.replace("#", i + ".5") + " ")
                .collect(joining())
            + last
            + (closing == null ? "" : closing.repeat(300))
            + ")";
    assertThat(text(Run.program(source)).length()).isLessThan(10 * source.length());
    Agreement.assertSame(
        Run.onTape(Run.program(text(Run.program(source)))), Run.onTape(Run.program(source)));
  }

  /** Steps are counted, so these are the figures of docs/exploring.md. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"f(sin(x), n - 1); 2.4; 2.4", "sin(f(x, n - 1)); 50; 500"})
  void aTailRecursionCostsAConstantFactorAndAnotherItsDepth(
      String again, double atAHundred, double atAThousand) {
    for (int n : List.of(100, 1000)) {
      String definition = "letrec f(x, n) = if n < 0.5 then x else " + again + " in ";
      double factor =
          steps(text(Run.program(definition + "grad[1](x. f(x, " + n + "))")))
              / steps(definition + "f(1, " + n + ")");
      assertThat(factor).isCloseTo(n == 100 ? atAHundred : atAThousand, withinPercentage(25));
    }
  }

  private static double steps(String source) {
    Budget budget = Run.budget();
    new FastMachine(Run.program(source), Totality.PARTIAL, budget).run();
    return (double) budget.spent();
  }

  private static String text(Program program) {
    Transformed transformed = Transformed.of(Run.CLEAN, program);
    return transformed.printer().print(transformed.term());
  }
}
