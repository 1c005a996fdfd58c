/**
 * Figure 7 as a second evaluator. It uses no machine, no trace, no R and no primitive's reverse, so
 * its agreement with them is evidence.
 */
@NullMarked
package sdpl.semantics.denotation;

import org.jspecify.annotations.NullMarked;
