/** The front end for a command line and for pipes. */
@NullMarked
package sdpl.repl.cli;

import org.jspecify.annotations.NullMarked;
