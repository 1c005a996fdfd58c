/** Terms and values as text, whole or shortened, in any notation. */
@NullMarked
package sdpl.language.print;

import org.jspecify.annotations.NullMarked;
