package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Env;
import sdpl.language.value.Value;

/** Walks that treat every form of term alike. */
public final class Terms {
  private Terms() {}

  /** Visits every subterm, a term before its parts. */
  public static void forEach(Term root, Consumer<Term> visit) {
    Deque<Term> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Term term = pending.pop();
      visit.accept(term);
      List<Term> parts = term.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        pending.push(parts.get(i));
      }
    }
  }

  /** The variables in a term that binds none, from left to right, once for each use. */
  public static List<Term.Var> variables(Term root) {
    if (root instanceof Term.Var variable) {
      return List.of(variable);
    }
    List<Term.Var> found = new ArrayList<>();
    forEach(
        root,
        part -> {
          if (part instanceof Term.Var variable) {
            found.add(variable);
          }
        });
    return found;
  }

  /** Whether some subterm passes a test. */
  public static boolean any(Term root, Predicate<Term> test) {
    List<Term> found = new ArrayList<>(1);
    forEach(
        root,
        term -> {
          if (found.isEmpty() && test.test(term)) {
            found.add(term);
          }
        });
    return !found.isEmpty();
  }

  /** Whether a term has one of the forms of C, or is a folded R, which stands for those. */
  public static boolean canBeInATrace(Term term) {
    return !(term instanceof Term.If
        || term instanceof Term.Letrec
        || term instanceof Term.App
        || (term instanceof Term.Rd rd && !rd.isFolded()));
  }

  /** Rebuilds a term from its leaves upwards, changing each subterm once its parts are done. */
  public static Term rewrite(Term root, UnaryOperator<Term> change) {
    List<Term> inOrder = new ArrayList<>();
    forEach(root, inOrder::add);
    Deque<Term> done = new ArrayDeque<>();
    for (int i = inOrder.size() - 1; i >= 0; i--) {
      Term term = inOrder.get(i);
      List<Term> parts = new ArrayList<>(term.parts());
      parts.replaceAll(old -> done.pop());
      done.push(change.apply(term.withParts(parts)));
    }
    return done.pop();
  }

  /** FV(M), in order of first use. */
  public static Map<String, Term.Var> freeVariables(Term root) {
    record Scoped(Term term, Env<Term.Var> bound) {}
    Map<String, Term.Var> free = new LinkedHashMap<>();
    Deque<Scoped> pending = new ArrayDeque<>(List.of(new Scoped(root, Env.empty())));
    while (!pending.isEmpty()) {
      Scoped next = pending.pop();
      if (next.term instanceof Term.Var variable && next.bound.find(variable.name) == null) {
        free.putIfAbsent(variable.name, variable);
      }
      List<Term> parts = next.term.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        Term.Var binder = next.term.binderIn(i);
        Env<Term.Var> bound = next.bound;
        for (Term.Var each : binder == null ? List.<Term.Var>of() : variables(binder.bound())) {
          bound = bound.with(each.name, each);
        }
        pending.push(new Scoped(parts.get(i), bound));
      }
    }
    return free;
  }

  /** The names of all variables that a term binds. */
  public static Set<String> boundNames(Term root) {
    Set<String> names = new HashSet<>();
    forEach(
        root,
        part -> {
          for (int i = 0; i < part.parts().size(); i++) {
            Term.Var binder = part.binderIn(i);
            if (binder != null) {
              variables(binder.bound()).forEach(variable -> names.add(variable.name));
            }
          }
        });
    return names;
  }

  /** ρ(V). */
  public static Value substitute(Term value, Env<Value> values) {
    if (value instanceof Term.Var variable) {
      return values.get(variable.name);
    }
    if (value instanceof Term.Constant constant) {
      return constant.value;
    }
    Deque<Term> rights = new ArrayDeque<>(2);
    Term first = value;
    for (; first instanceof Term.Pair pair; first = pair.left) {
      rights.push(pair.right);
    }
    Value tuple = substitute(first, values);
    for (Term right : rights) {
      tuple = new Value.Pair(tuple, substitute(right, values));
    }
    return tuple;
  }

  /** ⟨M0, …, Mn⟩, nested to the left. */
  public static Term tuple(List<? extends Term> elements) {
    if (elements.isEmpty()) {
      return Term.Constant.UNIT;
    }
    Term tuple = elements.get(0);
    for (Term element : elements.subList(1, elements.size())) {
      tuple = new Term.Pair(tuple, element);
    }
    return tuple;
  }

  /** The term with a {@code let} in front for each free variable but the one that is kept. */
  public static Term closed(Term term, Env<Value> values, Term.@Nullable Var kept) {
    Lets lets = new Lets();
    for (Term.Var variable : freeVariables(term).values()) {
      if (kept == null || !variable.name.equals(kept.name)) {
        lets.add(variable, new Term.Constant(values.get(variable.name), variable.type, null));
      }
    }
    return lets.around(term);
  }
}
