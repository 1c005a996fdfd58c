/**
 * Ways to look at a run. Most begin from flat lines: a trace with one operation to a line, also
 * called A-normal form. The adjoint of a line is the derivative of the result with respect to it,
 * and one sweep from the last line to the first finds them all. Start with {@link
 * sdpl.analysis.listing.Lister}.
 */
@NullMarked
package sdpl.analysis;

import org.jspecify.annotations.NullMarked;
