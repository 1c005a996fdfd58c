package sdpl.numeric.real;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;

/** The enclosures are too wide to go on. More precision may help. */
public final class Unsure extends RuntimeException {
  private @Nullable Span span;

  /**
   * @param what a clause such as "the two sides cannot be told from a tie"
   */
  public Unsure(String what) {
    super(what, null, false, false);
  }

  public Unsure at(@Nullable Span place) {
    span = span == null ? place : span;
    return this;
  }

  public Optional<Span> place() {
    return Optional.ofNullable(span);
  }

  public Failure asLimit(String effort) {
    return Failure.limit(getMessage() + ", " + effort).at(span);
  }
}
