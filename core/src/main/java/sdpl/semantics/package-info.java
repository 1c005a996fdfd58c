/**
 * The paper itself. M ⇒ V evaluates a term to a value. M ⇝ C evaluates it to a trace, which is a
 * term with only {@code let}s, tuples and operations. R(C) is the reverse derivative of a trace.
 * The denotation says what all of that should come to, and shares no code with it. Start with
 * {@link sdpl.semantics.machine.OrdinaryRules}, where each rule is one method.
 */
@NullMarked
package sdpl.semantics;

import org.jspecify.annotations.NullMarked;
