/** From what a course system hands to a lecturer, to its gradebook: folders, zips and documents. */
@NullMarked
package sdpl.repl.handins;

import org.jspecify.annotations.NullMarked;
