package sdpl.analysis.listing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.analysis.reduction.Reduction;
import sdpl.analysis.reduction.Stage;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.run.truth.Outcome;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class ListingTest {
  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Provide
  Arbitrary<Programs.Lambda> lambdas() {
    return Programs.lambdas();
  }

  /** The terms are used as text, so this also shows that they parse back. */
  @Property(seed = "21")
  void flatLinesEqualTheMachinesTerms(@ForAll("lambdas") Programs.Lambda lambda) {
    String source = lambda.seed() + ".rd[" + lambda.point() + "](x. " + lambda.body() + ")";
    Program program = Run.program(source);
    Agreement.assumeSturdy(program, Run.program(lambda.at(lambda.point())));
    Outcome expected = Run.byRules(program, Strategy.LINEAR);
    Assume.that(expected.value() != null);
    Pass pass = lastPass(program);
    assertSame(Run.text(pass.reverse().term()), expected);
    // The flat C is the same function near the point, and not only the same number.
    assertSame(
        lambda.seed()
            + ".rd["
            + lambda.point()
            + "]("
            + pass.binder().name
            + ". "
            + Run.text(pass.trace())
            + ")",
        expected);
    Agreement.assertSame(new Outcome(AdjointTable.entries(pass).get(0).adjoint(), null), expected);
    assertThat(pass.lines()).noneMatch(row -> Terms.any(row.term(), Term.Let.class::isInstance));
  }

  @Property(seed = "22")
  void theTraceOfAWholeTermKeepsItsValue(@ForAll("terms") String source) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Outcome expected = Run.onTape(program);
    Assume.that(expected.value() != null && !(program.term() instanceof Term.Rd));
    assertSame(
        Run.text(Lister.listTerm(program, Settings.DEFAULT, Run.budget(), true).trace()), expected);
  }

  @Property(seed = "23", tries = 400)
  void everyTermOfAReductionHasTheSameValue(@ForAll("terms") String source, @ForAll Random random) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Reduction reduction = new Reduction(program, Settings.DEFAULT, Run.budget(), Run::budget);
    Assume.that(reduction.failure() == null || reduction.failure().isAboutTheTerm());
    Outcome expected = Run.onTape(program);
    assertThat(reduction.failure() == null).as(source).isEqualTo(expected.value() != null);
    List<Stage> stages = reduction.stages();
    for (int i = 0; i < 6; i++) {
      Stage stage = stages.get(i == 0 ? stages.size() - 1 : random.nextInt(stages.size()));
      assertSame(Run.text(stage.program().whole()), expected);
    }
  }

  @Property(seed = "24", tries = 500)
  void theLastTangentIsTheForwardDerivative(@ForAll("lambdas") Programs.Lambda lambda) {
    Program program = Run.program(lambda.fd());
    Agreement.assumeSturdy(program);
    Outcome expected = Run.onTape(program);
    Assume.that(expected.value() != null);
    List<Tangents.Entry> lines = Tangents.of(lastPass(program)).entries();
    Agreement.assertSame(
        new Outcome(lines.get(lines.size() - 1).tangents().get(0), null), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          grad[2](x. x * sin(x)); let x = 2 in let t1 = sin(x) in t1 + x * cos(x)
          grad[2](x. 3 + x^3); let x = 2 in 3 * x^2
          grad[2, 5](a, b. a * b); let a = 2 in let b = 5 in (b, a)
          grad[-2](x. abs(x) + relu(x)); let x = -2 in let t1 = abs(x) in let t2 = relu(x) in -1
          grad[1, 2, 3](v. sum(v^2)); let v = (1, 2, 3) in 2 * v
          grad[1, 2](v. sum(log(v))); let v = (1, 2) in let t1 = log(v) in 1 / v
          grad[1, 2](v. dot((3, 4), v^2)); let v = (1, 2) in (6, 8) * v
          tanh'(1); let x = 1 in let out = tanh(x) in 1 - out^2
          tanh'(20); let x = 20 in cosh(x)^-2
          """)
  void readsAsAPersonWouldWriteIt(String source, String expected) {
    assertThat(Run.text(lastPass(Run.program(source)).reverse().term())).isEqualTo(expected);
  }

  private static Pass lastPass(Program program) {
    return LastDerivative.of(program, Settings.DEFAULT, Run.budget()).orElseThrow().pass();
  }

  private static void assertSame(String source, Outcome expected) {
    assertThat(Agreement.same(Run.onTape(Run.program(source)), expected, Agreement.TOLERANCE))
        .as(source)
        .isTrue();
  }
}
