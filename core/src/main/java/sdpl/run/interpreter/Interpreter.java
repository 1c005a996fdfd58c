package sdpl.run.interpreter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Watch;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.Totality;
import sdpl.language.rule.Goal;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Definitions;
import sdpl.language.typing.Elaborator;
import sdpl.language.value.Env;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;
import sdpl.numeric.fast.FastMachine;
import sdpl.run.truth.Origins;
import sdpl.run.truth.Outcome;
import sdpl.run.truth.RunLength;
import sdpl.run.truth.SelfCheck;
import sdpl.run.truth.TieDiagnosis;
import sdpl.semantics.derivation.Recording;
import sdpl.semantics.machine.Machine;
import sdpl.semantics.machine.Observer;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * The definitions and settings under which inputs run. It never changes, so a failure loses
 * nothing.
 */
public record Interpreter(Definitions definitions, Settings settings, Watch watch) {
  /** The name of the last value. */
  public static final String IT = "it";

  /** The most steps for finding a derivative again and diagnosing its tie. */
  private static final long STEPS_TO_DIAGNOSE = 20_000_000;

  /** A value, and whether it is the true one. */
  public record Evaluation(Value value, Check check, RunLength length) {
    public List<Warning> warnings() {
      return check.warnings();
    }
  }

  /**
   * The definitions after one more, and the names that it gave.
   *
   * @param check null unless it is of a value
   */
  public record Defined(
      Definitions definitions,
      List<String> names,
      Program program,
      List<Warning> warnings,
      @Nullable Check check) {}

  public Interpreter with(Definitions other) {
    return new Interpreter(other, settings, watch);
  }

  public Totality totality() {
    return settings.totality();
  }

  public Interpreter with(Settings other) {
    return new Interpreter(definitions, other, watch);
  }

  public Elaborator elaborator(Syntax.Parsed<?> input) {
    return new Elaborator(definitions, input.names(), settings.totality().comparisons());
  }

  public Program program(Syntax.Parsed<Expr> input) {
    return elaborator(input).program(input.tree());
  }

  public Budget newBudget() {
    return new Budget(settings.steps(), watch);
  }

  public FastMachine fastMachine(Program program) {
    return new FastMachine(program, settings.totality(), newBudget());
  }

  /** M ⇒ V, on the tape unless the settings ask for Figure 6. */
  public Evaluation evaluate(Program program) {
    if (settings.reverse() != Strategy.PAPER || !program.differentiates()) {
      return onTape(program);
    }
    try {
      return judged(program, byRules(program));
    } catch (Failure failure) {
      throw explained(failure, program);
    }
  }

  /** The value of a term, with no check of it. */
  public Value valueOf(Syntax.Parsed<Expr> term) {
    return fastMachine(program(term)).run();
  }

  /** M ⇒ V by the rules, unrecorded. */
  public Value byRules(Program program) {
    return (Value)
        new Machine(program, Goal.of(program), settings, newBudget(), null, Observer.NONE).run();
  }

  /** The same by Figure 6, if no R(C) has more than so many nodes. */
  public Value byFigureSix(Program program, int mostNodes) {
    return with(new Settings(Strategy.PAPER, settings.totality(), settings.steps(), mostNodes))
        .byRules(program);
  }

  public Recording recording(Program program) {
    return recording(program, Goal.of(program));
  }

  /** The derivation of a goal. The program is the same as a closed term. */
  public Recording recording(Program program, Goal start) {
    return new Recording(program, start, settings, newBudget());
  }

  public Defined define(Syntax.Parsed<Expr.Head> input) {
    if (input.tree() instanceof Expr.LetFunction function) {
      Elaborator elaborator = elaborator(input);
      Definitions.Entry entry = elaborator.function(function);
      List<String> name = List.of(function.name().text());
      return entry instanceof Definitions.Callable callable
          ? new Defined(
              definitions.with(callable.closure()),
              name,
              Program.defining(callable.closure()),
              elaborator.hints(function),
              null)
          : new Defined(
              definitions.with(name.get(0), entry), name, mentioning(input), List.of(), null);
    }
    if (input.tree() instanceof Expr.LetType alias) {
      String name = Elaborator.nameOf(alias);
      return new Defined(
          definitions.with(name, new Definitions.Alias(elaborator(input).type(alias.type()))),
          List.of(name),
          mentioning(input),
          List.of(),
          null);
    }
    // let P = M gives its names the values of: let P = M in (x0, …, xn).
    Expr.LetValue let = (Expr.LetValue) input.tree();
    List<Expr> parts = new ArrayList<>();
    let.pattern()
        .names()
        .forEach(
            name -> parts.add(new Expr.Name(name.name(), OptionalDouble.empty(), name.span())));
    Expr all = new Expr.Tuple(parts, let.span());
    Program program = program(input.with(new Expr.Chain(List.of(let), all, let.span())));
    Evaluation evaluation = evaluate(program);
    List<String> names = let.pattern().names().stream().map(Pattern.Name::name).toList();
    Value[] values = Values.elements(evaluation.value, Math.max(1, names.size()));
    Definitions extended = definitions;
    // A value that is just written out needs no run to say what it means.
    boolean isWritten =
        program.term() instanceof Term.Let first
            && first.bound.isValue()
            && program.valuesUsed().isEmpty();
    Origins.Parts origins =
        isWritten
            ? Origins.WRITTEN
            : Origins.of(program, evaluation.length, settings.totality(), watch);
    int offset = 0;
    for (int i = 0; i < names.size(); i++) {
      Type type = Values.typeOf(values[i]);
      extended =
          extended.with(names.get(i), values[i], type, origins.of(offset, (int) type.reals()));
      offset += (int) type.reals();
    }
    return new Defined(extended, names, program, evaluation.warnings(), evaluation.check);
  }

  /** For a definition that has no term: a program with the top-level values that it names. */
  private Program mentioning(Syntax.Parsed<?> input) {
    return new Program(
        Terms.tuple(
            input.names().stream().map(definitions::value).filter(Objects::nonNull).toList()),
        Env.empty());
  }

  /**
   * The definitions with {@code it} as this value. A boolean cannot stand in a term, so it is not
   * kept.
   */
  public Definitions remembering(Program program, Evaluation evaluation) {
    Type type = program.term().type;
    if (type == Type.BOOL) {
      return definitions;
    }
    Origins.Parts origins = Origins.of(program, evaluation.length, settings.totality(), watch);
    return definitions.with(IT, evaluation.value, type, origins.of(0, (int) type.reals()));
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

  /** The warnings for a program that a view has evaluated, in its own way or to this value. */
  public List<Warning> warnings(Program program, @Nullable Value shown) {
    return judged(program, shown).warnings();
  }

  /** A run on the tape tells how long the program is, and whether it meets a tie. */
  private Evaluation judged(Program program, @Nullable Value shown) {
    // Only a total comparison or kink makes a long run worth repeating.
    Budget budget =
        settings.totality().equals(Totality.PARTIAL)
            ? new Budget(RunLength.mostChecked(program), watch)
            : newBudget();
    FastMachine machine = new FastMachine(program, settings.totality(), budget);
    Outcome plain = Outcome.of(watch, machine::run);
    RunLength length =
        plain.isUnknown() ? new RunLength(Long.MAX_VALUE, 0) : RunLength.of(machine, budget);
    Value value = shown == null ? plain.value() : shown;
    return value == null
        ? new Evaluation(Value.UNIT, Check.SKIPPED, length)
        : new Evaluation(
            value, check(program, new Outcome(value, null), length).after(atTies(machine)), length);
  }

  public List<Warning> warnings(Program program) {
    return warnings(program, null);
  }

  /** One of a run's outermost derivatives, counted from 0, as a closed program. */
  public Program derivative(Program program, int number) {
    final class Found extends RuntimeException {
      final transient Goal goal;

      Found(Goal goal) {
        super(null, null, false, false);
        this.goal = goal;
      }
    }
    Observer counter =
        new Observer() {
          private int begun;

          @Override
          public void differentiating(Goal goal) {
            if (begun++ == number) {
              throw new Found(goal);
            }
          }
        };
    try {
      new Machine(
              program, Goal.of(program), settings.with(Strategy.LINEAR), newBudget(), null, counter)
          .run();
      throw Failure.limit("rounding took the rules another way than the tape");
    } catch (Found found) {
      return found.goal.closed();
    }
  }

  /** This, with no more than so many steps for an evaluation. */
  public Interpreter within(long steps) {
    return with(settings.withSteps(Math.min(steps, settings.steps())));
  }

  private Evaluation onTape(Program program) {
    Budget budget = newBudget();
    FastMachine machine = new FastMachine(program, settings.totality(), budget);
    try {
      Value value = machine.run();
      RunLength length = RunLength.of(machine, budget);
      return new Evaluation(
          value, check(program, new Outcome(value, null), length).after(atTies(machine)), length);
    } catch (Failure failure) {
      if (failure.kind() == Failure.Kind.UNDEFINED && machine.failedAtTie()) {
        machine
            .failedInside()
            .ifPresent(number -> diagnosis(program, number).forEach(failure::note));
      }
      throw failure.checkedBy(
          check(program, new Outcome(null, failure), RunLength.of(machine, budget)));
    }
  }

  private List<String> diagnosis(Program program, int differentiation) {
    Interpreter brief = within(STEPS_TO_DIAGNOSE);
    try {
      return watch
          .host()
          .onDeepStack(
              () ->
                  TieDiagnosis.of(
                      brief.derivative(program, differentiation),
                      settings.totality(),
                      brief.newBudget()));
    } catch (Failure tooLong) {
      watch.check();
      return List.of();
    }
  }

  private static List<Warning> atTies(FastMachine machine) {
    return machine.ties().isEmpty() ? List.of() : List.of(Warning.atTie(machine.ties()));
  }

  private Check check(Program program, Outcome outcome, RunLength length) {
    Check check =
        length.isShort(program) ? SelfCheck.of(program, outcome, settings, watch) : Check.SKIPPED;
    return check.after(program.hints());
  }
}
