/** The command line: its arguments, and the three things that it can do. */
@NullMarked
package sdpl.repl;

import org.jspecify.annotations.NullMarked;
