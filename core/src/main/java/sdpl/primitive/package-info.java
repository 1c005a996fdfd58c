/** The table of operations: each one's type, domain, value and reverse. */
@NullMarked
package sdpl.primitive;

import org.jspecify.annotations.NullMarked;
