package sdpl.fast;

import org.jspecify.annotations.Nullable;
import sdpl.syntax.Signature;

/** The code of one function, or of the input itself. Register 0 holds its argument. */
final class Routine {
  /** Null for the input. */
  final @Nullable Signature signature;

  final int number;

  /** Whether it is defined inside another function, which it might call in turn. */
  final boolean isLocal;

  int entry;
  int registers = 1;

  /** What the instructions so far allocate, at most. */
  long bytes;

  Routine(@Nullable Signature signature, int number, boolean isLocal) {
    this.signature = signature;
    this.number = number;
    this.isLocal = isLocal;
  }

  boolean isBounded() {
    return signature != null && signature.bound().isPresent();
  }
}
