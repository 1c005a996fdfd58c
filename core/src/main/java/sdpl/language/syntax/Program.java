package sdpl.language.syntax;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import sdpl.base.failure.Warning;
import sdpl.language.value.Env;

/**
 * A closed term, with the top-level functions that start in its φ.
 *
 * @param hints what typing found to warn of
 */
public record Program(Term term, Env<Closure> functions, List<Warning> hints) {
  public Program(Term term, Env<Closure> functions) {
    this(term, functions, List.of());
  }

  /** A program that only defines a function. */
  public static Program defining(Closure function) {
    return new Program(
        new Term.Letrec(function.signature, function.body, Term.Constant.UNIT), function.functions);
  }

  public Program with(Term other) {
    return new Program(other, functions);
  }

  /** The top-level functions that the term can reach, in the order of their definitions. */
  public List<Closure> functionsUsed() {
    record Scoped(Term term, Env<Closure> functions, Env<Signature> local) {}
    Set<Closure> used = new LinkedHashSet<>();
    Deque<Scoped> pending = new ArrayDeque<>(List.of(new Scoped(term, functions, Env.empty())));
    while (!pending.isEmpty()) {
      Scoped next = pending.pop();
      if (next.term instanceof Term.Letrec letrec) {
        Env<Signature> local = next.local.with(letrec.signature.name(), letrec.signature);
        pending.push(
            new Scoped(
                letrec.definition,
                next.functions,
                letrec.signature.seesItself() ? local : next.local));
        pending.push(new Scoped(letrec.body, next.functions, local));
        continue;
      }
      if (next.term instanceof Term.App app && next.local.find(app.function) == null) {
        Closure called = next.functions.get(app.function);
        if (used.add(called)) {
          Env<Signature> none = Env.empty();
          pending.push(
              new Scoped(
                  called.body,
                  called.functions,
                  called.signature.seesItself()
                      ? none.with(app.function, called.signature)
                      : none));
        }
      }
      for (Term part : next.term.parts()) {
        if (!(part instanceof Term.Var || part instanceof Term.Constant)) {
          pending.push(new Scoped(part, next.functions, next.local));
        }
      }
    }
    return used.stream()
        .sorted(Comparator.comparingInt(closure -> closure.functions.length()))
        .toList();
  }

  /** The term with a {@code letrec} in front for each top-level function that it needs. */
  public Term whole() {
    if (term instanceof Term.Pred pred) {
      return pred.withParts(
          List.of(
              new Term.Pair(with(pred.argument.left).whole(), with(pred.argument.right).whole())));
    }
    return under(functionsUsed(), term);
  }

  /** A term with a {@code letrec} in front for each of some functions. */
  public static Term under(List<Closure> functions, Term term) {
    if (term instanceof Term.Pred pred) {
      // The grammar has no letrec around a boolean term, so each side gets its own.
      return pred.withParts(
          List.of(
              new Term.Pair(
                  under(functions, pred.argument.left), under(functions, pred.argument.right))));
    }
    Term whole = term;
    for (int i = functions.size() - 1; i >= 0; i--) {
      whole = new Term.Letrec(functions.get(i).signature, functions.get(i).body, whole);
    }
    return whole;
  }

  /** M⁽ⁿ⁾: every function is bounded, top-level ones too. */
  public Program approximant(int n) {
    Term bounded =
        Terms.rewrite(
            whole(),
            part ->
                part instanceof Term.Letrec letrec
                    ? new Term.Letrec(letrec.signature.boundedBy(n), letrec.definition, letrec.body)
                    : part);
    return new Program(bounded, Env.empty());
  }

  /** The names of all variables that the program binds. */
  public Set<String> boundNames() {
    return Terms.boundNames(whole());
  }

  /** The top-level values that the program uses. */
  public List<Term.Constant> valuesUsed() {
    Set<Term.Constant> used = new LinkedHashSet<>();
    Terms.forEach(
        whole(),
        part -> {
          if (part instanceof Term.Constant constant && constant.name != null) {
            used.add(constant);
          }
        });
    return List.copyOf(used);
  }

  /** Whether there is a derivative anywhere in the program. */
  public boolean differentiates() {
    return Terms.any(whole(), part -> part instanceof Term.Rd);
  }
}
