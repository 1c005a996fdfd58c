package sdpl.limit;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import sdpl.failure.Failure;

/**
 * Runs work on a thread with a large stack, which 10,000 nested brackets need, and turns the end of
 * the stack or of the heap into a {@link Failure}.
 */
public final class DeepStack {
  /** Address space only: a page takes memory when it is first used. */
  private static final long STACK_BYTES = 1L << 29;

  private static final class Worker extends Thread {
    Worker(Runnable work) {
      super(null, work, "sdpl", STACK_BYTES);
    }
  }

  private DeepStack() {}

  public static <T> T call(Supplier<T> work) {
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

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw Limits.outOfMemory();
    } catch (StackOverflowError e) {
      throw new Failure(
          Failure.Kind.STOPPED, "out of memory for the stack: this is nested too deeply");
    }
  }
}
