/**
 * What a program is, before it runs: section 2 of the paper. Text is parsed to a surface term,
 * {@link sdpl.language.parse.Expr}, which has all the sugar that users may write. Typing removes
 * that, and gives a core {@link sdpl.language.syntax.Term}, whose forms are just the paper's. Start
 * with {@code Term}.
 */
@NullMarked
package sdpl.language;

import org.jspecify.annotations.NullMarked;
