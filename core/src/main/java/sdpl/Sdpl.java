package sdpl;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.base.limit.Limits;
import sdpl.base.limit.Watch;
import sdpl.language.parse.InputLines;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.primitive.Totality;
import sdpl.language.syntax.Program;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Type;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.machine.Settings;
import sdpl.semantics.reverse.Strategy;

/**
 * A sequence of inputs that share their top-level definitions. Use it from one thread at a time.
 */
public final class Sdpl {
  private Interpreter interpreter =
      new Interpreter(Definitions.NONE, Settings.DEFAULT, new Watch(Jvm.HOST));

  /** Starts with no definitions. */
  public Sdpl() {}

  /**
   * Evaluates one term or makes one definition. A failure changes nothing, and is never thrown.
   *
   * @param input a term such as {@code grad[2](x. x * x)}, or a definition
   * @return its answer
   */
  public Answer run(String input) {
    return run(Source.of(input));
  }

  /**
   * Runs the terms and definitions of a source text in order, up to the first that fails. It takes
   * no commands.
   *
   * @param text what a source file would hold
   * @return an answer for each input that was run; only the last can be a failure
   */
  public List<Answer> runAll(String text) {
    InputLines lines = new InputLines(InputLines.of(text.lines().toList()), Limits.INPUT_BYTES);
    List<Answer> answers = new ArrayList<>();
    while (lines.peek() != null
        && (answers.isEmpty() || answers.get(answers.size() - 1).status() == Answer.Status.OK)) {
      StringBuilder input = new StringBuilder(lines.take());
      int firstLine = lines.number();
      if (!Lexer.isBlank(input.toString())) {
        lines.addContinuation(
            input,
            soFar ->
                InputLines.isComplete(
                    () -> Jvm.HOST.onDeepStack(() -> Syntax.input(Source.of(soFar).whole()))));
        answers.add(run(new Source(input.toString(), null, firstLine)));
      }
    }
    return List.copyOf(answers);
  }

  /**
   * Defines a vector, as {@code let name = (…)} would.
   *
   * @param name the name of a variable
   * @param numbers at most a million finite numbers, which are copied
   * @throws IllegalArgumentException if the name or a number is not allowed
   */
  public void define(String name, double[] numbers) {
    List<Lexeme> words = Lexer.scan(Source.of(name).whole());
    if (words.size() != 1 || words.get(0).kind() != Lexeme.Kind.NAME || name.equals("_")) {
      throw new IllegalArgumentException(name + " is not a name");
    }
    Type type = Type.power(Type.REAL, numbers.length);
    interpreter =
        interpreter.with(
            interpreter
                .definitions()
                .with(words.get(0).text(), Objective.valueOf(type, numbers), type));
  }

  /**
   * Gives a function with a real result, as it is defined now.
   *
   * @param name the name of a top-level function
   * @return the function, ready to be called many times
   * @throws IllegalArgumentException if there is no such function, or its result is no real
   */
  public Objective function(String name) {
    return new Objective(interpreter, name);
  }

  /**
   * Changes a setting, as {@code :set name value} would. The others of {@code :set} are about how
   * views are drawn.
   *
   * @param name {@code comparisons}, {@code kinks}, {@code reverse} or {@code steps}
   * @param value {@code partial} or {@code total}; {@code auto}, {@code paper} or {@code linear}; a
   *     number, or {@code off}
   * @throws IllegalArgumentException if there is no such setting, or it has no such value
   */
  public void set(String name, String value) {
    Settings now = interpreter.settings();
    Totality totality = now.totality();
    interpreter =
        interpreter.with(
            switch (name) {
              case "comparisons" -> now.with(new Totality(isTotal(value), totality.kinks()));
              case "kinks" -> now.with(new Totality(totality.comparisons(), isTotal(value)));
              case "reverse" ->
                  now.with(
                      Strategy.valueOf(
                          oneOf(value, "auto", "paper", "linear").toUpperCase(Locale.ROOT)));
              case "steps" -> now.withSteps(steps(value));
              default ->
                  throw new IllegalArgumentException(
                      "the settings are comparisons, kinks, reverse and steps, and not " + name);
            });
  }

  private static boolean isTotal(String value) {
    return oneOf(value, "partial", "total").equals("total");
  }

  private static long steps(String value) {
    if (!value.matches("off|[1-9][0-9]{0,17}")) {
      throw new IllegalArgumentException("steps takes a number from 1, or off, and not " + value);
    }
    return value.equals("off") ? Budget.UNLIMITED : Long.parseLong(value);
  }

  private static String oneOf(String value, String... choices) {
    if (!List.of(choices).contains(value)) {
      throw new IllegalArgumentException(value + " is not one of " + String.join(", ", choices));
    }
    return value;
  }

  private Answer run(Source input) {
    try {
      return Jvm.HOST.onDeepStack(() -> answer(Syntax.input(input.whole())));
    } catch (Failure failure) {
      return Answer.of(failure);
    }
  }

  private Answer answer(Syntax.Parsed<Syntax.Input> input) {
    if (input.tree() instanceof Syntax.Definition definition) {
      Interpreter.Defined defined = interpreter.define(input.with(definition.binding()));
      interpreter = interpreter.with(defined.definitions());
      return Answer.defined(
          defined.names(),
          Objects.requireNonNullElse(defined.check(), Check.SKIPPED.after(defined.warnings())));
    }
    Program program = interpreter.program(input.with(((Syntax.Query) input.tree()).term()));
    Interpreter.Evaluation evaluation = interpreter.evaluate(program);
    interpreter = interpreter.with(interpreter.remembering(program, evaluation));
    return Answer.of(evaluation.value(), program.term().type, evaluation.check());
  }
}
