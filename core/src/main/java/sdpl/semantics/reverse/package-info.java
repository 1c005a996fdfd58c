/** The two ways to build W.R_V(x: T. C): Figure 6, and the linear sweep. */
@NullMarked
package sdpl.semantics.reverse;

import org.jspecify.annotations.NullMarked;
