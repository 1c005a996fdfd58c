package sdpl.numeric.fast;

import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;

/**
 * The code of one function, or of the input itself. Its argument is in its first registers, and so
 * at the end is its result.
 */
final class Routine {
  /** Null for the input. */
  final @Nullable Signature signature;

  final int number;

  /** Whether it is defined inside another function, which it might call in turn. */
  final boolean isLocal;

  final Shape parameter;
  final Shape result;
  int entry;

  /**
   * The first register that is free at the place being compiled, and the most that it ever needs.
   */
  int top;

  int registers;

  /** What the instructions so far allocate, at most. */
  long bytes;

  Routine(
      @Nullable Signature signature, Term.Var variable, Term body, int number, boolean isLocal) {
    this.signature = signature;
    this.number = number;
    this.isLocal = isLocal;
    this.result = Shape.of(body.type, this::next);
    top = 0;
    this.parameter = Shape.of(variable, body, this::next);
  }

  int next() {
    registers = Math.max(registers, top + 1);
    return top++;
  }

  boolean isBounded() {
    return signature != null && signature.bound().isPresent();
  }
}
