package sdpl.repl.view;

import static java.util.Objects.requireNonNull;

import sdpl.explore.Outcome;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.syntax.Value;

/** Shows the outcome of one of several runs. */
final class Outcomes {
  private Outcomes() {}

  static String brief(Outcome outcome, int columns, Page page) {
    Value value = outcome.value();
    return value == null
        ? requireNonNull(outcome.failure()).kind().status
        : TermText.of(value, page.digits, columns);
  }

  /** The value, or the status that stands in its place. */
  static void describe(String name, Outcome outcome, Json json) {
    Value value = outcome.value();
    if (value == null) {
      json.field(name, requireNonNull(outcome.failure()).kind().status);
    } else {
      json.field(name, value);
    }
  }
}
