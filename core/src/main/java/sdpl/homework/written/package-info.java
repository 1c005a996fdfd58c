/** Reads derivations as people write them: from lines, to judgments, to trees. */
@NullMarked
package sdpl.homework.written;

import org.jspecify.annotations.NullMarked;
