/** Closed values, their types, and environments. */
@NullMarked
package sdpl.value;

import org.jspecify.annotations.NullMarked;
