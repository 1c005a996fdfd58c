package sdpl.repl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Budget;
import sdpl.repl.catalogue.Catalogue;
import sdpl.repl.disk.Disk;
import sdpl.repl.report.Failures;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Stepper;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Screen;

/**
 * Does what a command line says.
 *
 * @param screen what standard output can show
 * @param prompt the interactive prompt, if both input and output are a terminal
 */
public record CommandLine(
    InputStream in, OutputStream out, OutputStream err, Screen screen, @Nullable Prompt prompt) {
  /** Another front end, which takes over a session until the user leaves. */
  public interface Prompt {
    void run(Session session, Screen screen, String version);
  }

  /** Returns the exit status. */
  public int run(List<String> words) {
    return Jvm.HOST.onDeepStack(
            () -> {
              try {
                return Jvm.HOST.onDeepStack(() -> run(parse(words)));
              } catch (Failure failure) {
                complain(failure);
              } catch (UncheckedIOException e) {
                String reason = Disk.reason(requireNonNull(e.getCause()));
                // A reader such as head has seen enough, and that is nobody's fault.
                if (reason.equals(reasonForAClosedPipe())) {
                  return Status.SUCCESS;
                }
                complain(Failure.error("cannot write the output: " + reason));
              }
              return Status.WRONG_CALL;
            })
        .exitCode;
  }

  /**
   * Java tells errors apart only by the system's words, which are in the user's language. So we ask
   * for them.
   */
  static String reasonForAClosedPipe() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return Disk.reason(e);
    }
  }

  private static Arguments parse(List<String> words) {
    try {
      return new Arguments(words);
    } catch (Failure failure) {
      throw failure.note("sdpl --help shows how to call it.");
    }
  }

  private Status run(Arguments arguments) {
    Screen wanted =
        new Screen(
            screen.width(),
            arguments.has("--ascii"),
            screen.colour() && !arguments.has("--no-color"));
    Output output = new Output(out, wanted, arguments.has("--json"));
    String version =
        Objects.requireNonNullElse(
            CommandLine.class.getPackage().getImplementationVersion(), "unreleased");
    if (arguments.has("--help") || arguments.has("--version")) {
      output.print(arguments.has("--help") ? Arguments.USAGE : "sdpl " + version + "\n", false);
      return Status.SUCCESS;
    }
    if (arguments.mode != Arguments.Mode.RUN) {
      return arguments.mode == Arguments.Mode.REPLAY
          ? new Replaying(arguments, output).run()
          : new Grading(arguments, output, this::remark).run();
    }
    Session session = Catalogue.session(Disk.FILES, Budget.UNLIMITED, Jvm.HOST);
    if (output.isJson) {
      session.keep(new Stepper.EveryStep());
    }
    Runner runner = new Runner(session, output);
    runner.run(arguments.items);
    if (arguments.items.isEmpty() || arguments.has("-i")) {
      if (prompt != null && !output.isJson) {
        prompt.run(session, wanted, version);
        return Status.SUCCESS;
      }
      runner.run(new Inputs(session, new StreamLines(in, session::doubtEncoding), null), false);
    }
    return runner.hasFailed() ? Status.FAULT : Status.SUCCESS;
  }

  /** Writes to standard error, which keeps a table of marks clean. */
  private void remark(String line) {
    new PrintWriter(err, true, UTF_8).append(Glyphs.safe(line)).append('\n').flush();
  }

  private void complain(Failure failure) {
    new PrintWriter(err, true, UTF_8)
        .append(Reply.of(Failures.report(failure), Jvm.HOST).page(Screen.TRANSCRIPT).text(false))
        .flush();
  }
}
