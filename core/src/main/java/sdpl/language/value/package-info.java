/** Closed values, their types, and environments. */
@NullMarked
package sdpl.language.value;

import org.jspecify.annotations.NullMarked;
