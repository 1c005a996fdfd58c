package sdpl.repl.session;

import java.util.function.BiFunction;
import sdpl.base.failure.Span;
import sdpl.repl.report.Report;

/**
 * A command. Its help and its completion follow from this.
 *
 * @param usage what follows its name
 * @param details what {@code :help NAME} adds to the summary
 * @param isView whether {@code :export} writes what it shows
 */
public record Command(
    String name,
    String usage,
    Argument argument,
    String summary,
    String details,
    boolean isView,
    BiFunction<Session, Span, Report> action) {
  /** A command that shows something which can be exported. */
  public static Command view(
      String name,
      String usage,
      Argument argument,
      String summary,
      String details,
      BiFunction<Session, Span, Report> action) {
    return new Command(name, usage, argument, summary, details, true, action);
  }

  public static Command plain(
      String name,
      String usage,
      Argument argument,
      String summary,
      String details,
      BiFunction<Session, Span, Report> action) {
    return new Command(name, usage, argument, summary, details, false, action);
  }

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
    public boolean isPortable() {
      return this != PATH && this != LESSON && this != LAST_PATH;
    }
  }

  public String synopsis() {
    return (":" + name + " " + usage).strip();
  }
}
