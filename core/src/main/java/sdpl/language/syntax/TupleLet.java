package sdpl.language.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tuple {@code let} of section 2, known again in its expansion. {@code let (a, b) = p in N}
 * stands in the core as {@code let a = fst(p) in let b = snd(p) in N}.
 *
 * @param pattern the tuple of variables, such as (a, b)
 * @param whole the variable that is taken apart
 * @param lets how many of the core's {@code let}s it stands for
 */
public record TupleLet(Term pattern, Term.Var whole, Term body, int lets) {
  /** In a larger body, nobody looks whether the whole is used again. Our sugar never does. */
  private static final int MOST_NODES_SEARCHED = 1_000;

  /** The one that a term starts with, if any. */
  public static Optional<TupleLet> at(Term term) {
    Term.Projection first = projectionBoundBy(term);
    if (first == null) {
      return Optional.empty();
    }
    Term.Var whole = (Term.Var) first.pair;
    Map<String, Term.Var> lefts = new HashMap<>();
    Map<String, Term.Var> rights = new HashMap<>();
    Map<String, Term.Var> parts = new LinkedHashMap<>(Map.of(whole.name, whole));
    Term rest = term;
    for (Term.Projection next = first; next != null; next = projectionBoundBy(rest)) {
      Term.Let let = (Term.Let) rest;
      String from = ((Term.Var) next.pair).name;
      if (!parts.containsKey(from)
          || parts.containsKey(let.variable.name)
          || (next.isFst ? lefts : rights).putIfAbsent(from, let.variable) != null) {
        break;
      }
      parts.put(let.variable.name, let.variable);
      rest = let.body;
    }
    boolean isUsedAgain =
        rest.size <= MOST_NODES_SEARCHED
            && !Collections.disjoint(Terms.freeVariables(rest).keySet(), lefts.keySet());
    if (lefts.isEmpty() || !lefts.keySet().equals(rights.keySet()) || isUsedAgain) {
      return Optional.empty();
    }
    // A part is bound after its whole, so going backwards meets the parts first.
    Map<String, Term> patterns = new HashMap<>();
    List<Term.Var> inOrder = List.copyOf(parts.values());
    for (int i = inOrder.size() - 1; i >= 0; i--) {
      Term.Var part = inOrder.get(i);
      Term.Var left = lefts.get(part.name);
      patterns.put(
          part.name,
          left == null
              ? part
              : new Term.Pair(
                  requireNonNull(patterns.get(left.name)),
                  requireNonNull(patterns.get(requireNonNull(rights.get(part.name)).name))));
    }
    return Optional.of(
        new TupleLet(requireNonNull(patterns.get(whole.name)), whole, rest, parts.size() - 1));
  }

  /** The one that takes a binder's variable apart, at the very start of its scope. */
  public static Optional<TupleLet> under(Term.Var binder, Term scope) {
    return binder.fresh
        ? at(scope).filter(found -> found.whole.name.equals(binder.name))
        : Optional.empty();
  }

  /** The expansion: a {@code let} for each part of the pattern, around the body. */
  static Term expanded(Term pattern, Term.Var whole, Term body, Names names) {
    record Part(Term pattern, Term.Var variable) {}
    Lets lets = new Lets();
    Deque<Part> pending = new ArrayDeque<>(List.of(new Part(pattern, whole)));
    while (!pending.isEmpty()) {
      Part next = pending.pop();
      if (next.pattern instanceof Term.Pair pair) {
        for (boolean isFst : List.of(true, false)) {
          Term half = isFst ? pair.left : pair.right;
          Term.Var variable =
              half instanceof Term.Var named && !named.name.equals("_")
                  ? named
                  : names.fresh("p", half.type);
          pending.push(
              new Part(half, lets.add(variable, new Term.Projection(isFst, next.variable))));
        }
      }
    }
    return lets.around(body);
  }

  private static Term.@Nullable Projection projectionBoundBy(Term term) {
    return term instanceof Term.Let let
            && let.bound instanceof Term.Projection projection
            && projection.span == null
            && projection.pair instanceof Term.Var variable
            && variable.fresh
        ? projection
        : null;
  }
}
