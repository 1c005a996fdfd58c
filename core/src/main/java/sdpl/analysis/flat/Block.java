package sdpl.analysis.flat;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;

/**
 * A term in flat form: one operation to a line, and then an atom. An atom is a variable, a
 * constant, or a tuple of atoms. Each variable is one object, and is bound once.
 */
public record Block(List<Line> lines, Term result) {
  /** The variables that it takes from outside. */
  public Set<Term.Var> uses() {
    Set<Term.Var> uses = new LinkedHashSet<>();
    lines.forEach(line -> uses.addAll(line.uses));
    uses.addAll(Terms.variables(result));
    lines.forEach(line -> Terms.variables(line.pattern).forEach(uses::remove));
    return uses;
  }
}
