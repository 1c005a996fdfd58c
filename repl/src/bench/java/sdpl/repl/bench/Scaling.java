package sdpl.repl.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import sdpl.Answer;
import sdpl.Sdpl;
import sdpl.base.jvm.Jvm;

/** How time and memory grow when a long program gets ten times longer. */
final class Scaling {
  private static final int LONG = 100_000;
  private static final int RUNS = 20;

  private Scaling() {}

  static void printTable() {
    System.out.println(
        "\n"
            + "| Program | ms at 100,000 | Time, over that at 10,000 | Memory allocated, likewise"
            + " |\n"
            + "| --- | --- | --- | --- |");
    row("chained `let`s", n -> "let x = 0 in " + "let x = x + 1 in ".repeat(n) + "x");
    row("the gradient of a sum", n -> "grad[1](x. x" + " + x".repeat(n) + ")");
    row(
        "the gradient of a tuple's `dot`",
        n -> "sum(grad[2" + ", 2".repeat(n - 1) + "](v. dot(v, v)))");
    row(
        "the gradient of a loop that indexes it",
        n ->
            "letrec s(v: real^"
                + n
                + ", i) = if i < -0.5 then 0 else v[i] + s(v, i - 1) in sum(grad[2"
                + ", 2".repeat(n - 1)
                + "](v. s(v, "
                + (n - 1)
                + ")))");
  }

  private record Cost(double milliseconds, double bytes) {}

  private static void row(String name, IntFunction<String> program) {
    List<Cost> larger = new ArrayList<>();
    List<Cost> smaller = new ArrayList<>();
    // In turns, so that the machine's slow spells fall on both sizes.
    for (int run = 0; run < RUNS; run++) {
      larger.add(costOf(program.apply(LONG)));
      smaller.add(costOf(program.apply(LONG / 10)));
    }
    Cost large = Collections.min(larger, Comparator.comparingDouble(Cost::milliseconds));
    Cost small = Collections.min(smaller, Comparator.comparingDouble(Cost::milliseconds));
    System.out.printf(
        Locale.ROOT,
        "| %s | %.0f | %.1f | %.1f |%n",
        name,
        large.milliseconds,
        large.milliseconds / small.milliseconds,
        large.bytes / small.bytes);
  }

  private static Cost costOf(String input) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    return Jvm.HOST.onDeepStack(
        () -> {
          long bytes = threads.getCurrentThreadAllocatedBytes();
          long start = System.nanoTime();
          Answer answer = new Sdpl().run(input);
          if (answer.status() != Answer.Status.OK) {
            throw new IllegalStateException(answer.text());
          }
          return new Cost(
              (double) (System.nanoTime() - start) / 1e6,
              (double) (threads.getCurrentThreadAllocatedBytes() - bytes));
        });
  }
}
