package sdpl.run.truth;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Watch;
import sdpl.language.value.Value;

/** A value, or why there is none. */
public record Outcome(@Nullable Value value, @Nullable Failure failure) {
  /** Runs an evaluation. Ctrl-C still ends the whole command. */
  public static Outcome of(Watch watch, Supplier<Value> evaluation) {
    try {
      return new Outcome(watch.host().onDeepStack(evaluation), null);
    } catch (Failure failure) {
      watch.check();
      return new Outcome(null, failure);
    }
  }

  public boolean is(Failure.Kind kind) {
    return failure != null && failure.kind() == kind;
  }

  /** Whether the run was given up, so that it says nothing about the term. */
  public boolean isUnknown() {
    return failure != null && !failure.isAboutTheTerm();
  }
}
