/** Reading a table of data. */
@NullMarked
package sdpl.repl.tables;

import org.jspecify.annotations.NullMarked;
