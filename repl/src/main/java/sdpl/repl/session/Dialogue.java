package sdpl.repl.session;

import java.util.List;
import sdpl.base.failure.Span;
import sdpl.repl.report.Report;

/** A command that goes on for several lines, at a prompt of its own. */
public interface Dialogue {
  String prompt();

  /** What it shows now. */
  Report current();

  Report answer(Span line);

  boolean isOver();

  /** Whether it goes on after a command. Most commands end it. */
  default boolean waitsDuring(Command command) {
    return false;
  }

  /** The words that can be typed, for completion. */
  List<String> words();
}
