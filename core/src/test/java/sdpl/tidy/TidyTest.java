package sdpl.tidy;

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
import sdpl.interpreter.Tracing;
import sdpl.primitive.Totality;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Run;
import sdpl.truth.Outcome;

class TidyTest {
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
  void tidiedTermsEqualTheUntidied(@ForAll("lambdas") Programs.Lambda lambda) {
    String source = lambda.seed() + ".rd[" + lambda.point() + "](x. " + lambda.body() + ")";
    Program program = Run.program(source);
    Agreement.assumeSturdy(program, Run.program(lambda.at(lambda.point())));
    TidyRun run = Run.CLEAN.tidy(program);
    Outcome untidied = Run.byRules(program, Strategy.LINEAR);
    assertThat(run.failure() == null).as(source).isEqualTo(untidied.value() != null);
    Assume.that(run.failure() == null);

    Pass pass = run.passes().get(0);
    assertSame(Run.text(run.reverse(pass)), untidied);
    Term trace = new Tracing(Run.by(Strategy.LINEAR), program).entries().get(0).trace();
    String at = "let x = " + lambda.point() + " in ";
    assertSame(at + Run.text(run.trace(pass)), Run.onTape(Run.program(at + Run.text(trace))));
    // The tidy C is the same function near the point, and not only the same number.
    assertSame(
        lambda.seed() + ".rd[" + lambda.point() + "](x. " + Run.text(run.trace(pass)) + ")",
        untidied);
    assertThat(
            Terms.any(
                run.reverse(pass),
                part ->
                    part instanceof Term.Let let
                        && (let.bound instanceof Term.Let || let.bound instanceof Term.Var)))
        .as(() -> Run.text(run.reverse(pass)) + " is flat, with no copies")
        .isFalse();
  }

  @Property(seed = "22")
  void aWholeRunKeepsItsValue(@ForAll("terms") String source) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    TidyRun run = Run.CLEAN.tidy(program);
    Outcome expected = Run.onTape(program);
    Agreement.assertSame(
        run.failure() == null
            ? Run.onTape(Run.program(Run.text(run.closed())))
            : new Outcome(null, run.failure()),
        expected);
    run.passes().stream()
        .filter(Pass::isFinished)
        .forEach(pass -> assertThat(run.listing(pass).backward).isNotEmpty());
  }

  @Property(seed = "23", tries = 400)
  void everyTermOfAReductionHasTheSameValue(@ForAll("terms") String source, @ForAll Random random) {
    Program program = Run.program(source);
    Agreement.assumeSturdy(program);
    Reduction reduction = new Reduction(program, Totality.PARTIAL, Run.budget());
    Assume.that(reduction.failure() == null || reduction.failure().isAboutTheTerm());
    Outcome expected = Run.onTape(program);
    assertThat(reduction.failure() == null).as(source).isEqualTo(expected.value() != null);
    List<Reduction.Stage> stages = reduction.stages();
    for (int i = 0; i < 6; i++) {
      assertSame(
          Run.text(
              stages
                  .get(i == 0 ? stages.size() - 1 : random.nextInt(stages.size()))
                  .program()
                  .whole()),
          expected);
    }
  }

  @Property(seed = "24", tries = 500)
  void theLastTangentIsTheForwardDerivative(@ForAll("lambdas") Programs.Lambda lambda) {
    Program program = Run.program(lambda.fd());
    Agreement.assumeSturdy(program);
    TidyRun run = Run.CLEAN.tidy(program);
    Assume.that(run.failure() == null);
    List<Tangents.Line> lines = Tangents.of(run, run.passes().get(0)).lines();
    Agreement.assertSame(
        new Outcome(lines.get(lines.size() - 1).tangents().get(0), null), Run.onTape(program));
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
          grad[1, 2](v. dot((3, 4), v^2)); let v = (1, 2) in 2 * (3, 4) * v
          tanh'(20); let x = 20 in cosh(x)^-2
          tanh'(800); let x = 800 in 1.tanh_r(x)
          """)
  void readsAsAPersonWouldWriteIt(String source, String expected) {
    assertThat(Run.text(Run.CLEAN.tidy(Run.program(source)).closed())).isEqualTo(expected);
  }

  private static void assertSame(String source, Outcome expected) {
    assertThat(Agreement.same(Run.onTape(Run.program(source)), expected, Agreement.TOLERANCE))
        .as(source)
        .isTrue();
  }
}
