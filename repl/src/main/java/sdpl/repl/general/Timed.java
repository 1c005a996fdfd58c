package sdpl.repl.general;

import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexer;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** {@code :time}: another input's report, and how long that took. */
public record Timed(Report report, double seconds) implements Report {
  public static final Command TIME =
      Command.plain(
          "time",
          "INPUT",
          Argument.INPUT,
          "run any input, and add its time",
          "The time includes parsing, and not printing.",
          Timed::of);

  private static Report of(Session session, Span input) {
    long start = System.nanoTime();
    Report report;
    try {
      report =
          session.guarded(
              () ->
                  Lexer.isBlank(input.text())
                      ? session.evaluate(session.program(input))
                      : session.run(input));
    } catch (Failure failure) {
      report = Failures.report(failure);
    }
    return new Timed(report, (double) (System.nanoTime() - start) / 1e9);
  }

  @Override
  public void write(Page page) {
    report.write(page);
    page.line()
        .add(
            "time: "
                + (seconds < 1
                    ? Numbers.rounded(seconds * 1000, 3) + " ms"
                    : Numbers.rounded(seconds, 3) + " s"),
            Style.DIM)
        .varying();
  }

  @Override
  public void describe(Json json) {
    (report instanceof Timed inner ? inner.report : report).describe(json);
    json.field("seconds", seconds);
  }

  @Override
  public @Nullable Check check() {
    return report.check();
  }

  @Override
  public @Nullable Failure failure() {
    return report.failure();
  }
}
