package sdpl.language.typing;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Term;

/** A part of a term needs the result type of a function, and that type is still being inferred. */
final class Unresolved extends RuntimeException {
  Unresolved() {
    super(null, null, false, false);
  }

  /** The term, or null if it has to wait. */
  static @Nullable Term orNull(Supplier<Term> elaboration) {
    try {
      return elaboration.get();
    } catch (Unresolved e) {
      return null;
    }
  }
}
