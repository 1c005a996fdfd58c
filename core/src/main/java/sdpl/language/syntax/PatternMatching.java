package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Matches a tuple of variables with a value. */
public final class PatternMatching {
  private PatternMatching() {}

  /**
   * The part of a term that each variable of a pattern stands for. Where the term is not written as
   * a tuple, that part is a projection.
   */
  public static Map<Term.Var, Term> parts(Term pattern, Term whole) {
    record Match(Term pattern, Term term) {}
    Map<Term.Var, Term> parts = new LinkedHashMap<>();
    Deque<Match> pending = new ArrayDeque<>(List.of(new Match(pattern, whole)));
    while (!pending.isEmpty()) {
      Match next = pending.pop();
      if (next.pattern instanceof Term.Var variable) {
        parts.put(variable, next.term);
      } else if (next.pattern instanceof Term.Pair pair) {
        List<Term> halves =
            next.term.unfolded() instanceof Term.Pair both
                ? both.parts()
                : List.of(Term.Projection.fst(next.term), Term.Projection.snd(next.term));
        pending.push(new Match(pair.right, halves.get(1)));
        pending.push(new Match(pair.left, halves.get(0)));
      }
    }
    return parts;
  }

  /**
   * A value in the shape of a pattern. Where the pattern has a tuple and the value only a variable,
   * {@code takeApart} gets that variable and that tuple, and gives the parts.
   */
  public static Term spread(Term value, Term pattern, BinaryOperator<Term> takeApart) {
    Deque<Term> parts = new ArrayDeque<>();
    Term first = value;
    Term shape = pattern;
    while (shape instanceof Term.Pair wanted && first.unfolded() instanceof Term.Pair pair) {
      parts.push(spread(pair.right, wanted.right, takeApart));
      first = pair.left;
      shape = wanted.left;
    }
    parts.push(shape instanceof Term.Pair ? takeApart.apply(first, shape) : first);
    return Terms.tuple(List.copyOf(parts));
  }

  /** The same as {@link #parts} by name, ready for a {@link Substitution}. */
  public static Map<String, Term> byName(Term pattern, Term whole) {
    Map<String, Term> parts = new LinkedHashMap<>();
    parts(pattern, whole).forEach((variable, part) -> parts.put(variable.name, part));
    return parts;
  }
}
