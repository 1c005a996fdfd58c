package sdpl.language.syntax;

import java.util.ArrayList;
import java.util.List;

/** A run of {@code let x = M in}, collected from the top and then put around a body. */
public final class Lets {
  /** One {@code let x = M in}. */
  public record Definition(Term.Var variable, Term bound) {}

  private final List<Definition> lines = new ArrayList<>(1);

  public Term.Var add(Term.Var variable, Term bound) {
    lines.add(new Definition(variable, bound));
    return variable;
  }

  public Term around(Term body) {
    Term term = body;
    for (int i = lines.size() - 1; i >= 0; i--) {
      term = new Term.Let(lines.get(i).variable(), lines.get(i).bound(), term);
    }
    return term;
  }
}
