/** Evaluation when nobody is looking: terms become flat instructions, and traces go on a tape. */
@NullMarked
package sdpl.numeric.fast;

import org.jspecify.annotations.NullMarked;
