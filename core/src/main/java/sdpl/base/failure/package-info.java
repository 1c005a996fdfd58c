/** Places in source text, and the one exception that reports what went wrong there. */
@NullMarked
package sdpl.base.failure;

import org.jspecify.annotations.NullMarked;
