package sdpl.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.Supplier;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.Totality;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Env;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;
import sdpl.semantics.denotation.Denotation;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/** Short ways for tests to get from text to programs and values. */
public final class Run {
  public static final Interpreter CLEAN =
      new Interpreter(Definitions.NONE, Settings.DEFAULT, new Watch(Jvm.HOST));

  private Run() {}

  public static Program program(String source) {
    return CLEAN.program(Syntax.term(Source.of(source).whole()));
  }

  public static Program program(Term closed) {
    return new Program(closed, Env.empty());
  }

  public static String text(Term term) {
    return Printer.PLAIN.print(term);
  }

  public static Budget budget() {
    return CLEAN.newBudget();
  }

  public static Interpreter by(Strategy strategy) {
    return CLEAN.with(Settings.DEFAULT.with(strategy));
  }

  public static Outcome outcome(Supplier<Value> evaluation) {
    try {
      return new Outcome(evaluation.get(), null);
    } catch (Failure failure) {
      return new Outcome(null, failure);
    }
  }

  public static Outcome onTape(Program program) {
    return outcome(() -> CLEAN.fastMachine(program).run());
  }

  public static Outcome byRules(Program program, Strategy strategy) {
    return outcome(() -> by(strategy).byRules(program));
  }

  /** Figure 7 is exponential in the nesting of derivatives, so it gets fewer steps. */
  public static Outcome denotation(Program program) {
    return outcome(
        () ->
            Denotation.inDoubles(
                program, Totality.PARTIAL, new Budget(5_000_000, new Watch(Jvm.HOST))));
  }

  public static double[] numbers(String source) {
    return Values.numbers(CLEAN.evaluate(program(source)).value());
  }

  public static Failure failure(String source) {
    Failure failure = outcome(() -> CLEAN.evaluate(program(source)).value()).failure();
    assertThat(failure).as("the failure of " + source).isNotNull();
    return failure;
  }

  /** The derivation, if the term has a value and it takes at most so many steps. */
  public static Optional<Recording> recorded(Program program, Strategy strategy, int steps) {
    Recording recording = by(strategy).recording(program).runTo(steps);
    return Optional.of(recording).filter(run -> run.isOver() && run.derivation().failure() == null);
  }
}
