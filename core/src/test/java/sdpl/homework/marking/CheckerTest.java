package sdpl.homework.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sdpl.homework.written.Claim;
import sdpl.homework.written.Numerals;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Totality;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.reverse.Strategy;
import sdpl.testing.Programs;
import sdpl.testing.Run;

class CheckerTest {
  private static final int STEPS = 1_500;

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  @Property(seed = "15")
  void acceptsWhatTheMachineRecords(@ForAll("terms") String source, @ForAll boolean linear) {
    assertThat(faults(claim(source, linear ? Strategy.LINEAR : Strategy.AUTO))).isEmpty();
  }

  @Property(seed = "16")
  void rejectsAChangedRuleAtItsLine(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> true, random);
    Rule other =
        List.copyOf(EnumSet.complementOf(EnumSet.of(victim.rule())))
            .get(random.nextInt(Rule.values().length - 1));
    assertThat(
            faults(
                replace(
                    root,
                    victim,
                    new Claim(
                        victim.line(), other, victim.content(), Set.of(), victim.premises()))))
        .containsExactly(victim.line() + " rule");
  }

  @Property(seed = "17")
  void rejectsAChangedResultAtItsLine(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> true, random);
    Claim.Statement step = (Claim.Statement) victim.content();
    Result other =
        step.result() instanceof Term trace ? negated(trace) : changed((Value) step.result());
    assertThat(faults(replace(root, victim, saying(victim, step.goal(), other))))
        .containsExactly(victim.line() + " result");
  }

  /** The other branch is derived rightly, so only the step that chose it is wrong. */
  @Property(seed = "19")
  void rejectsTheOtherBranchAtItsLine(
      @ForAll boolean holds, @ForAll("terms") String taken, @ForAll Random random) {
    Assume.that(Run.program(taken).term().type != Type.BOOL);
    Function<Boolean, Claim> branching =
        truth ->
            claim("if " + truth + " then " + taken + " else -(" + taken + ") * 2", Strategy.AUTO);
    Claim right = branching.apply(holds);
    Claim wrong = branching.apply(!holds);
    Claim.Statement chosen = (Claim.Statement) wrong.content();
    Claim mutant =
        new Claim(
            1,
            random.nextBoolean() ? right.rule() : wrong.rule(),
            new Claim.Statement(((Claim.Statement) right.content()).goal(), chosen.results()),
            Set.of(),
            wrong.premises());
    assertThat(faults(mutant)).singleElement().asString().isIn("1 rule", "1 premises");
  }

  /** A premise is dropped, given twice, or replaced by a right derivation of something else. */
  @Property(seed = "18")
  void rejectsAChangedPremise(@ForAll("terms") String source, @ForAll Random random) {
    Claim root = claim(source, Strategy.AUTO);
    Claim victim = pick(root, claim -> !claim.premises().isEmpty(), random);
    List<Claim> premises = new ArrayList<>(victim.premises());
    int which = random.nextInt(premises.size());
    switch (random.nextInt(premises.get(which).rule() == Rule.E_VAL ? 2 : 3)) {
      case 0 -> premises.add(which, premises.get(which));
      case 1 ->
          premises.set(which, claim(random.nextBoolean() ? "12345" : "12345 + 1", Strategy.AUTO));
      default -> premises.remove(which);
    }
    assertThat(faults(replace(root, victim, with(victim, premises))))
        .containsExactly(victim.line() + " premises");
  }

  private static Claim claim(String source, Strategy strategy) {
    Optional<Recording> recording = Run.recorded(Run.program(source), strategy, STEPS);
    Assume.that(recording.isPresent());
    return claimOf(recording.get().derivation(), recording.get().derivation().step(0));
  }

  private static Claim claimOf(Derivation derivation, Step step) {
    return new Claim(
        step.number(),
        step.rule,
        new Claim.Statement((Goal) step.judgment, List.of(step.result())),
        Set.of(),
        derivation.premises(step).stream().map(premise -> claimOf(derivation, premise)).toList());
  }

  private static List<String> faults(Claim root) {
    return Checker.check(root, new Numerals(Definitions.NONE), Totality.PARTIAL, Run.budget())
        .faults()
        .stream()
        .map(fault -> fault.line() + " " + fault.part())
        .toList();
  }

  private static Claim pick(Claim root, Predicate<Claim> suitable, Random random) {
    List<Claim> all = root.all();
    all.removeIf(suitable.negate());
    Assume.that(!all.isEmpty());
    return all.get(random.nextInt(all.size()));
  }

  private static Claim saying(Claim claim, Goal goal, Result result) {
    return new Claim(
        claim.line(),
        claim.rule(),
        new Claim.Statement(goal, List.of(result)),
        Set.of(),
        claim.premises());
  }

  private static Claim with(Claim claim, List<Claim> premises) {
    return new Claim(claim.line(), claim.rule(), claim.content(), Set.of(), premises);
  }

  private static Claim replace(Claim claim, Claim old, Claim replacement) {
    return claim == old
        ? replacement
        : with(
            claim,
            claim.premises().stream().map(premise -> replace(premise, old, replacement)).toList());
  }

  private static Term negated(Term trace) {
    return new Term.Op(Scalar.NEG.symbol(), trace, trace.type, null);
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
