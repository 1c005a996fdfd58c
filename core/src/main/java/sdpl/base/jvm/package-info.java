/** The host that a JVM gives: the only place in the library that knows of threads and the heap. */
@NullMarked
package sdpl.base.jvm;

import org.jspecify.annotations.NullMarked;
