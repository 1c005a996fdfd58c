/**
 * Numbers, computed in ways that the paper does not need. {@code real} encloses a true real in an
 * interval or a ball, so that an answer can be proven. {@code fast} evaluates a term quickly, with
 * a tape: an array of the operations so far, also called a Wengert list, which a sweep reads
 * backwards for the derivative. A reader of the paper can pass over this wing.
 */
@NullMarked
package sdpl.numeric;

import org.jspecify.annotations.NullMarked;
