/** Numbers that are sure to hold a true real: cheap intervals, and balls of any precision. */
@NullMarked
package sdpl.numeric.real;

import org.jspecify.annotations.NullMarked;
