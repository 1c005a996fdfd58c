package sdpl.limit;

import sdpl.failure.Failure;

/** Counts the steps of one evaluation. Now and then it also looks for Ctrl-C and a full heap. */
public final class Budget {
  public static final long UNLIMITED = Long.MAX_VALUE;
  private static final long STEPS_BETWEEN_LOOKS = 1 << 15;

  private final long limit;
  private final Watch watch;
  private long spent;
  private long nextLook;

  public Budget(long limit, Watch watch) {
    this.limit = limit;
    this.watch = watch;
    this.nextLook = Math.min(limit, STEPS_BETWEEN_LOOKS);
  }

  public void spend(long steps) {
    spent += steps;
    if (spent > nextLook) {
      look();
    }
  }

  private void look() {
    if (spent > limit) {
      throw Failure.limit("no answer after " + Limits.count(limit, "step"))
          .note(
              "The program may never end. If it does, raise the limit with :set steps N, or :set"
                  + " steps off.");
    }
    watch.report(spent);
    nextLook = Math.min(limit, spent + STEPS_BETWEEN_LOOKS);
    // Left alone, the collector would thrash for minutes before it gave up.
    if (heapInUse() > 0.85) {
      System.gc();
      if (heapInUse() > 0.7) {
        throw Limits.outOfMemory();
      }
    }
  }

  private static double heapInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / (double) runtime.maxMemory();
  }
}
