package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BiPredicate;
import sdpl.language.value.Env;
import sdpl.language.value.Value;

/** α-equivalence: the paper does not tell terms apart that differ only in bound names. */
public final class Alpha {
  /** A binder, or a free variable, that the two terms share. */
  private static final class Link {}

  private record Side(Term term, Env<Link> links) {}

  private record Task(Side first, Side second) {}

  private final BiPredicate<Term.Var, Term> freeMatch;
  private final Deque<Task> pending = new ArrayDeque<>();

  private Alpha(BiPredicate<Term.Var, Term> freeMatch) {
    this.freeMatch = freeMatch;
  }

  public static boolean equivalent(Term first, Term second) {
    return equivalent(first, second, String::equals);
  }

  /** Equivalence, where {@code freeMatch} says which free variables correspond. */
  public static boolean equivalent(Term first, Term second, BiPredicate<String, String> freeMatch) {
    return matches(
        first, second, (x, value) -> value instanceof Term.Var y && freeMatch.test(x.name, y.name));
  }

  /**
   * Whether the second term is the first with values in place of its free variables. {@code
   * freeMatch} is asked about each such place.
   */
  public static boolean matches(Term first, Term second, BiPredicate<Term.Var, Term> freeMatch) {
    Alpha alpha = new Alpha(freeMatch);
    alpha.pending.push(new Task(new Side(first, Env.empty()), new Side(second, Env.empty())));
    while (!alpha.pending.isEmpty()) {
      Task task = alpha.pending.pop();
      if (!alpha.compare(task.first, task.second)) {
        return false;
      }
    }
    return true;
  }

  private boolean compare(Side first, Side second) {
    if (first.term instanceof Term.Constant p
        && second.term instanceof Term.Constant q
        && p.value == q.value) {
      return true;
    }
    if (first.term instanceof Term.Var free && first.links.find(free.name) == null) {
      return second.term.isValue()
          && free.type.equals(second.term.type)
          && Terms.variables(second.term).stream().allMatch(x -> second.links.find(x.name) == null)
          && freeMatch.test(free, second.term);
    }
    Term a = first.term.unfolded();
    Term b = second.term.unfolded();
    if (!a.getClass().equals(b.getClass())
        || !a.type.equals(b.type)
        || !sameHead(a, first.links, b, second.links)) {
      return false;
    }
    for (int i = a.parts().size() - 1; i >= 0; i--) {
      Env<Link> inFirst = first.links;
      Env<Link> inSecond = second.links;
      if (a instanceof Term.Letrec f && b instanceof Term.Letrec g) {
        Link function = new Link();
        inFirst =
            i == 1 || f.signature.seesItself()
                ? inFirst.with(key(f.signature.name()), function)
                : inFirst;
        inSecond =
            i == 1 || g.signature.seesItself()
                ? inSecond.with(key(g.signature.name()), function)
                : inSecond;
      }
      Term.Var x = a.binderIn(i);
      Term.Var y = b.binderIn(i);
      if (x != null && y != null) {
        if (!haveOneShape(x.bound(), y.bound())) {
          return false;
        }
        Iterator<Term.Var> others = Terms.variables(y.bound()).iterator();
        for (Term.Var each : Terms.variables(x.bound())) {
          Link variable = x.pattern == null ? linkFor(a, first.links) : new Link();
          inFirst = inFirst.with(each.name, variable);
          inSecond = inSecond.with(others.next().name, variable);
        }
      }
      pending.push(
          new Task(new Side(a.parts().get(i), inFirst), new Side(b.parts().get(i), inSecond)));
    }
    return true;
  }

  private static boolean haveOneShape(Term pattern, Term other) {
    return pattern instanceof Term.Var
        ? other instanceof Term.Var
        : equivalent(pattern, other, (x, y) -> true);
  }

  /**
   * Figure 6 writes {@code let y = y}, and a reader may rename that inner y or not. Either is
   * right, so a variable that is bound to another shares its link.
   */
  private static Link linkFor(Term binder, Env<Link> links) {
    Link same =
        binder instanceof Term.Let let && let.bound instanceof Term.Var other
            ? links.find(other.name)
            : null;
    return same == null ? new Link() : same;
  }

  private static boolean sameHead(Term a, Env<Link> first, Term b, Env<Link> second) {
    if (a instanceof Term.Var x && b instanceof Term.Var y) {
      return first.find(x.name) == second.find(y.name);
    }
    if (a instanceof Term.App f && b instanceof Term.App g) {
      Link link = first.find(key(f.function));
      return link == second.find(key(g.function))
          && (link != null || f.function.equals(g.function));
    }
    if (a instanceof Term.Constant p && b instanceof Term.Constant q) {
      return p.value instanceof Value.Real r
          && q.value instanceof Value.Real s
          && r.number() == s.number();
    }
    if (a instanceof Term.Op p && b instanceof Term.Op q) {
      return p.symbol.equals(q.symbol);
    }
    if (a instanceof Term.Rd p && b instanceof Term.Rd q) {
      return p.isFolded() == q.isFolded();
    }
    if (a instanceof Term.Pred p && b instanceof Term.Pred q) {
      return p.comparison == q.comparison;
    }
    if (a instanceof Term.Projection p && b instanceof Term.Projection q) {
      return p.isFst == q.isFst;
    }
    if (a instanceof Term.Letrec f && b instanceof Term.Letrec g) {
      return f.signature.bound().equals(g.signature.bound())
          && f.signature.parameter().type.equals(g.signature.parameter().type);
    }
    return true;
  }

  /** Functions and variables have separate alphabets. */
  private static String key(String function) {
    return function + "()";
  }
}
