/** What reports are written on: styled lines that fit a width, and JSON. */
@NullMarked
package sdpl.repl.text;

import org.jspecify.annotations.NullMarked;
