package sdpl;

import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.interpreter.Interpreter;
import sdpl.jvm.Jvm;
import sdpl.limit.Watch;
import sdpl.machine.Settings;
import sdpl.parse.Syntax;
import sdpl.syntax.Program;
import sdpl.typing.Definitions;
import sdpl.value.Value;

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
    try {
      return Jvm.HOST.onDeepStack(() -> answer(Syntax.input(Source.of(input).whole())));
    } catch (Failure failure) {
      return Answer.of(failure);
    }
  }

  private Answer answer(Syntax.Parsed<Syntax.Input> input) {
    if (input.tree() instanceof Syntax.Definition definition) {
      Interpreter.Defined defined = interpreter.define(input.with(definition.binding()));
      interpreter = interpreter.with(defined.definitions());
      return Answer.defined(defined.names(), defined.warnings());
    }
    Program program = interpreter.program(input.with(((Syntax.Query) input.tree()).term()));
    Interpreter.Evaluation evaluation = interpreter.evaluate(program);
    Value value = evaluation.value();
    Answer answer = Answer.of(value, program.term().type, evaluation.warnings());
    interpreter = interpreter.with(interpreter.remembering(value, program.term().type));
    return answer;
  }
}
