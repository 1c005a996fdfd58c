package sdpl.semantics.reverse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import sdpl.base.limit.Agenda;
import sdpl.language.rule.Judgment;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Env;

/** Figure 6 assumes that all binders differ, and that x is not free in V or W. This makes it so. */
final class Renaming {
  private final Names names;
  private final Agenda agenda = new Agenda();
  private final Deque<Term> done = new ArrayDeque<>();

  private Renaming(Names names) {
    this.names = names;
  }

  /** Names that differ from all that the clause takes from outside. */
  static Names supplyFor(Judgment.Clause clause) {
    Set<String> outside = new HashSet<>(Terms.freeVariables(clause.trace()).keySet());
    outside.remove(clause.variable().name);
    outside.addAll(Terms.freeVariables(clause.point()).keySet());
    outside.addAll(Terms.freeVariables(clause.seed()).keySet());
    // A view may show a top-level value by its name, so no binder may hide that either.
    for (Term part : List.of(clause.trace(), clause.point(), clause.seed())) {
      Terms.forEach(
          part,
          term -> {
            if (term instanceof Term.Constant constant && constant.name != null) {
              outside.add(constant.name);
            }
          });
    }
    return new Names(outside);
  }

  static Judgment.Clause apart(Judgment.Clause clause, Names names) {
    Renaming renaming = new Renaming(names);
    Term.Var x = clause.variable().renamed(names.like(clause.variable().name));
    renaming.agenda.run(
        renaming.visit(clause.trace(), Env.<Term.Var>empty().with(clause.variable().name, x)));
    return new Judgment.Clause(x, renaming.done.pop(), clause.point(), clause.seed());
  }

  private Runnable visit(Term term, Env<Term.Var> renamed) {
    return () -> {
      if (term instanceof Term.Var variable) {
        done.push(Objects.requireNonNullElse(renamed.find(variable.name), variable));
      } else if (term instanceof Term.Let let) {
        Term.Var y = let.variable.renamed(names.like(let.variable.name));
        agenda.next(
            visit(let.body, renamed.with(let.variable.name, y)),
            visit(let.bound, renamed),
            () -> done.push(new Term.Let(y, done.pop(), done.pop())));
      } else {
        List<Term> parts = new ArrayList<>(term.parts());
        agenda.next(
            () -> {
              parts.replaceAll(old -> done.pop());
              done.push(term.withParts(parts));
            });
        term.parts().forEach(part -> agenda.next(visit(part, renamed)));
      }
    };
  }
}
