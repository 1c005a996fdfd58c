package sdpl.repl.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import sdpl.base.limit.Limits;
import sdpl.base.limit.Watch;
import sdpl.repl.text.Glyphs;

/** Shows on one line how far a long evaluation has got, and clears that line at its end. */
final class Progress implements AutoCloseable {
  private static final String CLEAR_LINE = "\r\033[K";
  private static final long QUIET_MILLISECONDS = 700;
  private static final long PERIOD_MILLISECONDS = 200;

  private final Thread ticker;

  Progress(PrintWriter out, Watch watch, int width) {
    long start = System.nanoTime();
    ticker =
        new Thread(
            () -> {
              try {
                Thread.sleep(QUIET_MILLISECONDS);
                while (true) {
                  String text =
                      Duration.ofNanos(System.nanoTime() - start).toSeconds()
                          + " s, "
                          + Limits.count(watch.steps(), "step")
                          + ". Ctrl-C stops it.";
                  out.print(CLEAR_LINE + Glyphs.prefix(text, width - 1));
                  out.flush();
                  Thread.sleep(PERIOD_MILLISECONDS);
                }
              } catch (InterruptedException finished) {
                out.print(CLEAR_LINE);
                out.flush();
              }
            },
            "progress");
    ticker.setDaemon(true);
    ticker.start();
  }

  @Override
  public void close() {
    ticker.interrupt();
    try {
      ticker.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
