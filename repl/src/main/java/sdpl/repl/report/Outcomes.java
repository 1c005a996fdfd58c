package sdpl.repl.report;

import static java.util.Objects.requireNonNull;

import sdpl.language.print.ValueText;
import sdpl.language.value.Value;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.run.truth.Outcome;

/** Shows the outcome of one of several runs. */
public final class Outcomes {
  private Outcomes() {}

  public static String brief(Outcome outcome, int columns, Page page) {
    Value value = outcome.value();
    return value == null
        ? requireNonNull(outcome.failure()).kind().status
        : ValueText.fitted(value, page.digits, columns);
  }

  /** The value, or the status that stands in its place. */
  public static void describe(String name, Outcome outcome, Json json) {
    Value value = outcome.value();
    if (value == null) {
      json.field(name, requireNonNull(outcome.failure()).kind().status);
    } else {
      json.field(name, value);
    }
  }
}
