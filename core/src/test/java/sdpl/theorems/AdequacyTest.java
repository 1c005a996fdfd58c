package sdpl.theorems;

import static org.assertj.core.api.Assertions.assertThat;
import static sdpl.testing.Agreement.assertSame;
import static sdpl.testing.Agreement.assumeSturdy;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Tolerance;
import sdpl.run.interpreter.RecordedTraces;
import sdpl.run.truth.Outcome;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.reverse.FigureSix;
import sdpl.semantics.reverse.LinearSweep;
import sdpl.semantics.reverse.Strategy;
import sdpl.testing.Agreement;
import sdpl.testing.Programs;
import sdpl.testing.Programs.Lambda;
import sdpl.testing.Run;

/** The theorems of section 6, and the typing rule for R. */
class AdequacyTest {
  /** Figure 6 is tried wherever its result has at most this many nodes. */
  private static final int NODES = 5_000;

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Provide
  Arbitrary<Lambda> lambdas() {
    return Programs.lambdas();
  }

  /** The machine and the denotation agree, undefinedness included. */
  @Property(seed = "8")
  void correctnessAndCompleteness(@ForAll("terms") String source) {
    Program program = Run.program(source);
    assumeSturdy(program);
    Outcome meaning = Run.denotation(program);
    for (Outcome outcome :
        List.of(
            Run.onTape(program),
            Run.byRules(program, Strategy.LINEAR),
            Run.byRules(program, Strategy.AUTO))) {
      assertSame(outcome, meaning);
    }
  }

  @Property(seed = "9")
  void reverseIsWellTyped(@ForAll("lambdas") Lambda lambda) {
    Differentiation differentiation = differentiation(lambda);
    for (Term reverse : bothWays(differentiation)) {
      Derivation typing =
          BasicResultsTest.typing(reverse, BasicResultsTest.gamma(differentiation.goal().values()));
      assertThat(typing.failure()).isNull();
      assertThat(typing.step(0).result()).isEqualTo(lambda.type());
    }
  }

  /**
   * At a second point C may be undefined, and then R(C) must be too, even with the machine's op_r.
   */
  @Property(seed = "10")
  void reverseMeansTheReverseDerivativeWithTheSameDomain(@ForAll("lambdas") Lambda lambda) {
    Differentiation differentiation = differentiation(lambda);
    Term.Rd rd = differentiation.redex();
    Term ofTrace = rd.withParts(List.of(rd.point, rd.seed, differentiation.trace()));
    assumeSturdy(
        Stream.concat(Stream.of(ofTrace), bothWays(differentiation).stream())
            .flatMap(term -> Stream.of(at(lambda.point(), term), at(lambda.otherPoint(), term)))
            .toArray(Program[]::new));
    for (String point : List.of(lambda.point(), lambda.otherPoint())) {
      Outcome meaning = Run.denotation(at(point, ofTrace));
      for (Term reverse : bothWays(differentiation)) {
        assertSame(Run.denotation(at(point, reverse)), meaning);
        assertSame(Run.onTape(at(point, reverse)), meaning);
      }
    }
  }

  /**
   * The tolerance is far below the distance, so a trace that was right only at its point would
   * fail.
   */
  @Property(seed = "11")
  void traceAgreesWithTermNearThePoint(@ForAll("lambdas") Lambda lambda) {
    assumeSturdy(Run.program(lambda.at(lambda.point())));
    Term trace = differentiation(lambda).trace();
    Assume.that(Run.onTape(at(lambda.point(), trace)).value() != null);
    assertThat(List.of("1e-3", "1e-5", "1e-7"))
        .anyMatch(
            distance ->
                Stream.of(" + ", " - ")
                    .allMatch(
                        side -> {
                          String near =
                              lambda.point() + side + distance + " * " + lambda.direction();
                          return Agreement.same(
                              Run.denotation(at(near, trace)),
                              Run.denotation(Run.program(lambda.at(near))),
                              new Tolerance(1e-10, 1e-12));
                        }),
            "agrees on both sides at some distance");
  }

  /** ⟨J v, w⟩ = ⟨v, Jᵗ w⟩. */
  @Property(seed = "12")
  void forwardAndReverseModeAreAdjoint(@ForAll("lambdas") Lambda lambda) {
    Program forward = Run.program("dot(" + lambda.fd() + ", " + lambda.seed() + ")");
    Program reverse =
        Run.program("dot(" + lambda.direction() + ", " + lambda.rd(lambda.point()) + ")");
    assumeSturdy(forward, reverse);
    assertSame(Run.byRules(forward, Strategy.AUTO), Run.onTape(reverse));
  }

  /** The generator's recursions are at most three calls deep, and its loops 18. */
  @Property(seed = "13")
  void approximantsIncreaseTowardsTheMeaning(@ForAll("terms") String source) {
    Program program = Run.program(source);
    assumeSturdy(program);
    Outcome meaning = Run.denotation(program);
    boolean defined = false;
    for (int n : List.of(0, 1, 2, 3, 4, 18)) {
      Outcome approximant = Run.denotation(program.approximant(n));
      assertSame(Run.onTape(program.approximant(n)), approximant);
      assertSame(Run.byRules(program.approximant(n), Strategy.LINEAR), approximant);
      defined |= approximant.value() != null;
      if (defined || n == 18) {
        assertSame(approximant, meaning);
      }
    }
  }

  /** The outermost differentiation, if the body has a trace at the point. */
  private static Differentiation differentiation(Lambda lambda) {
    List<RecordedTraces.Entry> entries =
        new RecordedTraces(Run.CLEAN, Run.program(lambda.rd(lambda.point()))).entries();
    Assume.that(!entries.isEmpty());
    return entries.get(0).differentiation();
  }

  private static List<Term> bothWays(Differentiation differentiation) {
    return Stream.concat(
            Stream.of(new LinearSweep(differentiation.clause()).term()),
            FigureSix.build(differentiation.clause(), NODES, null).stream())
        .toList();
  }

  private static Program at(String point, Term term) {
    Term value = Run.program(point).term();
    return Run.program(new Term.Let(new Term.Var("x", value.type, false), value, term));
  }
}
