/**
 * Judges written derivations. It states the rules a second time, as conditions, and never runs the
 * machine.
 */
@NullMarked
package sdpl.homework.marking;

import org.jspecify.annotations.NullMarked;
