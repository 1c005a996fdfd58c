/**
 * The public Java API, and the only one: {@link sdpl.Sdpl} and its {@link sdpl.Answer}. Every other
 * package is internal, and may change in any release.
 */
@NullMarked
package sdpl;

import org.jspecify.annotations.NullMarked;
