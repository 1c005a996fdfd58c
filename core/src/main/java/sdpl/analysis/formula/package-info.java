/** A derivative as a formula in the user's variables, with the region where it holds. */
@NullMarked
package sdpl.analysis.formula;

import org.jspecify.annotations.NullMarked;
