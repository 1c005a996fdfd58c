/**
 * Running an input for its answer. {@link sdpl.run.interpreter.Interpreter} holds the definitions
 * and the settings, and picks a machine. Machines compute in doubles, and the paper speaks of
 * reals, so {@code truth} runs a short term again over the reals, and says whether its answer is
 * right.
 */
@NullMarked
package sdpl.run;

import org.jspecify.annotations.NullMarked;
