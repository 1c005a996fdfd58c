package sdpl.repl.cli;

import java.util.List;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.repl.disk.Disk;
import sdpl.repl.disk.DiskFile;
import sdpl.repl.general.Loader;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Style;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Lecture;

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
        runFile(item.text());
        session.leaveDialogue();
      } else {
        run(
            Inputs.of(
                session, item.text().isEmpty() ? List.of("") : item.text().lines().toList(), null),
            true);
      }
    }
  }

  private void runFile(String name) {
    try {
      Loader.run(session, new DiskFile(Disk.path(name)), name, inputs -> run(inputs, true));
    } catch (Failure failure) {
      if (failure.kind() != Failure.Kind.LIMIT) {
        throw failure;
      }
      show(session.reply(Failures.report(failure)));
    }
  }

  /** Returns whether all went well. */
  boolean run(Inputs inputs, boolean stopsAtFailure) {
    while (!session.hasQuit() && !(failed && stopsAtFailure)) {
      Optional<Source> input = inputs.next();
      if (input.isEmpty()) {
        break;
      }
      show(session.submit(input.get()));
      Lecture.playing(session).ifPresent(this::playThrough);
    }
    return !failed;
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
              Prompts.around(exchange.prompt(), exchange.input())
                  .forEach(line -> page.line().add(line, Style.BOLD)));
      if (exchange.prompt().equals(Prompts.MAIN)) {
        session.leaveDialogue();
      }
      Reply reply =
          Lecture.isHarmless(exchange.input(), session.commands())
              ? session.submit(Source.of(exchange.input()))
              : session.reply(Report.saying("(This runs only when a presenter enters it.)"));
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
