/** What commands know of files: their encodings, and which of them may be used. */
@NullMarked
package sdpl.repl.file;

import org.jspecify.annotations.NullMarked;
