package sdpl.repl.session;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Check;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Host;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.text.Style;

/**
 * A report, with the options under which it was made. Even showing it can fail, for want of memory.
 */
public final class Reply {
  private final Options options;
  private final Host host;
  private Report report;

  Reply(Report report, Options options, Host host) {
    this.report = report;
    this.options = options;
    this.host = host;
  }

  /** A reply that belongs to no session. */
  public static Reply of(Report report, Host host) {
    return new Reply(report, Options.DEFAULT, host);
  }

  public @Nullable Failure failure() {
    return report.failure();
  }

  public Report report() {
    return report;
  }

  public Page page(Screen screen) {
    return shown(() -> write(screen, true));
  }

  /** The same for somebody who is looking on, with a remark that no pipe or transcript gets. */
  public Page livePage(Screen screen) {
    Page page = page(screen);
    Check check = report.check();
    Failure failure = report.failure();
    if (check != null
        && check.verdict() == Check.Verdict.NO
        && (failure == null || failure.isAboutTheTerm())) {
      page.paragraph("Too long to be checked for rounding. :exact can try.", Style.DIM);
    }
    return page;
  }

  /** The output as a transcript holds it. */
  public List<String> recorded() {
    return shown(() -> write(Screen.TRANSCRIPT, false)).recorded();
  }

  public String json() {
    return shown(() -> report.json());
  }

  private Page write(Screen screen, boolean namesFile) {
    Page page = options.page(screen);
    report.write(page);
    Failure failure = report.failure();
    if (failure != null) {
      Failures.write(failure, page, namesFile);
    }
    return page;
  }

  private <T> T shown(Supplier<T> rendering) {
    try {
      return Guard.run(host, rendering);
    } catch (Failure failure) {
      report = Failures.report(failure);
      return rendering.get();
    }
  }
}
