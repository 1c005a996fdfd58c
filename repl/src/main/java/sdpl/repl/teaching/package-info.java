/** The stepper, the quiz and grading. */
@NullMarked
package sdpl.repl.teaching;

import org.jspecify.annotations.NullMarked;
