/** Differentiation by source transformation: R, extended from traces to all terms. */
@NullMarked
package sdpl.analysis.transform;

import org.jspecify.annotations.NullMarked;
