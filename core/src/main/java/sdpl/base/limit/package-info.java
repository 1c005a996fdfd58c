/** The limits on size, steps and memory, and the means of keeping to them. */
@NullMarked
package sdpl.base.limit;

import org.jspecify.annotations.NullMarked;
