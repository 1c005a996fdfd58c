package sdpl.repl.session;

import java.util.function.BiFunction;
import sdpl.failure.Span;
import sdpl.repl.view.Report;

/**
 * One row of the table of commands.
 *
 * @param usage what follows its name
 * @param details what {@code :help NAME} adds to the summary
 */
public record Command(
    String name,
    String usage,
    Argument argument,
    String summary,
    String details,
    BiFunction<Session, Span, Report> action) {
  /**
   * What a command takes. That decides how it is completed, and whether it can go on over lines.
   */
  public enum Argument {
    NOTHING,
    NUMBER,
    RULE,
    SETTING,
    TOPIC,
    TERM,
    MATRIX,
    CURVES,
    INPUT,
    PATH,
    LESSON,
    LAST_PATH;

    boolean isCode() {
      return this == TERM || this == MATRIX || this == CURVES || this == INPUT;
    }

    /** A command that uses files would not replay elsewhere, so {@code :save} leaves it out. */
    boolean isPortable() {
      return this != PATH && this != LESSON && this != LAST_PATH;
    }
  }

  String synopsis() {
    return (":" + name + " " + usage).strip();
  }
}
