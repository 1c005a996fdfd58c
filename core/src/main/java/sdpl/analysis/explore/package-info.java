/**
 * Questions about a program that take more than one run: matrices, adjoints, plots, approximants
 * and cross-checks.
 */
@NullMarked
package sdpl.analysis.explore;

import org.jspecify.annotations.NullMarked;
