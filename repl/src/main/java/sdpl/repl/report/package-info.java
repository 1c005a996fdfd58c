/** What an input answers with, and the text that several features share. */
@NullMarked
package sdpl.repl.report;

import org.jspecify.annotations.NullMarked;
