/**
 * The one path that every input takes, whether it is typed, piped, loaded or replayed; and the
 * commands.
 */
@NullMarked
package sdpl.repl.session;

import org.jspecify.annotations.NullMarked;
