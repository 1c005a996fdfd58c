/** Runs inputs against the top-level definitions, with whichever machine suits the question. */
@NullMarked
package sdpl.run.interpreter;

import org.jspecify.annotations.NullMarked;
