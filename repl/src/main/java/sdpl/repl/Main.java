package sdpl.repl;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sdpl.repl.cli.CommandLine;
import sdpl.repl.terminal.Repl;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;

/** The entry point. */
public final class Main {

  private Main() {}

  public static void main(String[] args) {
    // The launcher knows the terminal's width, and asking JLine would double the time to start.
    Integer columns = Integer.getInteger("sdpl.columns");
    boolean isInteractive = isTerminal(System.console());
    boolean toTerminal = columns != null || isInteractive;
    boolean colour =
        toTerminal && environment("NO_COLOR").isEmpty() && !environment("TERM").equals("dumb");
    int width = toTerminal ? 80 : Page.STANDARD_WIDTH;
    if (columns != null && columns > 0) {
      width = columns;
    } else if (environment("COLUMNS").matches("[1-9][0-9]{0,3}")) {
      width = Integer.parseInt(environment("COLUMNS"));
    }
    System.exit(
        new CommandLine(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                new Screen(width, false, colour),
                isInteractive ? Repl::run : null)
            .run(List.of(args)));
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
