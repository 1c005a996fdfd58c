package sdpl.repl.web;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import sdpl.base.limit.Host;
import sdpl.base.limit.Limits;

/** A browser's worker. Its stack is small, and a full heap would crash the tab. */
final class WorkerHost implements Host {
  private static final long MEMORY = 400L << 20;

  @JSFunctor
  private interface Work extends JSObject {
    void run();
  }

  @Override
  public <T> T onDeepStack(Supplier<T> work) {
    List<T> result = new ArrayList<>(1);
    List<RuntimeException> thrown = new ArrayList<>(1);
    boolean ended =
        fitsTheStack(
            () -> {
              try {
                result.add(work.get());
              } catch (RuntimeException e) {
                thrown.add(e);
              }
            });
    if (!ended) {
      throw Limits.outOfStack();
    }
    if (!thrown.isEmpty()) {
      throw thrown.get(0);
    }
    return result.get(0);
  }

  @Override
  public long memory() {
    return MEMORY;
  }

  @Override
  public boolean isFull() {
    return false;
  }

  /** Only JavaScript can catch the end of the stack. Firefox calls it an InternalError. */
  @JSBody(
      params = "work",
      script =
          "try { work(); return true; } catch (e) { if (e.name === 'RangeError' || e.name ==="
              + " 'InternalError') return false; throw e; }")
  private static native boolean fitsTheStack(Work work);
}
