/** The list of all commands, from which each front end gets its session. */
@NullMarked
package sdpl.repl.catalogue;

import org.jspecify.annotations.NullMarked;
