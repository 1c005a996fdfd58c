package sdpl.theorems;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import sdpl.base.failure.Failure;
import sdpl.language.print.Printer;
import sdpl.language.rule.Goal;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.TypingRules;
import sdpl.language.value.Env;
import sdpl.language.value.Result;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.semantics.derivation.Derivation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.testing.Programs;
import sdpl.testing.Run;

/** The results of sections 2 and 3 on typing and on evaluation. */
class BasicResultsTest {
  private static final int STEPS = 400;

  @Provide
  Arbitrary<String> terms() {
    return Programs.terms();
  }

  /**
   * A term's type follows from those of its variables, operations and calls, and none of these has
   * two.
   */
  @Property(seed = "2")
  void typingIsUnique(@ForAll("terms") String source, @ForAll Random random) {
    Program program = Run.program(source);
    assertThat(typing(program.term(), Env.empty()).failure()).isNull();
    List<Term> claims = new ArrayList<>();
    Terms.forEach(
        program.term(),
        term ->
            claims.add(
                term instanceof Term.Var || term instanceof Term.Op || term instanceof Term.App
                    ? term
                    : null));
    claims.removeIf(Objects::isNull);
    Assume.that(!claims.isEmpty());
    Term chosen = claims.get(random.nextInt(claims.size()));
    Type other = Type.product(chosen.type, chosen.type);
    Term retyped =
        chosen instanceof Term.Op op
            ? new Term.Op(op.symbol, op.argument, other, null)
            : chosen instanceof Term.App app
                ? new Term.App(app.function, app.argument, other, null)
                : new Term.Var(((Term.Var) chosen).name, other, false);
    // Taking fst of it gives the old type back, so the only thing wrong is the second type itself.
    assertThat(
            typing(replace(program.term(), chosen, Term.Projection.fst(retyped)), Env.empty())
                .failure())
        .isNotNull();
  }

  @Property(seed = "3")
  void decompositionIntoContextAndRedexIsUnique(@ForAll("terms") String source) {
    for (Step step : Run.CLEAN.recording(Run.program(source)).runTo(STEPS).derivation().steps()) {
      Context.Split split = step.judgment.split();
      Term term = split.term();
      assertThat(redexesInEvaluationContexts(term))
          .isEqualTo(term.isValue() ? List.of() : List.of(split.focus()));
    }
  }

  /** With a listener the machine derives every premise, and without one it takes short cuts. */
  @Property(seed = "4")
  void evaluationIsDeterminate(@ForAll("terms") String source) {
    Program program = Run.program(source);
    for (Goal goal : goals(program)) {
      Recording recording =
          new Recording(program, goal, Settings.DEFAULT, Run.budget()).runTo(50 * STEPS);
      Assume.that(recording.isOver());
      Result recorded = recording.derivation().step(0).result();
      Optional<Result> direct = result(program, goal);
      assertThat(direct.map(BasicResultsTest::text))
          .isEqualTo(Optional.ofNullable(recorded).map(BasicResultsTest::text));
    }
  }

  @Property(seed = "5")
  void ordinaryEvaluationIsTypeSafe(@ForAll("terms") String source) {
    for (Step step : Run.CLEAN.recording(Run.program(source)).runTo(STEPS).derivation().steps()) {
      if (step.result() instanceof Value value) {
        assertThat(Values.typeOf(value)).isEqualTo(step.judgment.split().term().type);
      }
    }
  }

  @Property(seed = "6")
  void symbolicEvaluationIsTypeSafe(@ForAll("terms") String source) {
    for (Step step : Run.CLEAN.recording(Run.program(source)).runTo(STEPS).derivation().steps()) {
      if (step.result() instanceof Term trace) {
        Derivation typing = typing(trace, gamma(((Goal) step.judgment).values()));
        assertThat(typing.failure()).isNull();
        assertThat(typing.step(0).result()).isEqualTo(step.judgment.split().term().type);
        assertThat(typing.ruleCounts())
            .doesNotContainKeys(Rule.T_IF, Rule.T_LETREC, Rule.T_APP, Rule.T_RD);
      }
    }
  }

  /** M ⇒ V exactly when M ⇝ C and C ⇒ V. The same arithmetic is done either way, so V is exact. */
  @Property(seed = "7")
  void interpolation(@ForAll("terms") String source) {
    Program program = Run.program(source);
    Assume.that(program.term().type != Type.BOOL);
    Optional<Result> throughTrace =
        result(program, Goal.of(program).symbolically())
            .map(trace -> Run.program((Term) trace))
            .flatMap(trace -> result(trace, Goal.of(trace)));
    assertThat(throughTrace.map(BasicResultsTest::text))
        .isEqualTo(result(program, Goal.of(program)).map(BasicResultsTest::text));
  }

  static Derivation typing(Term term, Env<Type> variables) {
    return Derivation.of(listener -> TypingRules.derive(Run.program(term), variables, listener));
  }

  static Env<Type> gamma(Env<Value> values) {
    Env<Type> types = Env.empty();
    for (Env.Binding<Value> binding : values.bindings()) {
      types = types.with(binding.name(), Values.typeOf(binding.meaning()));
    }
    return types;
  }

  private static List<Goal> goals(Program program) {
    return program.term().type == Type.BOOL
        ? List.of(Goal.of(program))
        : List.of(Goal.of(program), Goal.of(program).symbolically());
  }

  private static Optional<Result> result(Program program, Goal goal) {
    try {
      return Optional.of(
          new Machine(program, goal, Settings.DEFAULT, Run.budget(), null, Observer.NONE).run());
    } catch (Failure failure) {
      assertThat(failure.isAboutTheTerm()).isTrue();
      return Optional.empty();
    }
  }

  private static String text(Result result) {
    return result instanceof Value value ? Printer.PLAIN.print(value) : Run.text((Term) result);
  }

  private static Term replace(Term term, Term old, Term replacement) {
    return term == old
        ? replacement
        : term.withParts(
            term.parts().stream().map(part -> replace(part, old, replacement)).toList());
  }

  /** Every R with M = E[R], found by trying each production of the paper's grammars for E and R. */
  private static List<Term> redexesInEvaluationContexts(Term term) {
    List<Term> found = new ArrayList<>();
    List<Term> parts = term.parts();
    boolean twoHoles =
        term instanceof Term.Add || term instanceof Term.Pair || term instanceof Term.Rd;
    if (term instanceof Term.Letrec) {
      return List.of(term);
    }
    if (!parts.isEmpty()) {
      found.addAll(redexesInEvaluationContexts(parts.get(0)));
    }
    if (twoHoles && isValue(parts.get(0))) {
      found.addAll(redexesInEvaluationContexts(parts.get(1)));
    }
    if (!parts.isEmpty()
        && !(term instanceof Term.Pair)
        && isValue(parts.get(0))
        && (!twoHoles || isValue(parts.get(1)))) {
      found.add(term);
    }
    return found;
  }

  private static boolean isValue(Term term) {
    return term instanceof Term.Var
        || term instanceof Term.Constant
        || (term instanceof Term.Pair pair && isValue(pair.left) && isValue(pair.right));
  }
}
