package sdpl.language.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sdpl.language.syntax.Alpha;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;
import sdpl.language.value.Numbers;
import sdpl.run.interpreter.RecordedTraces;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class PrinterTest {
  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "14")
  void whatIsPrintedParsesBackAsTheSameTerm(@ForAll("terms") String source) {
    Program program = Run.program(source);
    List<Term> terms = new ArrayList<>(List.of(program.term()));
    new RecordedTraces(Run.CLEAN, program)
        .entries().stream()
            .limit(1)
            .map(RecordedTraces.Entry::differentiation)
            .filter(Objects::nonNull)
            .forEach(
                each -> terms.add(Terms.closed(each.reverse().term(), each.goal().values(), null)));
    for (Term term : terms) {
      for (Printer printer :
          List.of(Printer.PLAIN, Printer.PLAIN.withTypes().withSums().withWidth(40))) {
        Term again = Run.program(printer.print(term)).term();
        assertThat(Alpha.equivalent(term, again)).as(printer.print(term)).isTrue();
      }
      assertThat(Run.text(Run.program(Run.text(term)).term())).isEqualTo(Run.text(term));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-(3)",
        "-3",
        "-2^2",
        "(-2)^2",
        "2^-1",
        "pow(2, 3)",
        "2^0.5",
        "(2^3)^2",
        "1 - (2 - 3)",
        "1 - -3",
        "-(-3)",
        "(-1).sin_r(2)",
        "1.pow[-2]_r(3)",
        "(1, 2, 3)[1]",
        "1.index_r((1, 2), 0)",
        "tanh((1, 2))",
        "dot((1, 2), (3, 4))",
        "((1, 2), (3, 4), 5)",
        "(1, (2, 3))",
        "1e-9",
        "2e23",
        "(let x = 1 in x) + 2",
        "let p = (1, 2) in mul(p)",
        "1.sin_r_r(1, 2) * 0"
      })
  void printsTheTrickyFormsAsWritten(String source) {
    assertThat(Run.text(Run.program(source).term())).isEqualTo(source);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 12, 0.1",
    "0.30000000000000004, 12, 0.3",
    "0.30000000000000004, 17, 0.30000000000000004",
    "123456, 3, 123456",
    "123456.7, 3, 123000",
    "-0.0, 12, 0",
    "1e15, 12, 1e15",
    "0.00001234, 3, 1.23e-5",
    "4.9e-324, 17, 4.9e-324"
  })
  void roundsNumbers(double number, int digits, String expected) {
    assertThat(Numbers.rounded(number, digits)).isEqualTo(expected);
  }

  @Test
  void elidesFarFromTheRedex() {
    Context.Split split =
        Context.Split.of(Run.program("1 + sin(cos(exp(2 * 3) + 4 * 5 * 6 * 7 * 8 * 9))").term());
    assertThat(Run.text(new Elision(Printer.PLAIN).fit(split, 24).term()))
        .contains("2 * 3", "…")
        .hasSizeLessThanOrEqualTo(24);
  }

  @Test
  void environmentsFindTheNewestBindingAmongMany() {
    Env<Integer> env = Env.empty();
    for (int i = 0; i < 10_000; i++) {
      env = env.with("x" + i % 3_001, i);
    }
    for (int i = 10_000 - 3_001; i < 10_000; i++) {
      assertThat(env.find("x" + i % 3_001)).isEqualTo(i);
    }
    assertThat(env.find("y")).isNull();
  }
}
