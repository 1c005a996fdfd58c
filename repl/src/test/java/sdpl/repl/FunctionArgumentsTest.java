package sdpl.repl;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.Answer;
import sdpl.Sdpl;
import sdpl.repl.testing.Cli;
import sdpl.testing.Programs;

/** Functions as arguments, and the sugar for matrices. */
class FunctionArgumentsTest {
  private static final String TWICE = "let twice(f: real -> real, x) = f(f(x))";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          let x = 5 in twice(y. y + x, 1); 11
          let p1 = 5 in let f = 2 in twice(y. y + p1 * f, 1); 21
          twice(w. 2 * w.sin_r(0), 1); 4
          let sin_r(a) = a + 1 in twice(w. sin_r(w), 1); 3
          twice'(x. x * x, 1); 4
          let k = 3 in let g(x) = k * x in let k = 0 in let h(y) = twice(g, y) in h(1); 9
          let g(x) = x + 1 | let use(f: real -> real) = f(g(0)) | let g(x) = 7 in use(g) + use(x. x); 8
          let g(x) = x + 1 in let use(f: real -> real) = f(g(0)) in let g(x) = 7 in use(x. x); 1
          let app(f: real^2 -> real, p: real^2) = f(p) | app((a, b). a * b, (3, 4)) + app(max, (1, 2)); 14
          let m(r: real^n -> real^k, w: real^n) = k + sum(r(w)) | m(v. (v[0], v[1], 1), (2, 3)); 9
          letrec alt(f: real -> real, g: real -> real, n) = if n < 0.5 then f(0) else alt(g, f, n - 1) | let a = 4 in alt(x. a, x. 2, 3) + 10 * alt(x. a, x. 2, 4); 42
          letrec d(n) = if n < 0.5 then 1 else twice(x. x + d(n - 1), 0) | d(3); 8
          let both(f: real -> real, x) = twice(y. f(y) + x, x) | grad[2](x. both(y. x * y, x)); 17
          sum(range(100)[40:60]) + len(range(9)[3:3]); 990
          sum(eye(20) @ eye(20) @ range(20)) + ((1, 2) @ ((1, 2), (3, 4)))[1]; 200
          let (a, b): real^2 = (1, 2) in a + b; 3
          """)
  void noNameIsCaptured(String inputs, double value) {
    List<String> lines = new ArrayList<>(List.of((TWICE + " | " + inputs).split(" \\| ", -1)));
    JsonNode answer = Cli.lastAnswer(lines.toArray(String[]::new));
    assertThat(answer.path("value").asDouble()).as(answer.toString()).isEqualTo(value);
    lines.add(":check");
    assertThat(Cli.lastAnswer(lines.toArray(String[]::new)).get("agree").asBoolean()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          let id(f: real -> real) = f; not returned or stored
          let k(x): real -> real = x; own parameter
          let g = sin; not returned or stored
          sin(x. x); arrow
          twice(2, 2); a function is needed
          twice(x. (x, x), 2); should be a real
          twice(sin); takes 2 arguments
          letrec up(f: real -> real, n) = if n < 1 then 0 else up(x. f(x) + 1, n - 1); ever new
          ((1, 2), (3, 4)) @ (1, 2, 3); as matrices
          """)
  void whatCannotBeDoneSaysWhy(String input, String reason) {
    assertThat(Cli.lastAnswer(TWICE, input).path("message").asText()).contains(reason);
  }

  @Provide
  Arbitrary<Programs.Lambda> lambdas() {
    return Programs.lambdas();
  }

  @Property(seed = "26", tries = 80)
  void passingAFunctionIsTheSameAsWritingItInPlace(@ForAll("lambdas") Programs.Lambda lambda) {
    String direct = "grad[" + lambda.point() + "](x. sum(" + lambda.body() + "))";
    JsonNode expected = Cli.lastAnswer(direct);
    Assume.that(expected.has("value"));
    String type = expected.get("type").asText();
    JsonNode passed =
        Cli.lastAnswer(
            "let slope(f: " + type + " -> real, x: " + type + ") = f'(x)",
            "slope(x. sum(" + lambda.body() + "), " + lambda.point() + ")");
    assertThat(passed.get("value")).as(direct + passed).isEqualTo(expected.get("value"));
  }

  @Test
  void aCopyThatIsKeptServesOnlyItsOwnLengthAndName() {
    assertThat(
            Cli.answers(
                    "let mean(v: real^n) = sum(v) / n",
                    "mean(1, 2, 3)",
                    "mean(4, 5, 6)",
                    "mean(1, 2)",
                    "let mean_2(x) = 10",
                    "mean(1, 2) + mean_2(0)",
                    "let mean(v: real^n) = 0",
                    "mean(1, 2)")
                .stream()
                .filter(answer -> answer.has("value"))
                .map(answer -> answer.get("value").asDouble()))
        .containsExactly(2.0, 5.0, 1.5, 11.5, 0.0);
  }

  @Test
  void onlyTheTrapsGetAWarning() {
    assertThat(
            Cli.answers("sum(1, 2, 3)", "sum((1, 2), (3, 4))", "fold[0, range(10)](s, _. s + 1)"))
        .noneMatch(answer -> answer.has("warning"));
    assertThat(Cli.answers("let rows(A: (real^2)^2) = sum(A, 0)", "scan[0, 10](s, i. s + i)"))
        .allMatch(answer -> answer.has("warning"));
  }

  @Test
  void javaCanSetWhatTheReplCan() {
    Sdpl sdpl = new Sdpl();
    assertThat(sdpl.run("relu'(0)").status()).isEqualTo(Answer.Status.UNDEFINED);
    sdpl.set("kinks", "total");
    assertThat(sdpl.run("relu'(0)").status()).isEqualTo(Answer.Status.OK);
  }
}
