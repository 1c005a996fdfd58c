package sdpl.base.limit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A stack of things to do. Terms get a million levels deep, so a walk over one puts the visits to
 * its parts here, where another would make recursive calls.
 */
public final class Agenda {
  private final Deque<Runnable> pending = new ArrayDeque<>();

  /** Schedules the tasks, in their order, ahead of everything that is waiting. */
  public void next(Runnable... tasks) {
    for (int i = tasks.length - 1; i >= 0; i--) {
      pending.push(tasks[i]);
    }
  }

  public void next(List<Runnable> tasks) {
    next(tasks.toArray(new Runnable[0]));
  }

  public void run(Runnable first) {
    first.run();
    while (!pending.isEmpty()) {
      pending.pop().run();
    }
  }
}
