package sdpl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;
import org.junit.jupiter.api.Test;

class ObjectiveTest {
  /** docs/java.md shows this. */
  @Test
  void drivesAnOptimizer() {
    Sdpl sdpl = new Sdpl();
    sdpl.define("xs", new double[] {0, 1, 2, 3});
    sdpl.define("ys", new double[] {1, 3, 5, 7});
    sdpl.runAll("let line(a, b) = a + b * xs\nlet loss(w: real^2) = sum((line(w) - ys)^2)");
    Objective loss = sdpl.function("loss");
    double[] best =
        new NonLinearConjugateGradientOptimizer(
                Formula.POLAK_RIBIERE, new SimpleValueChecker(1e-12, 1e-20))
            .optimize(
                new ObjectiveFunction(loss::value),
                new ObjectiveFunctionGradient(loss::gradient),
                GoalType.MINIMIZE,
                new InitialGuess(new double[] {0, 0}),
                new MaxEval(10_000))
            .getPoint();
    assertThat(best).containsExactly(new double[] {1, 2}, within(1e-6));
  }

  @Test
  void aSourceTextRunsUpToItsFirstFailure() {
    List<Answer> answers =
        new Sdpl()
            .runAll("# a comment\nlet f(x) =\n  let y = x * x\n  in y + 1\n\nf'(3)\nlog(0)\n2");
    assertThat(answers)
        .extracting(Answer::text)
        .hasSize(3)
        .startsWith("f", "6")
        .last()
        .asString()
        .startsWith("7:1: log(0)");
  }

  @Test
  void aFunctionOfAnyLengthTakesAnyPointAndSaysWhyItHasNoValue() {
    Sdpl sdpl = new Sdpl();
    sdpl.runAll("let f(v: real^n) = sum(log(v))\nlet g(a, b) = (a, b)\nlet h(a, b) = a");
    Objective f = sdpl.function("f");
    double[] point = {1, 2, 4, 5, 8, 10};
    assertThat(f.gradient(new double[] {1, 2})).containsExactly(1, 0.5);
    assertThat(f.gradient(point)).containsExactly(1, 0.5, 0.25, 0.2, 0.125, 0.1);
    assertThatThrownBy(() -> f.value(new double[] {1, 0}))
        .isInstanceOf(ArithmeticException.class)
        .hasMessageContaining("undefined: log(0)");
    assertThatThrownBy(() -> sdpl.function("g"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("real result");
    assertThatThrownBy(() -> sdpl.function("h").value(point))
        .hasMessage("expected 2 numbers, but was given 6");
    assertThatThrownBy(() -> sdpl.define("v", new double[] {Double.NaN}))
        .hasMessageContaining("NaN");
  }
}
