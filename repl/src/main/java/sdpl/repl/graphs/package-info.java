/** The graph of a trace, with its values and adjoints. */
@NullMarked
package sdpl.repl.graphs;

import org.jspecify.annotations.NullMarked;
