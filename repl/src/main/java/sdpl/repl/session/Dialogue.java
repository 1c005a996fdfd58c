package sdpl.repl.session;

import java.util.List;
import sdpl.base.failure.Span;
import sdpl.repl.report.Report;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Page;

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

  /** The answers that a browser offers as buttons, for now. */
  List<String> choices();

  /** What a browser draws beside the text, for now. */
  Figure picture(Page page);
}
