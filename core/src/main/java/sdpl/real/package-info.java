/** Numbers that are sure to hold a true real: cheap intervals, and balls of any precision. */
@NullMarked
package sdpl.real;

import org.jspecify.annotations.NullMarked;
