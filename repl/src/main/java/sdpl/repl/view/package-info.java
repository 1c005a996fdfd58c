/** Reports: what a command found, as data that can be shown as text or as JSON. */
@NullMarked
package sdpl.repl.view;

import org.jspecify.annotations.NullMarked;
