package sdpl.repl.session;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.language.parse.InputLines;
import sdpl.language.parse.Lexer;

/**
 * Divides lines into inputs: terms, definitions, commands, the lines of a dialogue, and pastes with
 * their prompts.
 */
public final class Inputs {
  private final Session session;
  private final InputLines lines;
  private final @Nullable String file;

  /** Whether the last input was copied with its prompt, so that its output may follow. */
  private boolean wasPrompted;

  public Inputs(Session session, Supplier<Optional<String>> lines, @Nullable String file) {
    this.session = session;
    this.lines = new InputLines(lines, session.bytesHeld());
    this.file = file;
  }

  public static Inputs of(Session session, List<String> lines, @Nullable String file) {
    return new Inputs(session, InputLines.of(lines), file);
  }

  /** Whether more lines could not help: the text is a whole input, or is wrong already. */
  public static boolean isComplete(String text, Session session) {
    return InputLines.isComplete(
        () -> session.guarded(() -> session.commands().readSyntax(Source.of(text).whole())));
  }

  /** The next input for the session. In a dialogue, that is the next line, even an empty one. */
  public Optional<Source> next() {
    if (wasPrompted) {
      skipEcho(session.lastOutput());
    }
    String line = lines.peek();
    if (line == null
        || session.dialogue().isEmpty()
        || (Commands.isCommand(line) && !session.dialogueWaitsDuring(line))
        || line.startsWith(Prompts.MAIN)) {
      if (line != null) {
        session.leaveDialogue();
      }
      return nextWhole();
    }
    wasPrompted = Prompts.isPrompted(line);
    return Optional.of(new Source(Prompts.without(lines.take()), file, lines.number()));
  }

  /** The next input for the main prompt. */
  public Optional<Source> nextWhole() {
    while (lines.peek() != null && Lexer.isBlank(Prompts.without(requireNonNull(lines.peek())))) {
      lines.take();
    }
    if (lines.peek() == null) {
      return Optional.empty();
    }
    String first = lines.take();
    int firstLine = lines.number();
    wasPrompted = Prompts.isPrompted(first);
    StringBuilder text = new StringBuilder(wasPrompted ? Prompts.without(first) : first);
    if (wasPrompted) {
      while (lines.peek() != null && Prompts.isContinuation(requireNonNull(lines.peek()))) {
        text.append('\n').append(Prompts.without(lines.take()));
      }
    } else if (session.commands().canContinue(first)) {
      lines.addContinuation(text, soFar -> isComplete(soFar, session));
    }
    return Optional.of(new Source(text.toString().stripTrailing(), file, firstLine));
  }

  private void skipEcho(List<String> output) {
    for (String line : output) {
      if (lines.peek() == null || !line.equals(requireNonNull(lines.peek()).stripTrailing())) {
        return;
      }
      lines.take();
    }
  }
}
