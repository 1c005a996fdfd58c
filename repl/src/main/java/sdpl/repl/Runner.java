package sdpl.repl;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.repl.file.Disk;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Lecture;
import sdpl.repl.session.Loader;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Style;
import sdpl.repl.transcript.Exchange;
import sdpl.repl.view.Failures;
import sdpl.repl.view.Report;

/** Runs files, {@code -e} inputs and piped input. */
final class Runner {
  private final Session session;
  private final Output output;
  private boolean failed;

  Runner(Session session, Output output) {
    this.session = session;
    this.output = output;
  }

  boolean hasFailed() {
    return failed;
  }

  /** Runs them in order, and stops at the first failure. A file that cannot be read is thrown. */
  void run(List<Arguments.Item> items) {
    for (Arguments.Item item : items) {
      if (failed || session.hasQuit()) {
        return;
      }
      if (item.isPath()) {
        Path path = Disk.path(item.text());
        session.running(path);
        runFile(path, item.text());
        session.running(null);
        session.leaveDialogue();
      } else {
        run(
            Inputs.of(item.text().isEmpty() ? List.of("") : item.text().lines().toList(), null),
            true);
      }
    }
  }

  private void runFile(Path path, String name) {
    try {
      run(Loader.inputsOf(path, name), true);
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.LIMIT) {
        throw failure;
      }
      show(Reply.of(Failures.report(failure)));
    }
  }

  void run(Inputs inputs, boolean stopsAtFailure) {
    while (!session.hasQuit() && !(failed && stopsAtFailure)) {
      Optional<Source> input = inputs.next(session);
      if (input.isEmpty()) {
        return;
      }
      show(session.submit(input.get()));
      session.lecture().ifPresent(this::playThrough);
    }
  }

  /** With nobody at a prompt, a lesson plays from start to end. Its errors are a part of it. */
  private void playThrough(Lecture lecture) {
    for (Optional<Exchange> next = lecture.next();
        next.isPresent();
        lecture.advance(), next = lecture.next()) {
      Exchange exchange = next.get();
      lecture.takeProse().ifPresent(output::remark);
      output.remark(
          page ->
              Exchange.inputLines(exchange.prompt(), exchange.input())
                  .forEach(line -> page.line().add(line, Style.BOLD)));
      if (exchange.prompt().equals(Exchange.PROMPT)) {
        session.leaveDialogue();
      }
      Reply reply =
          Lecture.isHarmless(exchange.input())
              ? session.submit(Source.of(exchange.input()))
              : Reply.of(Report.saying("(This runs only when a presenter enters it.)"));
      if (!output.isJson) {
        output.show(reply);
      }
    }
    session.leaveDialogue();
    lecture.takeProse().ifPresent(output::remark);
  }

  private void show(Reply reply) {
    output.show(reply);
    failed |= reply.failure() != null;
  }
}
