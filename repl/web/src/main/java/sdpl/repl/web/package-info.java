/** The front end in a browser, compiled to WebAssembly. */
@NullMarked
package sdpl.repl.web;

import org.jspecify.annotations.NullMarked;
