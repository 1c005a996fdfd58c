package sdpl.repl.session;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.repl.transcript.Exchange;
import sdpl.repl.transcript.Transcript;
import sdpl.repl.view.Prose;
import sdpl.repl.view.Report;

/** A transcript that is being presented: its prose and its inputs, one at a time. */
public final class Lecture {
  private final Deque<Exchange> remaining;
  private final String epilogue;
  private boolean proseShown;
  private boolean over;

  /** The options as they were before it began. */
  final Options before;

  Lecture(Transcript transcript, Options before) {
    this.before = before;
    this.remaining = new ArrayDeque<>(transcript.exchanges());
    this.epilogue = transcript.epilogue();
  }

  boolean isOver() {
    return over;
  }

  /** The prose before the next input, or at the end. It is given once. */
  public Optional<Report> takeProse() {
    over = remaining.isEmpty();
    String prose =
        over
            ? (epilogue + "\n\nThat is the end of this lesson. :play lists them all.").strip()
            : proseShown ? "" : remaining.getFirst().prose();
    proseShown = true;
    return prose.isEmpty() ? Optional.empty() : Optional.of(page -> Prose.write(prose, page));
  }

  public Optional<Exchange> next() {
    return Optional.ofNullable(remaining.peekFirst());
  }

  /**
   * Whether an input may run without the presenter looking at it first. One that touches files may
   * not: the transcript could be a stranger's.
   */
  public static boolean isHarmless(String input) {
    try {
      Commands.Call call =
          Commands.isCommand(input) ? Commands.parse(Source.of(input).whole()) : null;
      return call == null
          || (call.command().argument() == Command.Argument.INPUT
              ? isHarmless(call.argument().text())
              : call.command().argument().isPortable()
                  && !call.command().name().equals("quit")
                  && !call.argument().text().startsWith("steps"));
    } catch (Failure willFailAnyway) {
      return true;
    }
  }

  public void advance() {
    remaining.pollFirst();
    proseShown = false;
  }
}
