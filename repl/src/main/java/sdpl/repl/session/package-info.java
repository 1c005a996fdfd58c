/** The one path for every input, and its state. It names no feature. */
@NullMarked
package sdpl.repl.session;

import org.jspecify.annotations.NullMarked;
