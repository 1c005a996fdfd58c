package sdpl.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.limit.Budget;
import sdpl.limit.DeepStack;
import sdpl.limit.Watch;
import sdpl.repl.file.Disk;
import sdpl.repl.file.FileAccess;
import sdpl.repl.file.StreamLines;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.terminal.Repl;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.view.Failures;

/** The entry point. */
public final class Main {
  static final int SUCCESS = 0;
  static final int FAULT = 1;
  static final int WRONG_CALL = 2;

  /**
   * What the process is connected to.
   *
   * @param screen what standard output can show
   * @param isInteractive whether both input and output are a terminal
   */
  record Surroundings(
      InputStream in, OutputStream out, OutputStream err, Screen screen, boolean isInteractive) {}

  private Main() {}

  public static void main(String[] args) {
    // The launcher knows the terminal's width, and asking JLine would double the time to start.
    Integer columns = Integer.getInteger("sdpl.columns");
    boolean isInteractive = isTerminal(System.console());
    boolean toTerminal = columns != null || isInteractive;
    boolean colour =
        toTerminal && environment("NO_COLOR").isEmpty() && !environment("TERM").equals("dumb");
    int width =
        columns != null && columns > 0
            ? columns
            : environment("COLUMNS").matches("[1-9][0-9]{0,3}")
                ? Integer.parseInt(environment("COLUMNS"))
                : toTerminal ? 80 : Page.STANDARD_WIDTH;
    System.exit(
        run(
            List.of(args),
            new Surroundings(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                new Screen(width, false, colour),
                isInteractive)));
  }

  /** Does what a command line says, and returns the exit status. */
  static int run(List<String> words, Surroundings around) {
    return DeepStack.call(
        () -> {
          try {
            return DeepStack.call(() -> run(parse(words), around));
          } catch (Failure failure) {
            complain(failure, around);
          } catch (UncheckedIOException e) {
            String reason = Disk.reason(requireNonNull(e.getCause()));
            // A reader such as head has seen enough, and that is nobody's fault.
            if (reason.contains("pipe")) {
              return SUCCESS;
            }
            complain(Failure.error("cannot write the output: " + reason), around);
          }
          return WRONG_CALL;
        });
  }

  private static Arguments parse(List<String> words) {
    try {
      return new Arguments(words);
    } catch (Failure failure) {
      throw failure.note("sdpl --help shows how to call it.");
    }
  }

  private static int run(Arguments arguments, Surroundings around) {
    Screen screen =
        new Screen(
            around.screen.width(),
            arguments.has("--ascii"),
            around.screen.colour() && !arguments.has("--no-color"));
    Output output = new Output(around.out, screen, arguments.has("--json"));
    String version =
        Objects.requireNonNullElse(
            Main.class.getPackage().getImplementationVersion(), "unreleased");
    if (arguments.has("--help") || arguments.has("--version")) {
      output.print(arguments.has("--help") ? Arguments.USAGE : "sdpl " + version + "\n", false);
      return SUCCESS;
    }
    if (arguments.mode != Arguments.Mode.RUN) {
      Batch batch = new Batch(arguments, output);
      return arguments.mode == Arguments.Mode.REPLAY ? batch.replay() : batch.grade();
    }
    Session session = new Session(FileAccess.FREE, Budget.UNLIMITED, new Watch());
    Runner runner = new Runner(session, output);
    runner.run(arguments.items);
    if (arguments.items.isEmpty() || arguments.has("-i")) {
      if (around.isInteractive && !output.isJson) {
        Repl.run(session, screen, version);
        return SUCCESS;
      }
      runner.run(new Inputs(new StreamLines(around.in), null), false);
    }
    return runner.hasFailed() ? FAULT : SUCCESS;
  }

  private static void complain(Failure failure, Surroundings around) {
    new PrintWriter(around.err, true, UTF_8)
        .append(Reply.of(Failures.report(failure)).page(Screen.TRANSCRIPT).text(false))
        .flush();
  }

  private static String environment(String name) {
    return Objects.requireNonNullElse(System.getenv(name), "");
  }

  /**
   * On some JDKs since 22 there is a console even in a pipe, and a new method tells the difference.
   */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
