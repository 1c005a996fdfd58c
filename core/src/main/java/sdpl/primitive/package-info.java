/** The primitive operations: each one's name, type, domain, value and reverse. */
@NullMarked
package sdpl.primitive;

import org.jspecify.annotations.NullMarked;
