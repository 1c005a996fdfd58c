package sdpl.language.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.Answer;
import sdpl.Sdpl;
import sdpl.language.primitive.Noise;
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
          let a = 2 in let f(v: real^n) = a * sum(v) / n in let a = 0 in (f(1, 2), f(3), f(1, 2, 6)); (3, 6, 6)
          let f(m: (real^n)^k, v: real^n) = (n, k) in (f(((1, 2), (3, 4), (5, 6)), (1, 1)), f((1, 2), (3, 4))); ((2, 3), (2, 1))
          letrec f(v: real^n, k) = if k < 0.5 then v else f(2 * v, k - 1) in f((1, 2), 3); (8, 16)
          let f(u: real^n, v: real^(n + 1)) = (-2)^n in f((1, 2), (1, 2, 3)); 4
          let f(v: real^n) = let k = len(v) - 1 in range(k) in f(5, 5, 5); (0, 1)
          type p = real^2 in let f(a: p^2): p = a[1] in f((1, 2), (3, 4)); (3, 4)
          let x = (1, 2) in (x * 2 for x in x); (2, 4)
          let f(s, x) = s - x in fold[0, (1, 2)](f); -3
          fold[(0, 1), range(20)]((a, b), _. (b, a + b)); (6765, 10946)
          (sum(i for i in range(3, 1)), len(range(0)), len(7), sum(1 for _ in range(2_000_000))); (0, 0, 1, 2000000)
          (sum(((1, i) for i in range(3))), sum((1, i) for i in range(3))); (6, (3, 3))
          jacobian[2, 5](a, b. (a * b, a, b)); ((5, 2), (1, 0), (0, 1))
          jacobian[2, 5](a, b. a * range(400) + b)[399]; (399, 1)
          jacobian[1, (2, 3)](a, v. (a, sum(v))); ((1, 0, 0), (0, 1, 1))
          hessian[2, 5](a, b. a * a * b); ((10, 4), (4, 0))
          let (fold, jacobian) = ((1, 2), (3, 4)) in fold[0] + jacobian[1]; 5
          (2 / (1, 2), 1 - (1, 2), min((1, 3), 2)); ((2, 1), (0, -1), (1, 2))
          (log2(8), log10(1000), cbrt(-27)); (3, 3, -3)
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
              grad(x. x); ERROR; 1:1; grad[2](x. x * x)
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
          (1, 2) * (1, 2, 3); ERROR; 1:1; 2 and 3 elements
          let f(a, b) = a in f(1, 2, 3); ERROR; 1:20; 2 parameters, and this call has 3 arguments
          sum(a for (a, b) in ((1, 2, 3), (4, 5, 6))); ERROR; 1:11; the element has 3
          ((x, x) for x in 1); ERROR; 1:2; only one element
          scan[(1, 2), range(1)](s, x. s); ERROR; 1:1; only one element
          transpose((1, 2)); ERROR; 1:1; plain vector
          maximum((1, 2), 0); ERROR; 1:1; max(v, 0)
          max(1, 2, 3); ERROR; 1:1; maximum((a, b, c))
          let v = (1, 2, 3) in max(v); ERROR; 1:22; two arguments
          let f(x) = range(x); ERROR; 1:18; not known when typing
          range(2.5); ERROR; 1:7; whole
          fold[0, (1, 2)](s, x. (s, x)); ERROR; 1:23; the next state
          fold[0, 0, (1, 2)](s, x. s); ERROR; 1:1; a state and a vector
          let f(u: real^n, v: real^n) = 0 in f((1, 2), (1, 2, 3)); ERROR; 1:36; real^n * real^n
          let f(v: real^n) = sum(w); ERROR; 1:24; w is not defined
          let f(v: int) = v; ERROR; 1:10; no type int
          len((log(0), 1)); UNDEFINED; 1:6; log
          sum(log(1 - i) for i in range(100)); UNDEFINED; 1:5; log(0)
              let f(v: real^1000000000) = 1; LIMIT; 1:14; 1,000,000
          """)
  void explains(String source, Answer.Status status, String place, String advice) {
    Answer answer = new Sdpl().run(source);
    assertThat(answer.status()).isEqualTo(status);
    assertThat(answer.text()).startsWith(place + ": ").contains(advice);
  }

  @Test
  void aFunctionOfAnyLengthKeepsTheDefinitionsThatItWasMadeUnder() {
    Sdpl sdpl = new Sdpl();
    Stream.of(
            "let g(x) = 2 * x",
            "let f(v: real^n) = sum(g(x) for x in v)",
            "let g(x) = f(x, x) + 1",
            "let n = 2",
            "let h(v: real^n) = f(v)")
        .forEach(sdpl::run);
    assertThat(sdpl.run("(f(1, 2, 3), g(1), h'(1, 1))").text()).isEqualTo("((12, 5), (2, 2))");
    assertThat(sdpl.run("h(1, 2, 3)").status()).isEqualTo(Answer.Status.ERROR);
  }

  @Test
  void anIndexedParameterWithoutATypeGetsAHint() {
    assertThat(new Sdpl().run("let f(v) = v[0] * v[1]").warning()).contains("v: real^2");
    assertThat(new Sdpl().run("let f(v: real^2) = v[0] * v[1]").warning()).isEmpty();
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
