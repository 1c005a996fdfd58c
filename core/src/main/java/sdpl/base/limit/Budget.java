package sdpl.base.limit;

import sdpl.base.failure.Failure;

/**
 * Counts the steps of one evaluation, and the memory that it holds. Now and then it also looks for
 * Ctrl-C and a full heap.
 */
public final class Budget {
  public static final long UNLIMITED = Long.MAX_VALUE;
  private static final long STEPS_BETWEEN_LOOKS = 1 << 15;
  private static final long SMALL_HEAP = 256 << 20;

  private final long limit;
  private final Watch watch;
  private long spent;
  private long room;
  private long nextLook;

  public Budget(long limit, Watch watch) {
    this.limit = limit;
    this.watch = watch;
    // A heap up to the usual small one can be filled, and a third of any more: the collector needs
    // the rest to stay quick.
    long heap = watch.host().memory();
    this.room = Math.min(heap, SMALL_HEAP + (heap - SMALL_HEAP) / 3);
    this.nextLook = Math.min(limit, STEPS_BETWEEN_LOOKS);
  }

  /** Another with the same limit, and nothing spent. */
  public Budget afresh() {
    return new Budget(limit, watch);
  }

  public long spent() {
    return spent;
  }

  public void spend(long steps) {
    spent += steps;
    if (spent > nextLook) {
      look();
    }
  }

  /** Counts bytes that the evaluation now holds, or if they are negative, has let go. */
  public void hold(long bytes) {
    room -= bytes;
    if (room < 0) {
      throw Limits.outOfMemory();
    }
  }

  /** Lets go of bytes, even while a failure is on its way up. */
  public void release(long bytes) {
    room += bytes;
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
    if (watch.host().isFull()) {
      throw Limits.outOfMemory();
    }
  }
}
