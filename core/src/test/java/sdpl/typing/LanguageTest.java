package sdpl.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.Answer;
import sdpl.Sdpl;
import sdpl.primitive.Noise;
import sdpl.testing.Run;

/** What the forms of the language mean, and what is said when they are misused. */
class LanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          -2^2; -4
          2^3^2; 512
          (-2)^2.0 + 2^(-1) + 0^0; 5.5
          .5 + 1e-1; 0.6
          1 + let x = 2 in x * 3; 7
          2 * if 1 > 2 then 0 else 3 + 1; 8
          grad[3](x.5 * x); 5
          grad[1, 2](x: real^2. fst(x)); (1, 0)
          fst(⟨2 × 3 − 1 · 2 ** 2, ∗⟩) + ln(1) * π; 2
          let f(x: ℝ × ℝ) = snd(x) in f(1, 2); 2
          let 𝑥' = 2 in let größe = 3 in 𝑥' * größe; 6
          let ((a, _), (), b: real) = ((1, 2), (), 3) in a + b; 4
          let (v, last) = (1, 2, 3) in v; (1, 2)
          let rec f(n) = if n < 0.5 then 1 else n * f(n - 1) in f(4); 24
          letrec f(n) = 2 * (if n > 0.5 then f(n - 1) else (1, 2)) in f(1); (4, 8)
          letrec f(n) = let g(k) = f(k - 1) in if n < 0.5 then (1, 2) else g(n) in f(2); (1, 2)
          letrec f(n) = letrec g(k) = if k < 0.5 then f(n - 1) else g(k - 1) in if n < 0.5 then 7 else g(1) in f(2); 7
          let f(x) = x + 1 in let f(x) = 2 * f(x) in f(1); 4
          let sin(x) = 2 * sin(x) in sin'(0); 2
          let mul(a, b) = 0 in 2 * 3 + mul(2, 3); 6
          let grad = (1, 2) in grad[1]; 2
          grad[3](x. let g(y) = x * y in let f(x) = g(x) in let x = 5 in f(x)); 5
          let x = 2 in let f(x) = x * x in let g(y) = x * y in g'(1) + f'(3); 8
          1 < 2 or log(-1) < 0; true
          not 1 < 2 && 1 / 0 > 0; false
          (1, 2) + (3, 4) - -(1, 1) * 2 / 4; (4.5, 6.5)
          ((1, 2), (3, 4))[0.9][0]; 3
          matvec(((1, 2), (3, 4), (5, 6)), (1, 1)); (3, 7, 11)
          conv((1, -1), (1, 4, 9)); (-3, -5)
          sum((1, (2, ())), 3); 6
          2.index_r((1, 2, 3), 1); (0, 2, 0, 0)
          grad[2](sin') + sin(2); 0
          noise(3.2) - noise(2.8); 0
          """)
  void evaluates(String source, String expected) {
    assertThat(new Sdpl().run(source).text()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
              2x; ERROR; 1:2; 2 * x
              sin x; ERROR; 1:5; sin(x)
              sinn(1); ERROR; 1:1; Did you mean sin?
              let rate = 1 in rtae; ERROR; 1:17; Did you mean rate?
              (let x = 1); ERROR; 1:11; needs an in
              let x = 1 x + 1; ERROR; 1:11; put in before it
              if 1 < 2 then 3; ERROR; 1:16; both branches
              let f(n) = f(n - 1); ERROR; 1:12; letrec f
              if 1 == 1 then 1 else 0; ERROR; 1:6; :set comparisons total
              grad[1](x. (x, x)); ERROR; 1:1; :jacobian
              grad(x. x); ERROR; 1:10; grad[2](x. x * x)
              5.; ERROR; 1:3; 5.0
              log(8, 2); ERROR; 1:1; one argument
              let f'(x) = 1; ERROR; 1:5; prime
              let (a, a) = (1, 2); ERROR; 1:9; twice
              let x: unit = 1; ERROR; 1:5; takes a unit
              if 1 < 2 then 1 else (); ERROR; 1:15; else branch
              (1 < 2, 3); ERROR; 1:2; boolean
              conv((1, 2, 3), (1, 2)); ERROR; 1:1; at most n
              (1, ())[0]; ERROR; 1:1; one type
              letrec f(n) = if n < 1 then 0 else f(n - 1) in f(2); UNDEFINED; 1:18; 0.5
              let f(x) = sqrt(x - 1) in let g(x) = f(x / 2) in g'(2); UNDEFINED; 1:12; in f(1), in g(2), while differentiating at x = 2
              let n = 2 in (-3)^n; UNDEFINED; 1:14; base > 0
              0^-1; UNDEFINED; 1:1; other than 0
              () / 0; UNDEFINED; 1:1; divisor
              round(2.5); UNDEFINED; 1:1; halfway
              (1, 2)[2]; UNDEFINED; 1:1; 0 to 1
              asin(1); UNDEFINED; 1:1; between -1 and 1
              grad[0](x. if x < 0 then 0 else x); UNDEFINED; 1:15; this is a kink
              1.fd[0](x. if x < 0 then 0 else 1); UNDEFINED; 1:15; this is a jump
              grad[0](x. relu(x) - relu(-x)); UNDEFINED; 1:12; neither
              exp(710); OVERFLOW; 1:1; range of doubles
              1e308 + 1e308; OVERFLOW; 1:1; range of doubles
              grad[1e-300](x. x * 1e200 * 1e200); OVERFLOW; 1:1; range of doubles
          1e999; OVERFLOW; 1:1; range of doubles
              let f(v: real^1000000000) = 1; LIMIT; 1:14; 1,000,000
          """)
  void explains(String source, Answer.Status status, String place, String advice) {
    Answer answer = new Sdpl().run(source);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.text()).startsWith(place + ": ").contains(advice);
  }

  @Test
  void aFailedInputChangesNothing() {
    Sdpl sdpl = new Sdpl();
    sdpl.run("let a = 2");
    sdpl.run("(a, 5)");
    assertThat(sdpl.run("let (a, b) = (3, log(0))").status()).isEqualTo(Answer.Status.UNDEFINED);
    assertThat(sdpl.run("a * it").numbers()).containsExactly(4, 10);
  }

  /** Transcripts depend on these draws, so they may never change. */
  @Test
  void noiseIsFixedAndStandardNormal() {
    assertThat(Run.numbers("noise((1, 2, 3))"))
        .containsExactly(new double[] {-0.375, 1.29, 1.63}, within(0.005));
    assertThat(IntStream.range(0, 20_000).mapToDouble(Noise::draw).average().orElseThrow())
        .isCloseTo(0, within(0.03));
    assertThat(
            IntStream.range(0, 20_000)
                .mapToDouble(k -> Noise.draw(k) * Noise.draw(k))
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.04));
    assertThat(
            IntStream.range(0, 20_000)
                .mapToDouble(k -> Noise.draw(k) * Noise.draw(k + 1))
                .average()
                .orElseThrow())
        .isCloseTo(0, within(0.03));
  }
}
