package sdpl.syntax;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.limit.Agenda;
import sdpl.value.Env;

/** M[V/x], and the renaming of a function. A binder that would capture something is renamed. */
public final class Substitution {
  private final Names names;
  private final Set<String> free;
  private final Agenda agenda = new Agenda();
  private final Deque<Term> done = new ArrayDeque<>();

  private Substitution(Names names, Set<String> free) {
    this.names = names;
    this.free = free;
  }

  public static Term of(Term term, Term.Var x, Term value, Names names) {
    return new Substitution(names, Terms.freeVariables(value).keySet())
        .run(term, Env.<Term>empty().with(x.name, value), Env.empty());
  }

  /** The term with its calls of some functions sent to others. */
  public static Term calling(Term term, Env<String> functions, Names names) {
    return new Substitution(names, Set.of()).run(term, Env.empty(), functions);
  }

  private Term run(Term term, Env<Term> variables, Env<String> functions) {
    agenda.run(visit(term, variables, functions));
    return done.pop();
  }

  private Runnable visit(Term term, Env<Term> variables, Env<String> functions) {
    return () -> {
      if (term instanceof Term.Var variable) {
        done.push(Objects.requireNonNullElse(variables.find(variable.name), variable));
        return;
      }
      List<Term> parts = new ArrayList<>(term.parts());
      Term.Var binder =
          term instanceof Term.Letrec || parts.isEmpty() ? null : term.binderIn(parts.size() - 1);
      Term.Var renamed =
          binder != null && free.contains(binder.name)
              ? binder.renamed(names.like(binder.name))
              : binder;
      agenda.next(
          () -> {
            parts.replaceAll(old -> done.pop());
            done.push(rebuilt(term, parts, renamed, functions));
          });
      for (int i = 0; i < parts.size(); i++) {
        if (term instanceof Term.Letrec letrec) {
          String f = letrec.signature.name();
          agenda.next(
              visit(
                  parts.get(i),
                  i == 0 ? Env.empty() : variables,
                  i == 1 || letrec.signature.seesItself() ? functions.with(f, f) : functions));
        } else {
          boolean binds = binder != null && renamed != null && i == parts.size() - 1;
          agenda.next(
              visit(
                  parts.get(i),
                  binds
                      ? variables.with(requireNonNull(binder).name, requireNonNull(renamed))
                      : variables,
                  functions));
        }
      }
    };
  }

  private static Term rebuilt(
      Term term, List<Term> parts, Term.@Nullable Var binder, Env<String> functions) {
    if (term instanceof Term.App app) {
      return new Term.App(
          Objects.requireNonNullElse(functions.find(app.function), app.function),
          parts.get(0),
          app.type,
          app.span);
    }
    if (term instanceof Term.Rd rd && binder != null && binder != rd.variable) {
      return new Term.Rd(parts.get(0), parts.get(1), binder, parts.get(2), null, rd.span);
    }
    return term instanceof Term.Let && binder != null
        ? new Term.Let(binder, parts.get(0), parts.get(1))
        : term.withParts(parts);
  }
}
