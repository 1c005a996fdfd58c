/** The stepper and the quiz: dialogues that walk a derivation while the machine makes it. */
@NullMarked
package sdpl.repl.step;

import org.jspecify.annotations.NullMarked;
