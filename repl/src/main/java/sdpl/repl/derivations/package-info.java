/** The commands that show how a term is computed: trees, traces, types and rules. */
@NullMarked
package sdpl.repl.derivations;

import org.jspecify.annotations.NullMarked;
