package sdpl.repl.transcripts;

import java.util.List;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexer;
import sdpl.repl.session.Commands;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;

/**
 * By the format, every line without a prompt is output. But a person who forgets a prompt, or
 * writes a sentence between two inputs, should not lose it to an update.
 */
final class Handwriting {
  private Handwriting() {}

  static void refuseToLose(Mismatch mismatch, Session session) {
    Exchange exchange = mismatch.exchange();
    List<Mismatch.Edit> expected =
        mismatch.edits().stream().filter(edit -> edit.kind() != Mismatch.Kind.ADD).toList();
    for (int i = 0; i < expected.size(); i++) {
      String line = expected.get(i).line();
      boolean isProse =
          i > 0
              && expected.get(i - 1).line().isBlank()
              && !mismatch.actual().contains("")
              && line.matches("\\p{Lu}.* .* .*");
      boolean isInput =
          line.matches("\\h*(sdpl|step|quiz)\\h+>.*")
              || (!Commands.isCommand(exchange.input()) && line.matches("(let|letrec|:[a-z]+) .*"))
              || (i == 0 && continues(exchange, line, session));
      if (expected.get(i).kind() == Mismatch.Kind.DROP && (isProse || isInput)) {
        int number = exchange.outputLine() + i;
        throw Failure.error(
                new Source(line, null, number).whole(),
                "line "
                    + number
                    + " looks like "
                    + (isProse ? "prose" : "an input")
                    + ", so the file is left as it was")
            .note(
                "Start an input with the prompt, continue it after two spaces and three dots, and"
                    + " keep prose outside the fences. If the line is old output, delete it.");
      }
    }
  }

  /** Whether the line would be a part of the input, if both stood in a source file. */
  private static boolean continues(Exchange exchange, String line, Session session) {
    if (!exchange.prompt().equals(Prompts.MAIN)
        || !session.commands().canContinue(exchange.input())
        || Lexer.isBlank(line)
        || (!line.matches("\\h.*") && Inputs.isComplete(exchange.input(), session))) {
      return false;
    }
    try {
      session.commands().readSyntax(Source.of(exchange.input() + "\n" + line).whole());
      // The head of a matrix, or a value after a name, happens to parse as well.
      return !Inputs.isComplete(exchange.input(), session)
          || line.strip().matches("[-+*/^<>].*|(in|then|else|and|or)\\b.*");
    } catch (Failure failure) {
      return failure.kind() == Failure.Kind.INCOMPLETE;
    }
  }
}
