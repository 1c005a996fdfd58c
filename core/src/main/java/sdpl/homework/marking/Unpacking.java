package sdpl.homework.marking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Term;

/**
 * A run of {@code let}s that takes a tuple apart, in any of the ways that a student may write it:
 * with a pattern, with projections, or as the trace of either.
 *
 * @param parts each name, with the projections of the whole that it stands for
 * @param lets how many of the core's {@code let}s it stands for
 */
record Unpacking(Term.Var whole, List<Lets.Definition> parts, Term body, int lets) {
  private static final int MOST_LETS = 64;

  /** A component of the tuple, with its name or its two halves. */
  private static final class Part {
    Term.Var variable;
    @Nullable Part first;
    @Nullable Part second;

    Part(Term.Var variable) {
      this.variable = variable;
    }

    boolean isComplete() {
      return first == null
          ? second == null
          : second != null && first.isComplete() && second.isComplete();
    }

    List<Lets.Definition> lines(Term path) {
      return first == null || second == null
          ? List.of(new Lets.Definition(variable, path))
          : Stream.concat(
                  first.lines(Term.Projection.fst(path)).stream(),
                  second.lines(Term.Projection.snd(path)).stream())
              .toList();
    }
  }

  /**
   * The longest such run that a term starts with. In a trace, each projection has a name of its own
   * first.
   */
  public static @Nullable Unpacking of(Term term) {
    return of(term, false);
  }

  /**
   * In a written term nothing is known to be fresh, so there any variable may be a name on the way.
   */
  public static @Nullable Unpacking of(Term term, boolean isWritten) {
    if (!(term instanceof Term.Let start
        && start.bound instanceof Term.Projection first
        && first.pair instanceof Term.Var whole)) {
      return null;
    }
    Part root = new Part(whole);
    Map<String, Part> parts = new HashMap<>(Map.of(whole.name, root));
    Unpacking longest = null;
    Term rest = term;
    for (int lets = 1;
        lets <= MOST_LETS && rest instanceof Term.Let let && !parts.containsKey(let.variable.name);
        lets++) {
      Term source = let.bound instanceof Term.Projection projection ? projection.pair : let.bound;
      Part from = source instanceof Term.Var variable ? parts.get(variable.name) : null;
      if (from == null
          || !from.variable.name.equals(((Term.Var) source).name)
          || (from != root && !from.variable.fresh && !isWritten)) {
        break;
      }
      Part part = new Part(let.variable);
      if (!(let.bound instanceof Term.Projection projection)) {
        if (from == root || from.first != null || from.second != null) {
          break;
        }
        from.variable = let.variable;
        part = from;
      } else if ((projection.isFst ? from.first : from.second) != null) {
        break;
      } else if (projection.isFst) {
        from.first = part;
      } else {
        from.second = part;
      }
      parts.put(let.variable.name, part);
      rest = let.body;
      longest = root.isComplete() ? new Unpacking(whole, root.lines(whole), rest, lets) : longest;
    }
    return longest;
  }
}
