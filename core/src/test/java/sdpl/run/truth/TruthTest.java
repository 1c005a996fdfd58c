package sdpl.run.truth;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.value.Tolerance;
import sdpl.semantics.machine.Settings;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class TruthTest {
  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  /** Where rounding cannot matter, the machine is right, so a warning would be a false alarm. */
  @Property(seed = "28")
  void theTrueValueIsTheMachinesWhereRoundingCannotMatter(@ForAll("terms") String source) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Exact exact = Exact.of(program, Totality.PARTIAL, Run.CLEAN.within(20_000_000).newBudget());
    Assume.that(exact.isKnown());
    boolean isClose = Agreement.same(Run.onTape(program), exact.rounded(), new Tolerance(1e-7, 0));
    Statistics.label("close")
        .collect(isClose)
        .coverage(all -> all.check(true).percentage(share -> share > 96));
    if (isClose) {
      assertThat(
              SelfCheck.of(program, Run.onTape(program), Settings.DEFAULT, Run.CLEAN.watch())
                  .warnings())
          .as(source)
          .isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          grad[1e-8](x. (exp(x) - 1) / x); exp(x) - 1; expm1
          grad[1e-9](x. let e = exp(x) in (1 - e) / x); 1 - e; expm1
          1e20 * log(1 + 1e-20); log(1 + 1e-20); log1p
          grad[1000](x. log(1 + exp(x))); exp(x); softplus
          grad[-800](x. log(sigmoid(x))); sigmoid(x); softplus
          grad[1e-200](x. atan(1 / x)); atan(1 / x); underflows
          if 0.1 + 0.2 > 0.3 then 1 else 0; 0.1 + 0.2 > 0.3; comparison
          1 / (0.1 + 0.2 - 0.3); 0.1 + 0.2 - 0.3; subtraction
          """)
  void aWarningNamesTheOperation(String source, String place, String word) {
    Program program = Run.program(source);
    Warning warning =
        SelfCheck.of(program, Run.onTape(program), Settings.DEFAULT, Run.CLEAN.watch())
            .warnings()
            .get(0);
    assertThat(warning.places()).map(Span::text).containsExactly(place);
    assertThat(warning.fullMessage()).contains(word);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(1000)",
        "exp(-1000)",
        "exp'(-1000)",
        "1e-320 / 3",
        "log(0)",
        "exp(1e-20) - 1",
        "grad[2](x. sqrt(x)^2 - x)",
        "sin(pi)"
      })
  void whatIsRightGetsNoWarning(String source) {
    Program program = Run.program(source);
    assertThat(
            SelfCheck.of(program, Run.onTape(program), Settings.DEFAULT, Run.CLEAN.watch())
                .warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          grad[0](x. relu(relu(x))); 0 1; kink
          grad[0](x. abs(sin(x)) * x); 0; neither
          grad[0.3](x. abs(x - 0.1 - 0.2)); -1 1; kink
          grad[0, 0](a, b. abs(pi * a + b) - abs(pi * a + b)); (0, 0); neither
          grad[0, 0](a, b. relu(0.1 * a + 0.2 * b) - relu(0.3 * a + 0.6 * b) / 3); (0, 0); neither
          grad[0, 0](a, b. relu(min(a - b / 1e9, b / 1e8 - a))); (-1, 1e-8) (0, 0) (1, -1e-9); kink
          grad[1](x. if x < 1 then exp(x) else exp(1) * x); 2.718281828459045; neither
          grad[0.5](x. round(x)); 0; jump
          grad[0](y. abs'(y)); 0; jump
          grad[0](x. relu(x^3)); ; No verdict
          grad[0](x. sqrt(abs(x))); ; No verdict
          grad[0, 0](a, b. if a > b^2 and a < 2 * b^2 then 1 else 0); (0, 0); No verdict
          grad[0, 0, 0](a, b, c. relu(a) + relu(b) - relu(a + b - c^2)); (-1, 0, 0) (0, -1, 0) (0, 0, 0) (0, 1, 0) (1, 0, 0); No verdict
          """)
  void thePiecesAtATieAreDecidedByTheGuards(String source, String gradients, String verdict) {
    Clarke clarke =
        Clarke.of(Run.program(source), Totality.PARTIAL, 100, Run.budget()).orElseThrow();
    assertThat(
            clarke.pieces().stream()
                .map(piece -> Printer.PLAIN.print(piece.derivative()))
                .distinct()
                .sorted()
                .collect(joining(" ")))
        .isEqualTo(gradients == null ? "" : gradients);
    assertThat(TieDiagnosis.verdict(clarke)).contains(verdict);
  }
}
