package sdpl.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.statistics.Statistics;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Scalar;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.truth.Outcome;

/** Compares outcomes that should be the same, and sets aside the programs that rounding decides. */
public final class Agreement {
  /** The tolerance of every property. */
  public static final Tolerance TOLERANCE = new Tolerance(1e-7, 1e-9);

  private static final double MOST_PERCENT_SET_ASIDE = 5;

  /** Some thousands of roundings. */
  private static final double NUDGE = 1e-12;

  private Agreement() {}

  public static boolean same(Outcome first, Outcome second, Tolerance tolerance) {
    if (first.value() != null && second.value() != null) {
      return tolerance.close(first.value(), second.value());
    }
    return first.is(Failure.Kind.UNDEFINED) && second.is(Failure.Kind.UNDEFINED);
  }

  public static void assertSame(Outcome actual, Outcome expected) {
    assertThat(same(actual, expected, TOLERANCE))
        .as(() -> show(actual) + " should be " + show(expected))
        .isTrue();
  }

  /**
   * Skips the try if a program overflows or is fragile. It counts them, and asserts that they are
   * few.
   */
  public static void assumeSturdy(Program... programs) {
    String verdict =
        Arrays.stream(programs)
            .map(Agreement::verdict)
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Statistics.label("programs")
        .collect(verdict)
        .coverage(
            all -> all.check("kept").percentage(kept -> kept >= 100 - MOST_PERCENT_SET_ASIDE));
    Assume.that(verdict.equals("kept"));
  }

  /**
   * Evaluators differ only in how they round derivatives. So a program is fragile if nudging each
   * derivative changes its outcome: it is then at a tie, at the edge of a domain, or has cancelled
   * digits.
   */
  private static String verdict(Program program) {
    Outcome plain = Run.onTape(program);
    Outcome meaning = Run.denotation(program);
    if (plain.is(Failure.Kind.OVERFLOW) || meaning.is(Failure.Kind.OVERFLOW)) {
      return "set aside: overflow";
    }
    if (meaning.is(Failure.Kind.LIMIT)) {
      return "set aside: too long for Figure 7";
    }
    boolean sturdy =
        Stream.of(nudged(program, 1), nudged(program, -1))
            .allMatch(
                nudged ->
                    same(plain, Run.onTape(nudged), TOLERANCE)
                        && comparisons(nudged).equals(comparisons(program)));
    return sturdy ? "kept" : "set aside: rounding decides";
  }

  /** How each comparison goes. A term can have one value on both sides of a tie, and none at it. */
  private static List<Integer> comparisons(Program program) {
    List<Integer> signs = new ArrayList<>();
    FastMachine machine = Run.CLEAN.fastMachine(program);
    machine
        .tape()
        .setReferee(
            (a, b, sign) -> {
              // The guards of round move with its result, so the bound matters as well as the sign.
              signs.addAll(List.of(sign, (int) Math.rint(b.number() + 0.1234)));
              return sign;
            });
    Run.outcome(machine::run);
    return signs;
  }

  private static Program nudged(Program program, int sign) {
    Random amounts = new Random(1);
    return program.with(
        Terms.rewrite(
            program.term(),
            term -> {
              if (!(term instanceof Term.Rd
                  || (term instanceof Term.Op op && op.symbol.reversals() > 0))) {
                return term;
              }
              double nudge = sign * NUDGE * (1 + amounts.nextDouble());
              Term scaled =
                  new Term.Op(
                      Scalar.MUL.symbol(),
                      new Term.Pair(Term.Constant.of(1 + nudge), term),
                      term.type,
                      null);
              Term shift =
                  Term.Constant.of(
                      Values.map(
                          Values.zero(term.type),
                          zero -> Value.Real.of(nudge * amounts.nextDouble() / 10)));
              return new Term.Op(
                  Scalar.SUB.symbol(), new Term.Pair(scaled, shift), term.type, null);
            }));
  }

  private static String show(Outcome outcome) {
    return outcome.value() == null
        ? outcome.failure().message()
        : Printer.PLAIN.print(outcome.value());
  }
}
