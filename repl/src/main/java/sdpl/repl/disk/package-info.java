/** Files on a disk, for the front ends that run on a JVM. */
@NullMarked
package sdpl.repl.disk;

import org.jspecify.annotations.NullMarked;
