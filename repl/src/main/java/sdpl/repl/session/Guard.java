package sdpl.repl.session;

import java.util.Arrays;
import java.util.function.Supplier;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Host;

/** Turns a fault of our own into a {@link Failure}, so that no user sees a stack trace. */
public final class Guard {
  /** Starts the message for an exception that is our own fault. */
  public static final String INTERNAL_FAULT = "sdpl has a fault of its own";

  private Guard() {}

  static <T> T run(Host host, Supplier<T> work) {
    try {
      return host.onDeepStack(work);
    } catch (Failure failure) {
      throw failure;
    } catch (RuntimeException e) {
      String place =
          Arrays.stream(e.getStackTrace())
              .filter(frame -> frame.getClassName().startsWith("sdpl."))
              .findFirst()
              .map(frame -> " near " + frame.getFileName() + ":" + frame.getLineNumber())
              .orElse("");
      throw Failure.error(INTERNAL_FAULT + place)
          .note("Your definitions are safe. Please report the input that caused it.");
    }
  }
}
