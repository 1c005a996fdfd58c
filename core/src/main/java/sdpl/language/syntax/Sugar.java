package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sdpl.base.limit.Agenda;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Type;

/**
 * Between the core and what the user wrote. The rules know only plain variables and sums of reals,
 * so they see {@code f'(2, 5)} as {@code 1.rd[2, 5](p1. f(p1))}. A reader wants {@code 1.rd[2,
 * 5](a, b. f(a, b))}. A term with its sugar restored prints as source, but no machine can run it.
 */
public final class Sugar {
  private final Agenda agenda = new Agenda();
  private final Deque<Term> done = new ArrayDeque<>();
  private final Set<String> used = new HashSet<>();

  private Sugar() {}

  /** The term with its tuple patterns and its sums of tuples back in place. */
  public static Term restored(Term term) {
    Sugar sugar = new Sugar();
    Terms.forEach(term, part -> sugar.used.add(part instanceof Term.Var x ? x.name : ""));
    sugar.agenda.run(sugar.restoring(term));
    return sugar.done.pop();
  }

  /** A function with its parameters as a pattern. */
  public static Closure restored(Closure function) {
    Term.Letrec letrec = (Term.Letrec) restored(Program.defining(function).term());
    return new Closure(function.functions, letrec.signature, letrec.definition);
  }

  /** Whether the core's term has anything that {@link #restored} would write otherwise. */
  public static boolean isIn(Term term) {
    return Terms.any(
        term,
        part ->
            (part instanceof Term.Projection && part.span == null)
                || (part instanceof Term.Var variable && isWhole(variable)));
  }

  /** A core term again, with the same operations in the same order. */
  public static Term removed(Term term, Names names) {
    return Terms.rewrite(
        term,
        part -> {
          if (part instanceof Term.Add add && add.type != Type.REAL) {
            return new Term.Op(
                Scalar.ADD.symbol(), new Term.Pair(add.left, add.right), add.type, add.span);
          }
          int scope = scopeOf(part);
          Term.Var binder = scope < 0 ? null : part.binderIn(scope);
          if (binder == null || binder.pattern == null) {
            return part;
          }
          Term.Var whole = names.fresh("p", binder.type);
          return rebound(
              part,
              whole,
              TupleLet.expanded(binder.pattern, whole, part.parts().get(scope), names));
        });
  }

  /** Which part of a term is under its binder, if it has one. It is -1 for a term with no parts. */
  static int scopeOf(Term term) {
    return term instanceof Term.Letrec ? 0 : term.parts().size() - 1;
  }

  /** A {@code let}, an {@code rd} or a {@code letrec}, with another binder and another scope. */
  static Term rebound(Term term, Term.Var binder, Term scope) {
    if (term instanceof Term.Let let) {
      return new Term.Let(binder, let.bound, scope);
    }
    if (term instanceof Term.Letrec letrec) {
      return new Term.Letrec(letrec.signature.withParameter(binder), scope, letrec.body);
    }
    return ((Term.Rd) term).withBody(binder, scope);
  }

  /** Leaves the term's sugared form on the stack. */
  private Runnable restoring(Term term) {
    return () -> {
      Term head = withHeadRestored(term);
      List<Term> parts = new ArrayList<>(head.parts());
      agenda.next(
          () -> {
            parts.replaceAll(old -> done.pop());
            done.push(head.withParts(parts));
          });
      head.parts().forEach(part -> agenda.next(restoring(part)));
    };
  }

  private Term withHeadRestored(Term term) {
    if (term instanceof Term.Var variable) {
      return shown(variable);
    }
    Optional<Term.Add> sum = TupleSum.whole(term).or(() -> TupleSum.secondHalf(term));
    if (sum.isPresent()) {
      return sum.get();
    }
    Optional<TupleLet> alone = TupleLet.at(term);
    if (alone.isPresent()) {
      return new Term.Let(binder(alone.get().pattern()), alone.get().whole(), alone.get().body());
    }
    Term.Var variable = scopeOf(term) < 0 ? null : term.binderIn(scopeOf(term));
    if (variable == null || !variable.fresh || variable.pattern != null) {
      return term;
    }
    Term scope = term.parts().get(scopeOf(term));
    Optional<TupleLet> apart = TupleLet.under(variable, scope);
    if (apart.isPresent()) {
      return rebound(term, binder(apart.get().pattern()), apart.get().body());
    }
    return term instanceof Term.Rd rd && rd.kind == Term.Rd.Kind.REVERSE
        ? withWrittenBinder(rd)
        : rebound(term, binder(variable), scope);
  }

  /** f′(L) is grad_L(p. f(p)). Its variable goes by the names of f's own parameters. */
  private static Term withWrittenBinder(Term.Rd rd) {
    Names names = new Names(new HashSet<>(Terms.freeVariables(rd.body).keySet()));
    Term pattern =
        Terms.rewrite(
            Coordinates.tuple(rd.written, rd.variable.type),
            part ->
                part instanceof Term.Var x
                    ? new Term.Var(names.like(x.name), x.type, false)
                    : part);
    return rd.withBody(
        Term.Var.binding(pattern), Substitution.of(rd.body, rd.variable, pattern, names));
  }

  private Term.Var binder(Term pattern) {
    return Term.Var.binding(
        Terms.rewrite(
            pattern,
            part -> {
              if (!(part instanceof Term.Var x)) {
                return part;
              }
              return isWhole(x) && !used.contains(x.name) ? x.renamed("_") : shown(x);
            }));
  }

  /** A pattern in a loop can stand too far from its variable to take that variable's place. */
  private static Term.Var shown(Term.Var variable) {
    return isWhole(variable) ? variable.renamed("whole" + variable.name.substring(1)) : variable;
  }

  /** Whether it is one of p1, p2, …, which stand for what a pattern matches. */
  private static boolean isWhole(Term.Var variable) {
    return variable.fresh && variable.name.matches("p[0-9]+");
  }
}
