package sdpl.base.limit;

import java.util.function.Supplier;
import sdpl.base.failure.Failure;

/** The stack and the memory of whatever sdpl runs on: a JVM, or a browser's worker. */
public interface Host {
  /**
   * Does some work on the deepest stack there is. The end of stack or heap is a {@link Failure}.
   */
  <T> T onDeepStack(Supplier<T> work);

  /** The size of the heap, in bytes. */
  long memory();

  /** Whether the heap is nearly used up, if the host can tell. */
  boolean isFull();
}
