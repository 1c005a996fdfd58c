package sdpl.numeric.real;

import static org.assertj.core.api.Assertions.assertThat;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.primitive.Trait;
import sdpl.language.syntax.Program;
import sdpl.language.value.Numbers;
import sdpl.run.truth.Exact;
import sdpl.semantics.denotation.Denotation;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class EnclosuresTest {
  private static final MathContext ORACLE = new MathContext(150);

  private static final Map<String, UnaryOperator<BigDecimal>> ORACLES =
      Map.ofEntries(
          Map.entry("neg", BigDecimal::negate),
          Map.entry("erf", EnclosuresTest::erf),
          Map.entry("exp", x -> BigDecimalMath.exp(x, ORACLE)),
          Map.entry("expm1", x -> BigDecimalMath.exp(x, ORACLE).subtract(BigDecimal.ONE)),
          Map.entry("log", x -> BigDecimalMath.log(x, ORACLE)),
          Map.entry("log1p", x -> BigDecimalMath.log(x.add(BigDecimal.ONE), ORACLE)),
          Map.entry("sqrt", x -> BigDecimalMath.sqrt(x, ORACLE)),
          Map.entry("sin", x -> BigDecimalMath.sin(x, ORACLE)),
          Map.entry("cos", x -> BigDecimalMath.cos(x, ORACLE)),
          Map.entry("tan", x -> BigDecimalMath.tan(x, ORACLE)),
          Map.entry("asin", x -> BigDecimalMath.asin(x, ORACLE)),
          Map.entry("acos", x -> BigDecimalMath.acos(x, ORACLE)),
          Map.entry("atan", x -> BigDecimalMath.atan(x, ORACLE)),
          Map.entry("asinh", x -> BigDecimalMath.asinh(x, ORACLE)),
          Map.entry("acosh", x -> BigDecimalMath.acosh(x, ORACLE)),
          Map.entry("atanh", x -> BigDecimalMath.atanh(x, ORACLE)),
          Map.entry("log10", x -> BigDecimalMath.log10(x, ORACLE)),
          Map.entry("log2", x -> BigDecimalMath.log2(x, ORACLE)),
          Map.entry(
              "cbrt",
              x ->
                  BigDecimalMath.root(x.abs(), new BigDecimal(3), ORACLE)
                      .multiply(new BigDecimal(x.signum()))),
          Map.entry("sinh", x -> BigDecimalMath.sinh(x, ORACLE)),
          Map.entry("cosh", x -> BigDecimalMath.cosh(x, ORACLE)),
          Map.entry("tanh", x -> BigDecimalMath.tanh(x, ORACLE)),
          Map.entry(
              "sigmoid",
              x ->
                  BigDecimal.ONE.divide(
                      BigDecimalMath.exp(x.negate(), ORACLE).add(BigDecimal.ONE), ORACLE)),
          Map.entry(
              "softplus",
              x -> BigDecimalMath.log(BigDecimalMath.exp(x, ORACLE).add(BigDecimal.ONE), ORACLE)));

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "25")
  void anEnclosureHoldsTheValueAtAMuchHigherPrecision(@ForAll("terms") String source) {
    Program program = Run.program(source);
    List<BigReal> fine = meaning(program, new BigArithmetic(1500, Run.budget()));
    Assume.that(fine != null);
    List<BigReal> coarse = meaning(program, new BigArithmetic(40, Run.budget()));
    List<Interval> cheap = meaning(program, new IntervalArithmetic());
    Statistics.label("both are sure")
        .collect(coarse != null && cheap != null)
        .coverage(all -> all.check(true).percentage(share -> share > 90));
    for (int i = 0; i < fine.size(); i++) {
      Ball truth = fine.get(i).ball(1500);
      if (coarse != null) {
        assertThat(overlap(coarse.get(i).ball(1500), truth)).as(source).isTrue();
      }
      Statistics.label("the interval has nine digits")
          .collect(
              cheap != null && cheap.get(i).width() <= 1e-9 * (1 + Math.abs(truth.approximate())))
          .coverage(all -> all.check(true).percentage(share -> share > 90));
      if (cheap != null) {
        assertThat(cheap.get(i).contains(truth.sign() == 0 ? 0 : truth.approximate()))
            .as(source)
            .isTrue();
      }
    }
  }

  @Test
  void everyFunctionOfOneRealHasAnOracle() {
    assertThat(Stream.of(Scalar.values()))
        .filteredOn(function -> !function.isBinary() && !function.has(Trait.INTERNAL))
        .allMatch(function -> ORACLES.containsKey(function.toString()));
  }

  /** The whole real line would hold every value too. */
  @Property(seed = "28")
  void theEnclosureOfOnePointIsNarrow(@ForAll Random random) {
    String name = ORACLES.keySet().stream().sorted().toList().get(random.nextInt(ORACLES.size()));
    Scalar function = (Scalar) PrimitiveTable.named(name).orElseThrow();
    double x = (random.nextInt(8_000) - 4_000) / 1024.0;
    Assume.that(function.domainOfX(0).contains(x));
    Interval image = new IntervalArithmetic().apply(function, Interval.of(x), Interval.of(0));
    assertThat(image.width())
        .as(name + "(" + x + ")")
        .isLessThanOrEqualTo(1e-11 * (1e-3 + image.abs().high()));
  }

  /** Beside zeros, poles and the edges of domains, a library's last digits are at their worst. */
  @Property(seed = "29", tries = 600)
  void anIntervalHoldsTheValueAtHardPoints(@ForAll Random random) {
    List<String> names =
        List.of("log", "log2", "log10", "sin", "cos", "tan", "asin", "acos", "acosh", "atanh");
    String name = names.get(random.nextInt(names.size()));
    Scalar function = (Scalar) PrimitiveTable.named(name).orElseThrow();
    double centre =
        List.of("sin", "cos", "tan").contains(name)
            ? Math.PI / 2 * (1 + random.nextInt(100_000))
            : 1;
    double x =
        centre + Math.ulp(centre) * (random.nextInt(2001) - 1000) * (1L << random.nextInt(30));
    Assume.that(x != 1 && function.domainOfX(0).contains(x));
    Interval image = new IntervalArithmetic().apply(function, Interval.of(x), Interval.of(0));
    assertThat(ORACLES.get(name).apply(new BigDecimal(x)))
        .as(name + "(" + x + ")")
        .isBetween(new BigDecimal(image.low()), new BigDecimal(image.high()));
  }

  /** big-math is the oracle on ordinary arguments, where it can be trusted. */
  @Property(seed = "26", tries = 400)
  void eachFunctionHoldsThatOfAnotherLibrary(@ForAll Random random) {
    String name = ORACLES.keySet().stream().sorted().toList().get(random.nextInt(ORACLES.size()));
    Scalar function = (Scalar) PrimitiveTable.named(name).orElseThrow();
    double x = (random.nextDouble() * 2 - 1) * Math.pow(10, random.nextInt(8) - 5.5);
    Assume.that(function.domainOfX(0).contains(x));
    BigDecimal expected = ORACLES.get(name).apply(new BigDecimal(Numbers.exact(x)));
    Ball oracle =
        Ball.of(expected.movePointRight(200).toBigInteger())
            .divide(Ball.of(BigInteger.TEN.pow(200)), 400);
    BigArithmetic precision = new BigArithmetic(256, Run.budget());
    Ball ours = precision.apply(function, precision.of(x), BigReal.ZERO).ball(256);
    assertThat(overlap(ours, oracle)).as(name + "(" + x + ")").isTrue();
    assertThat(ours.sureBits()).as(name + "(" + x + ")").isGreaterThan(220);
  }

  @Property(seed = "27")
  void anIntervalHoldsTheValueAtEachOfItsPoints(@ForAll Random random) {
    String name = ORACLES.keySet().stream().sorted().toList().get(random.nextInt(ORACLES.size()));
    Scalar function = (Scalar) PrimitiveTable.named(name).orElseThrow();
    // These are their own decimals.
    double x = (random.nextInt(20_000) - 10_000) / 1024.0 * (random.nextInt(4) == 0 ? 64 : 1);
    Assume.that(function.domainOfX(0).contains(x));
    Interval around =
        new Interval(
            x - random.nextInt(3) * random.nextDouble(),
            x + random.nextInt(3) * random.nextDouble());
    BigArithmetic precision = new BigArithmetic(128, Run.budget());
    assertThat(
            new IntervalArithmetic(new ArrayList<>())
                .apply(function, around, Interval.of(0))
                .contains(precision.apply(function, precision.of(x), BigReal.ZERO).approximate()))
        .as(name + around)
        .isTrue();
  }

  /** The values are mpmath's, at 1,000 digits. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sin(1e22); -0.85220084976718880177
          sin(1e300); -0.98575042516037699661
          log(1 + 1e-60); 1.0000000000000000000e-60
          sqrt(2e-200 * 1e-200); 1.4142135623730950488e-200
          cos(pi / 2 + 1e-40); -1.0000000000000000000e-40
          exp(1e6); 3.0332153968020875451e434294
          tanh(1e300) + sigmoid(-1e300); 1.0000000000000000000
          round(1e30 + 0.75) - 1e30; 1.0000000000000000000
          """)
  void hardArgumentsAreSettled(String source, String expected) {
    assertThat(Exact.of(Run.program(source), Totality.PARTIAL, Run.budget()).decimals().numbers())
        .containsExactly(expected);
  }

  /** By its alternating Taylor series, with digits to spare for what cancels. */
  private static BigDecimal erf(BigDecimal x) {
    if (x.abs().doubleValue() > 19) {
      return new BigDecimal(x.signum());
    }
    MathContext fine = new MathContext(400);
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal power = x;
    for (int n = 0; n < 1500; n++) {
      sum = sum.add(power.divide(new BigDecimal(2 * n + 1), fine), fine);
      power = power.multiply(x.pow(2).negate()).divide(new BigDecimal(n + 1), fine);
    }
    return sum.add(sum).divide(BigDecimalMath.sqrt(BigDecimalMath.pi(ORACLE), ORACLE), ORACLE);
  }

  private static boolean overlap(Ball a, Ball b) {
    return a.add(b.negate(), 4000).sign() == 0;
  }

  private static <N> List<N> meaning(Program program, Reals<N> reals) {
    try {
      return new Denotation<>(reals, Totality.PARTIAL, Run.CLEAN.within(200_000).newBudget())
          .of(program);
    } catch (Failure | Unsure none) {
      return null;
    }
  }
}
