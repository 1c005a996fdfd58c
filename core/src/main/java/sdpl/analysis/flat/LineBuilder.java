package sdpl.analysis.flat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/**
 * Collects the lines of one block. It remembers what they compute, so that a sweep back can use a
 * common subexpression again: the reverse of {@code cos(x)} finds a {@code sin(x)} that is there.
 */
public abstract class LineBuilder {
  private final List<Line> lines = new ArrayList<>();
  private final Map<Subexpression, Term> known = new HashMap<>();
  private final @Nullable LineBuilder outer;

  /** The lines of an outer block are in scope here too. */
  protected LineBuilder(@Nullable LineBuilder outer) {
    this.outer = outer;
  }

  /** A variable that no line has yet. */
  protected abstract Term.Var fresh(Type type);

  /** Adds the lines for some arithmetic of a sweep, and gives the atom that holds its value. */
  public abstract Term derived(Term expression);

  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  public void add(Line line) {
    lines.add(line);
    boolean isCopy = line.bound.isValue() && line.pattern instanceof Term.Var;
    if (line.branches.isEmpty() && !isCopy) {
      Subexpression.of(line.bound).ifPresent(key -> known.put(key, line.pattern));
    }
  }

  /** One half of a pair. A variable is taken apart by a line, the first time that it is asked. */
  public Term part(boolean isFst, Term pair) {
    Term halves = pair instanceof Term.Var ? find(pair) : pair;
    if (halves == null) {
      halves =
          new Term.Pair(
              fresh(Term.Projection.fst(pair).type), fresh(Term.Projection.snd(pair).type));
      add(new Line(halves, pair, List.of(), false));
    }
    return SimplifyingBuilder.part(isFst, halves);
  }

  /** The atom for an operation of a sweep: that of a line which has it already, or of a new one. */
  protected Term reused(Term operation) {
    Term same = find(operation);
    return same == null ? line(operation, true) : same;
  }

  protected Term.Var line(Term operation, boolean isDerived) {
    Term.Var variable = fresh(operation.type);
    add(new Line(variable, operation, List.of(), isDerived));
    return variable;
  }

  private @Nullable Term find(Term operation) {
    Subexpression key = Subexpression.of(operation).orElse(null);
    for (LineBuilder block = this; block != null && key != null; block = block.outer) {
      Term atom = block.known.get(key);
      if (atom != null) {
        return atom;
      }
    }
    return null;
  }
}
