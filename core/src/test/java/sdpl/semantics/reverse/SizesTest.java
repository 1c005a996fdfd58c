package sdpl.semantics.reverse;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.run.interpreter.RecordedTraces;
import sdpl.testing.Run;

/** How large R(C) is, each way. */
class SizesTest {
  private static final String POWER =
      "letrec p(x, n) = if n < 0.5 then 1 else x * p(x, n - 1) in grad[2](x. p(x, N))";

  /** The counts are those of an independent implementation of Figure 6. */
  @ParameterizedTest
  @CsvSource({"4, 169", "8, 2929", "12, 47089"})
  void figureSixDoublesWithEachLet(int applications, long nodes) {
    assertThat(
            reverse(
                    "grad[1](x. "
                        + "sin(".repeat(applications)
                        + "x"
                        + ")".repeat(applications)
                        + ")",
                    Strategy.PAPER)
                .size)
        .isEqualTo(nodes);
  }

  @Test
  void figureSixStopsAtItsLimit() {
    assertThat(
            Run.byRules(Run.program(POWER.replace("N", "1000")), Strategy.PAPER)
                .failure()
                .fullMessage())
        .contains("2,000,000", ":set reverse linear");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        POWER,
        "letrec fib(a, b, n) = if n < 0.5 then a else fib(b, a + b, n - 1) in grad[0, 1](a, b."
            + " fib(a, b, N))",
        "letrec s(v: real^3, n) = if n < 0.5 then 0 else snd(fst(v)) + dot(v, v) + s(v, n - 1) in"
            + " grad[1, 2, 3](v. s(v, N))"
      })
  void theSweepIsLinear(String source) {
    assertThat(reverse(source.replace("N", "1000"), Strategy.LINEAR).size)
        .isLessThan(11 * reverse(source.replace("N", "100"), Strategy.LINEAR).size);
  }

  @Test
  void theSweepNamesItsAdjointsAndAddsNoZeros() {
    assertThat(
            Printer.PLAIN
                .withWidth(80)
                .print(reverse("grad[3](x. let y = x * 2 in sin(y) + 1)", Strategy.LINEAR)))
        .isEqualTo(
            """
            let x = 3 in
            let y = x * 2 in
            let t2 = sin(y) in
            let out = t2 + 1 in
            let out_bar = 1 in
            let t2_bar = out_bar in
            let y_bar = t2_bar.sin_r(y) in
            let x_bar = fst(y_bar.mul_r(x, 2)) in
            x_bar\
            """);
  }

  private static Term reverse(String source, Strategy strategy) {
    return new RecordedTraces(Run.by(strategy), Run.program(source))
        .entries()
        .get(0)
        .differentiation()
        .reverse()
        .term();
  }
}
