/** From surface terms to typed core terms: Figure 1, and the removal of sugar. */
@NullMarked
package sdpl.language.typing;

import org.jspecify.annotations.NullMarked;
