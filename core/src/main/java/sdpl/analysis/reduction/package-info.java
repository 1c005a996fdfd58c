/** Evaluation as small steps of substitution, which is how a first course shows it. */
@NullMarked
package sdpl.analysis.reduction;

import org.jspecify.annotations.NullMarked;
