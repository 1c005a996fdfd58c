package sdpl.derivation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sdpl.primitive.Totality;
import sdpl.reverse.Strategy;
import sdpl.rule.Goal;
import sdpl.rule.Rule;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Term;
import sdpl.testing.Programs;
import sdpl.testing.Run;
import sdpl.value.Result;
import sdpl.value.Value;
import sdpl.value.Values;

class CheckerTest {
  private static final int STEPS = 1_500;

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "15")
  void acceptsWhatTheMachineRecords(@ForAll("terms") String source, @ForAll boolean linear) {
    assertThat(firstFault(claim(source, linear ? Strategy.LINEAR : Strategy.AUTO))).isEmpty();
  }

  @Property(seed = "16")
  void rejectsAChangedRuleAtItsLine(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> true, random);
    Claim.Statement step = (Claim.Statement) victim.content();
    Rule other =
        List.copyOf(EnumSet.complementOf(EnumSet.of(step.rule())))
            .get(random.nextInt(Rule.values().length - 1));
    assertThat(
            firstFault(
                replace(
                    root,
                    victim,
                    saying(victim, new Claim.Statement(other, step.goal(), step.result())))))
        .hasValueSatisfying(
            fault ->
                assertThat(List.of(fault.line(), fault.part()))
                    .isEqualTo(List.of(victim.line(), Fault.Part.RULE)));
  }

  @Property(seed = "17")
  void rejectsAChangedResultAtItsLine(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> true, random);
    Claim.Statement step = (Claim.Statement) victim.content();
    Result other =
        step.result() instanceof Term trace ? negated(trace) : changed((Value) step.result());
    assertThat(
            firstFault(
                replace(
                    root,
                    victim,
                    saying(victim, new Claim.Statement(step.rule(), step.goal(), other)))))
        .hasValueSatisfying(
            fault ->
                assertThat(List.of(fault.line(), fault.part()))
                    .isEqualTo(List.of(victim.line(), Fault.Part.RESULT)));
  }

  /** A premise is dropped, given twice, or replaced by a right derivation of something else. */
  @Property(seed = "18")
  void rejectsAChangedPremise(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> !claim.premises().isEmpty(), random);
    List<Claim> premises = new ArrayList<>(victim.premises());
    int which = random.nextInt(premises.size());
    switch (random.nextInt(
        ((Claim.Statement) premises.get(which).content()).rule() == Rule.E_VAL ? 2 : 3)) {
      case 0 -> premises.add(which, premises.get(which));
      case 1 ->
          premises.set(which, claim(random.nextBoolean() ? "12345" : "12345 + 1", Strategy.AUTO));
      default -> premises.remove(which);
    }
    assertThat(
            firstFault(replace(root, victim, new Claim(victim.line(), victim.content(), premises))))
        .hasValueSatisfying(
            fault ->
                assertThat(List.of(fault.line(), fault.part()))
                    .isEqualTo(List.of(victim.line(), Fault.Part.PREMISES)));
  }

  private static Claim claim(String source, Strategy strategy) {
    Optional<Recording> recording = Run.recorded(Run.program(source), strategy, STEPS);
    Assume.that(recording.isPresent());
    return claimOf(recording.get().derivation(), recording.get().derivation().step(0));
  }

  private static Claim claimOf(Derivation derivation, Step step) {
    return new Claim(
        step.number(),
        new Claim.Statement(step.rule, (Goal) step.judgment, step.result()),
        derivation.premises(step).stream().map(premise -> claimOf(derivation, premise)).toList());
  }

  private static Optional<Fault> firstFault(Claim root) {
    return Checker.firstFault(root, new Rounding(), Totality.PARTIAL, Run.budget());
  }

  private static Claim pick(Claim root, Predicate<Claim> suitable, Random random) {
    List<Claim> all = new ArrayList<>(List.of(root));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(all.get(i).premises());
    }
    all.removeIf(suitable.negate());
    Assume.that(!all.isEmpty());
    return all.get(random.nextInt(all.size()));
  }

  private static Claim saying(Claim claim, Claim.Statement statement) {
    return new Claim(claim.line(), statement, claim.premises());
  }

  private static Claim replace(Claim claim, Claim old, Claim replacement) {
    return claim == old
        ? replacement
        : new Claim(
            claim.line(),
            claim.content(),
            claim.premises().stream().map(premise -> replace(premise, old, replacement)).toList());
  }

  private static Term negated(Term trace) {
    return new Term.Op(OpSymbol.unary("neg"), trace, trace.type, null);
  }

  private static Value changed(Value value) {
    return value instanceof Value.Truth
        ? Value.Truth.of(value == Value.Truth.FALSE)
        : Values.reals(value).isEmpty()
            ? Value.Real.ONE
            : Values.map(
                value, x -> Value.Real.of(x.number() * 0.99 + (x.number() > 0 ? -0.01 : 0.01)));
  }
}
