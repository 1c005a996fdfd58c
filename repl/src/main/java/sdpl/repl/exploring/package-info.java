/** The commands that answer questions about a derivative, or about a term's meaning. */
@NullMarked
package sdpl.repl.exploring;

import org.jspecify.annotations.NullMarked;
