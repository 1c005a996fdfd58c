package sdpl.repl.cli;

import sdpl.base.failure.Failure;
import sdpl.repl.report.Report;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** A file that could not be checked at all. */
record Unchecked(String name, Failure failure) implements Report {
  @Override
  public void write(Page page) {
    page.line()
        .add(name + ":" + (failure.span() == null ? "" : failure.span().line() + ":"), Style.BOLD);
  }

  @Override
  public void describe(Json json) {
    json.field("file", name);
  }

  /** A file that is too large is at fault, and one that cannot be read is a wrong call. */
  static Status statusOfUnreadable(Failure failure) {
    return failure.kind() == Failure.Kind.LIMIT ? Status.FAULT : Status.WRONG_CALL;
  }
}
