/** The transcript format: reading it, comparing its outputs, and rewriting them. */
@NullMarked
package sdpl.repl.transcript;

import org.jspecify.annotations.NullMarked;
