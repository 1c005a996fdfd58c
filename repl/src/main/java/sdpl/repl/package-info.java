/** The entry point on a JVM. */
@NullMarked
package sdpl.repl;

import org.jspecify.annotations.NullMarked;
