/** From text to surface terms, with JParsec. */
@NullMarked
package sdpl.parse;

import org.jspecify.annotations.NullMarked;
