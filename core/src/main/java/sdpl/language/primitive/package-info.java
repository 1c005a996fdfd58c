/** The table of operations: each one's type, domain, value and reverse. */
@NullMarked
package sdpl.language.primitive;

import org.jspecify.annotations.NullMarked;
