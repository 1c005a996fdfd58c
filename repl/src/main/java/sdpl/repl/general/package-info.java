/** The commands for settings, help, source files and exports. */
@NullMarked
package sdpl.repl.general;

import org.jspecify.annotations.NullMarked;
