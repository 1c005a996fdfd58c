/** The names of the paper's rules, and the judgments that they conclude. */
@NullMarked
package sdpl.language.rule;

import org.jspecify.annotations.NullMarked;
