package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the fuzzer checks, on a few hundred seeded inputs. */
class ReadersTest {
  private static final String SPARE = "()[].,:=<>+-*/^'#_ \t\n0129exyr…⊢⇒`~";

  private static final Map<Readers, String> SAMPLES =
      Map.of(
          Readers.SOURCE,
              """
              letrec[3] f(x, (a, _)) = if x < 0.5 and true then a else f(x - 1, (a * x, 1))
              :reverse 1.fd[2](x. f(x, (x, 1))^2)
              :formula
              :step
              end
              clauses
              """,
          Readers.TRANSCRIPT,
              """
              Prose.

              - ```sdpl
                sdpl> let f(x) =
                  ... x
                f : real → real
                sdpl> :step f(1)
                ...
                step> next
                1
                ```
              """,
          Readers.DERIVATION,
              """
              let f(x) = x + x
              E-Rd: |- 1.rd[2](y. f(y)) => 2
                S-Rd: |- 1.rd[2](y. f(y)) ~> 1 + 1
                  S-App: y = 2 |- f(y) ~> let x = y in x + x
                    S-Add: x = 2 |- x + x ~> x + x
                E-Add: |- 1 + 1 => 2.000
              """);

  @Test
  void foundByTheFuzzer() {
    String mixedLineEnds = "sdpl> :help\nx\nx\nx\nx\rx\nx\n";
    assertThatCode(() -> Readers.TRANSCRIPT.read(mixedLineEnds.getBytes(UTF_8)))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @EnumSource(Readers.class)
  void noDamagedFileCausesAnInternalFault(Readers reader) {
    Random random = new Random(21);
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(SAMPLES.get(reader));
      for (int edit = random.nextInt(3); edit >= 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean()
                ? ""
                : String.valueOf(SPARE.charAt(random.nextInt(SPARE.length()))));
      }
      assertThatCode(() -> reader.read(text.toString().getBytes(UTF_8)))
          .as(text.toString())
          .doesNotThrowAnyException();
    }
  }
}
