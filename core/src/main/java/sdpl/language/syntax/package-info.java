/** The terms of section 2, with their contexts, names and closures. */
@NullMarked
package sdpl.language.syntax;

import org.jspecify.annotations.NullMarked;
