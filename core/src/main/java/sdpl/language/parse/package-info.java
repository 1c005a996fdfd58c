/** From text to surface terms, with JParsec. */
@NullMarked
package sdpl.language.parse;

import org.jspecify.annotations.NullMarked;
