package sdpl.base.jvm;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Host;
import sdpl.base.limit.Limits;

/** Runs work on a thread with a large stack, which 10,000 nested brackets need. */
public final class Jvm implements Host {
  public static final Host HOST = new Jvm();

  /** Address space only: a page takes memory when it is first used. */
  private static final long STACK_BYTES = 1L << 29;

  private static final class Worker extends Thread {
    Worker(Runnable work) {
      super(null, work, "sdpl", STACK_BYTES);
    }
  }

  private Jvm() {}

  @Override
  public <T> T onDeepStack(Supplier<T> work) {
    if (Thread.currentThread() instanceof Worker) {
      return guarded(work);
    }
    FutureTask<T> task = new FutureTask<>(() -> guarded(work));
    Worker worker = new Worker(task);
    worker.setDaemon(true);
    worker.start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Failure(Failure.Kind.STOPPED, "interrupted");
    }
  }

  @Override
  public long memory() {
    return Runtime.getRuntime().maxMemory();
  }

  /** Left alone, the collector would thrash for minutes before it gave up. */
  @Override
  public boolean isFull() {
    if (shareInUse() <= 0.85) {
      return false;
    }
    System.gc();
    return shareInUse() > 0.7;
  }

  private double shareInUse() {
    Runtime runtime = Runtime.getRuntime();
    return (double) (runtime.totalMemory() - runtime.freeMemory()) / (double) memory();
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory();
    } catch (StackOverflowError e) {
      throw Limits.outOfStack();
    }
  }
}
