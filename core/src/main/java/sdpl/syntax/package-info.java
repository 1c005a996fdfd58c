/**
 * The language of section 2: types, terms, values, environments and contexts, and their printer.
 */
@NullMarked
package sdpl.syntax;

import org.jspecify.annotations.NullMarked;
