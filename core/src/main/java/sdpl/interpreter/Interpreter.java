package sdpl.interpreter;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import sdpl.derivation.Recording;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.fast.FastMachine;
import sdpl.limit.Budget;
import sdpl.limit.Watch;
import sdpl.machine.Machine;
import sdpl.machine.Observer;
import sdpl.machine.Settings;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.reverse.Strategy;
import sdpl.rule.Goal;
import sdpl.syntax.Closure;
import sdpl.syntax.Pattern;
import sdpl.syntax.Program;
import sdpl.tidy.TidyRun;
import sdpl.typing.Definitions;
import sdpl.typing.Elaborator;
import sdpl.value.Type;
import sdpl.value.Value;
import sdpl.value.Values;

/**
 * The definitions and settings under which inputs run. It never changes, so a failure loses
 * nothing.
 */
public record Interpreter(Definitions definitions, Settings settings, Watch watch) {
  /** The name of the last value. */
  public static final String IT = "it";

  /**
   * A value.
   *
   * @param ties the total comparisons at which a derivative met a tie, and so may be wrong
   */
  public record Evaluation(Value value, List<Span> ties) {}

  /** The definitions after one more, and the names that it gave. */
  public record Defined(
      Definitions definitions, List<String> names, Program program, List<Span> ties) {}

  public Interpreter with(Definitions other) {
    return new Interpreter(other, settings, watch);
  }

  public Interpreter with(Settings other) {
    return new Interpreter(definitions, other, watch);
  }

  public Elaborator elaborator(Syntax.Parsed<?> input) {
    return new Elaborator(definitions, input.names(), settings.totalComparisons());
  }

  public Program program(Syntax.Parsed<Expr> input) {
    return elaborator(input).program(input.tree());
  }

  public Budget newBudget() {
    return new Budget(settings.steps(), watch);
  }

  public FastMachine fastMachine(Program program) {
    return new FastMachine(program, settings.totalComparisons(), newBudget());
  }

  /** M ⇒ V, on the tape unless the settings ask for Figure 6. */
  public Evaluation evaluate(Program program) {
    if (settings.reverse() != Strategy.PAPER || !program.differentiates()) {
      return onTape(program);
    }
    try {
      return new Evaluation(byRules(program), ties(program));
    } catch (Failure failure) {
      throw explained(failure, program);
    }
  }

  /** M ⇒ V by the rules, unrecorded. */
  public Value byRules(Program program) {
    return (Value)
        new Machine(program, Goal.of(program), settings, newBudget(), null, Observer.NONE).run();
  }

  public TidyRun tidy(Program program) {
    return TidyRun.of(program, settings.totalComparisons(), newBudget());
  }

  public Recording recording(Program program) {
    return new Recording(program, Goal.of(program), settings, newBudget());
  }

  public Defined define(Syntax.Parsed<Expr.Head> input) {
    if (input.tree() instanceof Expr.LetFunction function) {
      Closure closure = elaborator(input).function(function);
      Program program = Program.defining(closure);
      return new Defined(
          definitions.with(closure), List.of(closure.signature.name()), program, List.of());
    }
    // let P = M gives its names the values of: let P = M in (x0, …, xn).
    Expr.LetValue let = (Expr.LetValue) input.tree();
    List<Expr> parts = new ArrayList<>();
    let.pattern()
        .names()
        .forEach(
            name -> parts.add(new Expr.Name(name.name(), OptionalDouble.empty(), name.span())));
    Expr all = new Expr.Tuple(parts, let.span());
    Program program = program(input.with(new Expr.Block(List.of(let), all, let.span())));
    Evaluation evaluation = evaluate(program);
    List<String> names = let.pattern().names().stream().map(Pattern.Name::name).toList();
    Value[] values = Values.elements(evaluation.value, Math.max(1, names.size()));
    Definitions extended = definitions;
    for (int i = 0; i < names.size(); i++) {
      extended = extended.with(names.get(i), values[i], Values.typeOf(values[i]));
    }
    return new Defined(extended, names, program, evaluation.ties);
  }

  /**
   * The definitions with {@code it} as this value. A boolean cannot stand in a term, so it is not
   * kept.
   */
  public Definitions remembering(Value value, Type type) {
    return type == Type.BOOL ? definitions : definitions.with(IT, value, type);
  }

  /** A failure of the rules, with the calls that led to it, which only the fast machine keeps. */
  public Failure explained(Failure failure, Program program) {
    if (failure.isAboutTheTerm()) {
      try {
        onTape(program);
      } catch (Failure fuller) {
        return fuller.kind() == failure.kind() ? fuller : failure;
      }
    }
    return failure;
  }

  /** For a program that the rules have evaluated: see {@link Evaluation#ties}. */
  public List<Span> ties(Program program) {
    try {
      return settings.totalComparisons() ? onTape(program).ties : List.of();
    } catch (Failure failure) {
      return List.of();
    }
  }

  private Evaluation onTape(Program program) {
    FastMachine machine = fastMachine(program);
    try {
      return new Evaluation(machine.run(), machine.ties());
    } catch (Failure failure) {
      // After a total comparison has tied, the run went on, and so it failed of something else.
      boolean failedAtTie =
          machine.tape().metTie() && (!settings.totalComparisons() || machine.ties().isEmpty());
      if (failure.kind() == Failure.Kind.UNDEFINED && failedAtTie) {
        TieDiagnosis.of(() -> fastMachine(program), requireNonNull(machine.failedAt()))
            .forEach(failure::note);
      }
      throw failure;
    }
  }
}
