/**
 * Reading files as people really save them, writing them safely, and keeping a replay in its
 * folders.
 */
@NullMarked
package sdpl.repl.file;

import org.jspecify.annotations.NullMarked;
