/**
 * Marking a derivation that a person wrote. {@code written} reads the text into a tree of {@link
 * sdpl.homework.written.Claim}s, any of which may be false. {@code marking} judges each step from
 * its own premises, and never runs the machine, so that one slip costs one step. Start with {@link
 * sdpl.homework.marking.Checker}.
 */
@NullMarked
package sdpl.homework;

import org.jspecify.annotations.NullMarked;
