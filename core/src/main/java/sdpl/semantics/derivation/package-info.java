/** Derivations as data: the recorder that builds them, and the checker that judges them. */
@NullMarked
package sdpl.semantics.derivation;

import org.jspecify.annotations.NullMarked;
