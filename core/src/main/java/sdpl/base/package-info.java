/**
 * What every other wing needs, and that knows nothing of the language. There is one exception,
 * {@link sdpl.base.failure.Failure}, which says what went wrong and where. A program may never end,
 * so all work is counted against a {@link sdpl.base.limit.Budget}.
 */
@NullMarked
package sdpl.base;

import org.jspecify.annotations.NullMarked;
