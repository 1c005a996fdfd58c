/** The prompt, on JLine: editing, completion, history, progress, and the full-screen stepper. */
@NullMarked
package sdpl.repl.terminal;

import org.jspecify.annotations.NullMarked;
