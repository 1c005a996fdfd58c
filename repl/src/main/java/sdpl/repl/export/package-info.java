/** Views as files: text, JSON, LaTeX, HTML, DOT and SVG. */
@NullMarked
package sdpl.repl.export;

import org.jspecify.annotations.NullMarked;
