/**
 * The machine's trace C as flat lines, each named once, with one sweep back and one forward. Every
 * readable view of a derivative is a way to look at these. Start with {@link
 * sdpl.analysis.listing.Lister}.
 */
@NullMarked
package sdpl.analysis.listing;

import org.jspecify.annotations.NullMarked;
