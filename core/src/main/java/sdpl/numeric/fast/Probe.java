package sdpl.numeric.fast;

import sdpl.language.syntax.Term;
import sdpl.language.value.Value;

/** Looks into the differentiations of a run, and may change them. Depth 0 is the outermost. */
public interface Probe {
  Probe NONE = new Probe() {};

  /** A differentiation is about to start. Returns the point to take it at. */
  default Value opening(Term.Rd rd, int depth, Value point) {
    return point;
  }

  /** Its body has this result, and the sweep back is next. */
  default void traced(Term.Rd rd, int depth, Value result, Value seed) {}

  /** It has ended. Returns the derivative to go on with. */
  default Value closed(Term.Rd rd, int depth, Value derivative) {
    return derivative;
  }
}
