package sdpl.language.typing;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Syntax;
import sdpl.language.parse.TypeExpr;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;

/**
 * Gives each function that one call passes a name in the core, by a definition of its own if need
 * be.
 *
 * @param generic the function that is called
 * @param site the scope of the call
 * @param keep takes each new definition
 */
record PassedFunctions(
    Elaborator elaborator,
    Specializer generic,
    boolean isRecursiveCall,
    Scope site,
    Consumer<Closure> keep) {
  /** One that means nothing here, nor in the body that is copied. */
  String newName(String stem) {
    String name = elaborator.newFunctionName(stem);
    return generic.elaborators.get().knows(name) ? newName(stem) : name;
  }

  /** Gives a function that is passed a name in the core, and learns lengths from its type. */
  Scope.Callee passed(Pattern.Name parameter, Expr function, LengthParameters lengths) {
    TypeExpr.Arrow arrow = FunctionParameters.arrowOf(parameter);
    if (!lengths.knowsAllIn(arrow.from())) {
      lengths.match(arrow.from(), ownArgument(function));
    }
    Type from = typeOf(arrow.from(), lengths);
    Scope.Callee callee =
        alreadyNamed(function)
            .filter(named -> named.argument().equals(from))
            .orElseGet(() -> define(parameter.name(), function, from));
    Type result = callee.result();
    if (result == null) {
      throw new Unresolved();
    }
    lengths.match(arrow.to(), result);
    Type to = typeOf(arrow.to(), lengths);
    if (!to.equals(result)) {
      throw Failure.error(
          function.span(),
          "the result of "
              + parameter.name()
              + " should be a "
              + TypeErrors.beside(to, result)
              + ", but this gives a "
              + TypeErrors.beside(result, to));
    }
    return callee;
  }

  private Type typeOf(TypeExpr written, LengthParameters lengths) {
    return generic.elaborators.get().sizes.typeOf(written, generic.scopeAt(lengths.sizes()));
  }

  /** Where no other argument shows a length, the function's own parameters do. */
  private Type ownArgument(Expr function) {
    if (function instanceof Expr.Name name) {
      Scope.Callee local = site.functions().find(Names.unprimed(name.name()));
      Closure global = elaborator.definitions.function(Names.unprimed(name.name()));
      if (local != null && local.copies() == null) {
        return local.argument();
      }
      return local == null && global != null ? global.signature.parameter().type : Type.REAL;
    }
    return function instanceof Expr.Binder binder
        ? elaborator.sizes.typeOf(binder.pattern(), site)
        : Type.REAL;
  }

  /**
   * A parameter that is passed on keeps its name, and that is how a recursion is seen to repeat.
   */
  private Optional<Scope.Callee> alreadyNamed(Expr function) {
    return Optional.ofNullable(
            function instanceof Expr.Name name ? site.functions().find(name.name()) : null)
        .filter(
            callee ->
                callee.copies() == null
                    && callee.copy() == null
                    && (isRecursiveCall || !generic.elaborators.get().knows(callee.name())));
  }

  private Scope.Callee define(String stem, Expr function, Type from) {
    Expr.Binder binder = asBinder(function);
    String name = newName(stem + "_1");
    Expr.LetFunction source =
        new Expr.LetFunction(
            false,
            OptionalInt.empty(),
            new Lexeme(Lexeme.Kind.NAME, name, function.span()),
            binder.pattern(),
            null,
            binder.body(),
            function.span());
    Functions.Defined defined = elaborator.functions.copy(source, site, name, from, null);
    Term body = defined.body();
    if (body == null) {
      throw new Unresolved();
    }
    keep.accept(new Closure(Env.empty(), defined.signature(), body));
    return defined.callee();
  }

  /**
   * A name f is short for {@code x. f(x)}. And {@code w. sin_r(1)} was read as a term, so it is
   * read again.
   */
  private static Expr.Binder asBinder(Expr function) {
    Span span = function.span();
    if (function instanceof Expr.Binder binder) {
      return binder;
    }
    if (function instanceof Expr.Tuple brackets && brackets.parts().size() == 1) {
      return asBinder(brackets.parts().get(0));
    }
    if (function instanceof Expr.Name name) {
      Expr.Tuple x =
          new Expr.Tuple(List.of(new Expr.Name("x", OptionalDouble.empty(), span)), span);
      return new Expr.Binder(
          new Pattern.Name("x", null, span), new Expr.Call(null, name, x, span), span);
    }
    try {
      return (Expr.Binder) Syntax.binder(span);
    } catch (Failure notABinder) {
      throw Failure.error(span, "a function is needed here")
          .note("Give its name, or a binder such as x. x * x.");
    }
  }
}
