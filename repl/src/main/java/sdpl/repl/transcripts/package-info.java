/** Saving, replaying and presenting transcripts. */
@NullMarked
package sdpl.repl.transcripts;

import org.jspecify.annotations.NullMarked;
