package sdpl.analysis.listing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;

/**
 * Gives each variable of one outermost derivative its name, once and in order: the user's, if a
 * {@code let} gave it one, and otherwise t1, t2, …. The result is {@code out}.
 */
final class Naming {
  /** The names that the program binds. None of ours may look like one of them. */
  private final Set<String> usersNames;

  private final Names names;
  private final Deque<Term.Var> waiting = new ArrayDeque<>();
  private final Map<Term.Var, String> wishes = new HashMap<>();
  private final Map<Term.Var, Term.Var> twins = new HashMap<>();
  private final Map<Term.Var, Term.Var> given = new HashMap<>();

  Naming(Program program) {
    this.usersNames = program.boundNames();
    this.names =
        new Names(
            program.valuesUsed().stream()
                .map(value -> requireNonNull(value.name))
                .collect(toSet()));
  }

  /** Puts the variables of a pattern next in line for a name. */
  void expect(Term pattern) {
    waiting.addAll(Terms.variables(pattern));
  }

  /** The first wish for a variable is the one that counts. */
  void wish(Term.Var variable, String name) {
    wishes.putIfAbsent(variable, name);
  }

  @Nullable String wishFor(Term.Var variable) {
    return wishes.get(variable);
  }

  /** In f″(2), the inner x is the outer x again, and goes by its name. */
  void twin(Term.Var inner, Term.Var outer) {
    twins.put(inner, outer);
  }

  /** The outer variable that this one stands for, if it is a twin. */
  Term.Var outerOf(Term.Var variable) {
    return twins.getOrDefault(variable, variable);
  }

  /** Once a name has been asked for, those of all the variables so far are settled. */
  Term.Var of(Term.Var variable) {
    while (!waiting.isEmpty()) {
      Term.Var next = waiting.removeFirst();
      given.put(
          next,
          twins.containsKey(next) ? requireNonNull(given.get(twins.get(next))) : choose(next));
    }
    return requireNonNull(given.get(variable));
  }

  Term of(Term term) {
    return Terms.rewrite(term, part -> part instanceof Term.Var variable ? of(variable) : part);
  }

  /** A name of ours, as near to this one as is free. */
  String ours(String wish) {
    String name = wish;
    for (int copy = 2; usersNames.contains(name); copy++) {
      name = wish + "_" + copy;
    }
    return name;
  }

  Term.Var like(String wish, Type type) {
    return new Term.Var(names.like(ours(wish)), type, false);
  }

  Term.Var numbered(String stem, Type type) {
    String name = names.fresh(stem, type).name;
    return usersNames.contains(name) ? numbered(stem, type) : new Term.Var(name, type, false);
  }

  private Term.Var choose(Term.Var variable) {
    String wish = wishes.get(variable);
    return wish == null
        ? numbered("t", variable.type)
        : new Term.Var(names.like(wish), variable.type, false);
  }
}
