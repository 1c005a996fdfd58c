package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;

/**
 * Types a chain of lets, definitions and branches. It loops, since a chain can be a million long.
 */
record LetChains(Elaborator elaborator) {
  /** Goes down the block collecting what each head puts around the rest, and then back up. */
  Term block(Expr.Chain block, Scope outer) {
    Deque<Wrapper> wrappers = new ArrayDeque<>();
    Scope scope = outer;
    for (Expr.Head head : block.heads()) {
      if (head instanceof Expr.Branch branch) {
        wrappers.push(branch(branch, scope));
      } else if (head instanceof Expr.LetValue let) {
        scope = let(let, scope, wrappers);
      } else if (head instanceof Expr.LetFunction function) {
        scope = function(function, scope, wrappers);
      } else if (head instanceof Expr.LetType alias) {
        scope =
            scope.with(
                Elaborator.nameOf(alias),
                new Term.Var("", elaborator.sizes.typeOf(alias.type(), scope), true));
      }
    }
    Term term = elaborator.unlessUnresolved(block.last(), scope);
    for (Wrapper wrapper : wrappers) {
      term = wrapper.around(term);
    }
    if (term == null) {
      throw new Unresolved();
    }
    return term;
  }

  /** Puts one head around the rest of a block. Null is a part whose type is not known yet. */
  private interface Wrapper {
    @Nullable Term around(@Nullable Term rest);
  }

  private Scope function(Expr.LetFunction source, Scope scope, Deque<Wrapper> wrappers) {
    List<String> lengths = elaborator.lengthsOf(source, scope);
    String name = source.name().text();
    // A copy of a function that takes functions is made at its call, where this one must hide
    // nothing from it.
    boolean mayHide =
        (scope.functions().find(name) != null || elaborator.definitions.function(name) != null)
            && scope.functions().bindings().stream()
                .anyMatch(each -> each.meaning().takesFunctions());
    Functions.Defined one =
        lengths.isEmpty() && !FunctionParameters.areTakenBy(source)
            ? elaborator.functions.define(
                source, scope, mayHide ? elaborator.newFunctionName(name) : name)
            : null;
    Scope.Callee callee =
        one == null ? elaborator.functions.generic(source, lengths, scope) : one.callee();
    wrappers.push(
        rest -> {
          Term term = rest;
          for (Functions.Defined each :
              one == null ? requireNonNull(callee.copies()).made() : List.of(one)) {
            Term definition = each.body();
            term =
                term == null || definition == null
                    ? term
                    : new Term.Letrec(each.signature(), definition, term);
          }
          return term;
        });
    return scope.calling(name, callee);
  }

  private Wrapper branch(Expr.Branch branch, Scope scope) {
    Term condition = Unresolved.orNull(() -> elaborator.condition(branch.condition(), scope));
    Term whenTrue = elaborator.unlessUnresolved(branch.whenTrue(), scope);
    return whenFalse -> {
      if (whenTrue == null || whenFalse == null || condition == null) {
        return whenTrue == null ? whenFalse : whenTrue;
      }
      if (!whenTrue.type.equals(whenFalse.type)) {
        throw Failure.error(
            branch.whenTrue().span(),
            "this branch is a "
                + TypeErrors.beside(whenTrue.type, whenFalse.type)
                + ", but the else branch is a "
                + TypeErrors.beside(whenFalse.type, whenTrue.type));
      }
      return new Term.If(condition, whenTrue, whenFalse);
    };
  }

  private Scope let(Expr.LetValue let, Scope scope, Deque<Wrapper> wrappers) {
    Term bound = elaborator.unlessUnresolved(let.bound(), scope);
    if (bound == null) {
      Scope waiting = scope;
      for (Pattern.Name name : let.pattern().names()) {
        waiting = waiting.with(name.name(), null);
      }
      return waiting;
    }
    Binders binders = new Binders(elaborator, scope);
    binders.bind(let.pattern(), bound);
    wrappers.push(rest -> rest == null ? null : binders.around(rest));
    return binders.scope();
  }
}
