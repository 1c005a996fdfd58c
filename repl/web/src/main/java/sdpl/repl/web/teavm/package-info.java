/** What the compiler to WebAssembly lacks or gets wrong, and how that is mended. */
@NullMarked
package sdpl.repl.web.teavm;

import org.jspecify.annotations.NullMarked;
