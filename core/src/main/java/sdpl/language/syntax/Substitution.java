package sdpl.language.syntax;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import sdpl.base.limit.Agenda;
import sdpl.language.value.Env;

/** M[V/x], and the renaming of a function. A binder that would capture something is renamed. */
public final class Substitution {
  private final Names names;

  /** The variables of all that is put in. Only a binder with such a name can capture. */
  private final Set<String> incoming = new HashSet<>();

  private final Agenda agenda = new Agenda();
  private final Deque<Term> done = new ArrayDeque<>();

  private Substitution(Names names) {
    this.names = names;
  }

  public static Term of(Term term, Term.Var x, Term value, Names names) {
    return of(term, Map.of(x.name, value), names);
  }

  /** Several at once. */
  public static Term of(Term term, Map<String, Term> values, Names names) {
    Substitution substitution = new Substitution(names);
    Env<Term> variables = Env.empty();
    for (Map.Entry<String, Term> each : values.entrySet()) {
      variables = variables.with(each.getKey(), each.getValue());
      substitution.incoming.addAll(Terms.freeVariables(each.getValue()).keySet());
    }
    return substitution.run(term, variables, Env.empty());
  }

  /** The term with its calls of some functions sent to others. */
  public static Term calling(Term term, Env<String> functions, Names names) {
    return new Substitution(names).run(term, Env.empty(), functions);
  }

  private Term run(Term term, Env<Term> variables, Env<String> functions) {
    agenda.run(visit(term, variables, functions));
    return done.pop();
  }

  private Runnable visit(Term term, Env<Term> variables, Env<String> functions) {
    return () -> {
      if (term instanceof Term.Var variable) {
        done.push(Objects.requireNonNullElse(variables.find(variable.name), variable));
      } else if (term instanceof Term.Letrec letrec) {
        // A function's body is closed, so no variable reaches it.
        Env<String> hiding = functions.with(letrec.signature.name(), letrec.signature.name());
        agenda.next(
            visit(letrec.body, variables, hiding),
            visit(
                letrec.definition, Env.empty(), letrec.signature.seesItself() ? hiding : functions),
            () -> done.push(new Term.Letrec(letrec.signature, done.pop(), done.pop())));
      } else {
        visitParts(term, variables, functions);
      }
    };
  }

  private void visitParts(Term term, Env<Term> variables, Env<String> functions) {
    List<Term> parts = new ArrayList<>(term.parts());
    int last = parts.size() - 1;
    Term.Var binder = parts.isEmpty() ? null : term.binderIn(last);
    Term.Var renamed = binder == null ? null : apart(binder, parts.get(last), variables);
    agenda.next(
        () -> {
          parts.replaceAll(old -> done.pop());
          Term rebuilt =
              term instanceof Term.App app
                  ? redirected(app, parts.get(0), functions)
                  : term.withParts(parts);
          done.push(
              renamed == null || renamed == binder
                  ? rebuilt
                  : Sugar.rebound(rebuilt, renamed, parts.get(last)));
        });
    for (int i = 0; i < parts.size(); i++) {
      Env<Term> scope = variables;
      if (i == last && binder != null && renamed != null) {
        Iterator<Term.Var> after = Terms.variables(renamed.bound()).iterator();
        for (Term.Var before : Terms.variables(binder.bound())) {
          scope = scope.with(before.name, after.next());
        }
      }
      agenda.next(visit(parts.get(i), scope, functions));
    }
  }

  /** The binder, with another name for each of its variables that would capture. */
  private Term.Var apart(Term.Var binder, Term scope, Env<Term> variables) {
    Set<String> bound = Terms.variables(binder.bound()).stream().map(x -> x.name).collect(toSet());
    if (Collections.disjoint(bound, incoming)) {
      return binder;
    }
    Set<String> arriving = new HashSet<>();
    Set<String> free = Terms.freeVariables(scope).keySet();
    for (String name : free) {
      Term value = variables.find(name);
      if (value != null && !bound.contains(name)) {
        arriving.addAll(Terms.freeVariables(value).keySet());
      }
    }
    return Term.Var.binding(
        Terms.rewrite(
            binder.bound(),
            part ->
                part instanceof Term.Var x && arriving.contains(x.name)
                    ? x.renamed(unusedLike(x.name, free))
                    : part));
  }

  private String unusedLike(String name, Set<String> free) {
    String other = names.like(name);
    return incoming.contains(other) || free.contains(other) ? unusedLike(name, free) : other;
  }

  private static Term redirected(Term.App app, Term argument, Env<String> functions) {
    return new Term.App(
        Objects.requireNonNullElse(functions.find(app.function), app.function),
        argument,
        app.type,
        app.span);
  }
}
