/** The environment machine: Figures 2 to 5 and 8, one rule at a time, on an explicit stack. */
@NullMarked
package sdpl.semantics.machine;

import org.jspecify.annotations.NullMarked;
