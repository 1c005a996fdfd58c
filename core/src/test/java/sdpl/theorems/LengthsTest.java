package sdpl.theorems;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.analysis.listing.LastDerivative;
import sdpl.analysis.transform.Transformed;
import sdpl.language.syntax.Program;
import sdpl.run.truth.Outcome;
import sdpl.semantics.machine.Settings;
import sdpl.testing.Agreement;
import sdpl.testing.Run;

/** Long tuples are written out in other ways than short ones, and random programs have few. */
class LengthsTest {
  private static final List<String> BODIES =
      List.of(
          "sum(v^2)",
          "sum(log(v)) / 3",
          "v[0] * v[1] + snd(v)",
          "sum(relu(v - 0.55) * v)",
          "let u = (v, v[0]) in sum(fst(u)) * snd(u)",
          "if v[0] < 1 then logsumexp(v) else sum(v)",
          "fold[1, v](s, a. s * a + a)",
          "sum(matvec((v, 2 * v), v)^2)",
          "sum(grad[v](u. sum(u^3) * v[0]))");

  @ParameterizedTest
  @ValueSource(ints = {2, 5, 6, 8, 9, 17, 51})
  void theTransformedAndTheListedKeepTheValueAtEveryLength(int length) {
    String point =
        IntStream.range(0, length).mapToObj(i -> "0." + (301 + 13 * i)).collect(joining(", "));
    for (String body : BODIES) {
      for (String form : List.of("grad[%1$s](v. %2$s)", "(%1$s).fd[%1$s](v. %2$s)")) {
        Program program = Run.program(form.formatted(point, body));
        Outcome expected = Run.onTape(program);
        Agreement.assertSame(Run.outcome(() -> Transformed.value(Run.CLEAN, program)), expected);
        Agreement.assertSame(
            Run.onTape(
                Run.program(
                    Run.text(
                        LastDerivative.of(program, Settings.DEFAULT, Run.budget())
                            .orElseThrow()
                            .pass()
                            .reverse()
                            .term()))),
            expected);
      }
    }
  }
}
