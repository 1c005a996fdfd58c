package sdpl.language.typing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sdpl.base.failure.Failure;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;

/** Turns one pattern into plain variables, by the tuple {@code let} of section 2. */
final class Binders {
  private final Names names;
  private final KnownSizes sizes;
  private final Lets lets = new Lets();
  private Scope scope;

  Binders(Elaborator elaborator, Scope scope) {
    this.names = elaborator.names;
    this.sizes = elaborator.sizes;
    this.scope = scope;
  }

  /** The scope with the pattern's names in it. */
  Scope scope() {
    return scope;
  }

  /** The body, under the {@code let}s that take the tuple apart. */
  Term around(Term body) {
    return lets.around(body);
  }

  /** let P = M. */
  void bind(Pattern pattern, Term value) {
    refuseRepeats(pattern);
    bindPart(pattern, value);
  }

  /** The one variable of a function or a derivative, with any captured variables at its end. */
  Term.Var parameter(Pattern pattern, Type type, List<Term.Var> captured) {
    refuseRepeats(pattern);
    if (captured.isEmpty()) {
      Term.Var variable = variableFor(pattern, type);
      takeApart(pattern, variable);
      return variable;
    }
    Term.Var whole =
        names.fresh(
            "p", captured.stream().map(variable -> variable.type).reduce(type, Type::product));
    List<Term> parts = split(whole, captured.size() + 1);
    bindPart(pattern, parts.get(0));
    for (int i = 0; i < captured.size(); i++) {
      lets.add(captured.get(i), parts.get(i + 1));
    }
    return whole;
  }

  /** The one variable of a function that takes all of these. */
  Term.Var tupleOf(List<Term.Var> variables) {
    if (variables.size() == 1) {
      return variables.get(0);
    }
    Term.Var whole = names.fresh("p", Terms.tuple(variables).type);
    List<Term> parts = split(whole, variables.size());
    for (int i = 0; i < variables.size(); i++) {
      lets.add(variables.get(i), parts.get(i));
    }
    return whole;
  }

  private void bindPart(Pattern pattern, Term value) {
    Term.Var variable = lets.add(variableFor(pattern, value.type), value);
    sizes.note(variable, value);
    takeApart(pattern, variable);
  }

  private Term.Var variableFor(Pattern pattern, Type type) {
    if (!fits(pattern, type)) {
      String wanted;
      if (pattern instanceof Pattern.Tuple tuple
          && (tuple.type() == null || sizes.typeOf(tuple, scope).equals(type))) {
        wanted = tuple.elements().isEmpty() ? "()" : "a tuple of " + tuple.elements().size();
      } else {
        wanted = "a " + TypeErrors.beside(sizes.typeOf(pattern, scope), type);
      }
      throw Failure.error(
          pattern.span(),
          "this takes "
              + wanted
              + ", but is given a "
              + TypeErrors.beside(type, sizes.typeOf(pattern, scope)));
    }
    if (!(pattern instanceof Pattern.Name name) || name.isWildcard()) {
      return names.fresh("p", type);
    }
    Term.Var variable =
        new Term.Var(
            scope.pinned().find(name.name()) == null ? name.name() : names.like(name.name()),
            type,
            false);
    scope = scope.with(name.name(), variable);
    return variable;
  }

  private boolean fits(Pattern pattern, Type type) {
    if (pattern.type() != null && !sizes.typeOf(pattern, scope).equals(type)) {
      return false;
    }
    if (pattern instanceof Pattern.Name) {
      return true;
    }
    int count = ((Pattern.Tuple) pattern).elements().size();
    Type rest = type;
    for (; count > 1 && rest instanceof Type.Product product; count--) {
      rest = product.left();
    }
    return count == 1 || (count == 0 && type == Type.UNIT);
  }

  private void takeApart(Pattern pattern, Term.Var whole) {
    if (pattern instanceof Pattern.Tuple tuple && !tuple.elements().isEmpty()) {
      List<Term> parts = split(whole, tuple.elements().size());
      for (int i = 0; i < parts.size(); i++) {
        bindPart(tuple.elements().get(i), parts.get(i));
      }
    }
  }

  /**
   * The projections of an n-tuple's elements, after a {@code let} for each of its longer prefixes.
   */
  private List<Term> split(Term.Var whole, int n) {
    Deque<Term> parts = new ArrayDeque<>();
    Term.Var prefix = whole;
    for (int length = n; length > 2; length--) {
      parts.push(Term.Projection.snd(prefix));
      Term shorter = Term.Projection.fst(prefix);
      prefix = lets.add(names.fresh("p", shorter.type), shorter);
    }
    parts.push(Term.Projection.snd(prefix));
    parts.push(Term.Projection.fst(prefix));
    return List.copyOf(parts);
  }

  static void refuseRepeats(Pattern pattern) {
    if (pattern instanceof Pattern.Name) {
      return;
    }
    Set<String> seen = new HashSet<>();
    for (Pattern.Name name : pattern.names()) {
      if (!seen.add(name.name())) {
        throw Failure.error(name.span(), name.name() + " is bound twice in this pattern");
      }
    }
  }
}
