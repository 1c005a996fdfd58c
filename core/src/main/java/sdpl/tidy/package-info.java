/** Traces and their reverses as a person would write them. */
@NullMarked
package sdpl.tidy;

import org.jspecify.annotations.NullMarked;
