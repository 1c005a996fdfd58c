/** What a term means over the real numbers, and whether the doubles got that right. */
@NullMarked
package sdpl.run.truth;

import org.jspecify.annotations.NullMarked;
