/**
 * Flat lines, with one operation each, and the sweep back over them. The field calls such a list a
 * Wengert list, or A-normal form. The listing of a run and {@code :transform} both build on this.
 */
@NullMarked
package sdpl.analysis.flat;

import org.jspecify.annotations.NullMarked;
