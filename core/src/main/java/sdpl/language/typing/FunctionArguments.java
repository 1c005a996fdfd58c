package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Syntax;
import sdpl.language.parse.TypeExpr;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;

/**
 * One call that passes functions. The core is first order, so each function that is passed gets a
 * name, and the function that takes them gets a copy that calls those names. Both stand just around
 * the call, as in {@code letrec f(x) = x * x in letrec twice_1(x) = f(f(x)) in twice_1(3)}.
 */
final class FunctionArguments {
  /** A recursion may swap its functions or change to others, but only so many times. */
  private static final int MOST_NESTED = 6;

  /**
   * What a copy was made for, so that a recursive call with the same functions can call it again.
   *
   * @param functions what tells each function that was passed from any other
   * @param outer the copy in whose body this one was made
   * @param captured the variables that those functions need, and that the outer copy does
   */
  record Copy(
      Specializer of,
      List<String> functions,
      Scope.@Nullable Callee outer,
      List<Term.Var> captured) {}

  private final Elaborator elaborator;
  private final Specializer generic;
  private final Scope.@Nullable Callee enclosing;
  private final Expr.Call call;
  private final Scope site;
  private final List<Pattern.Name> parameters = new ArrayList<>();
  private final List<Expr> functions = new ArrayList<>();
  private final List<Closure> definitions = new ArrayList<>();

  /** The other arguments. */
  final List<Expr> values = new ArrayList<>();

  /** {@code enclosing} is the copy that this is a recursive call of, if it is one. */
  FunctionArguments(
      Elaborator elaborator,
      Specializer generic,
      Scope.@Nullable Callee enclosing,
      Expr.Call call,
      Scope site) {
    this.elaborator = elaborator;
    this.generic = generic;
    this.enclosing = enclosing;
    this.call = call;
    this.site = site;
    List<Pattern> all = parametersOf(generic.source);
    List<Expr> arguments = call.arguments().parts();
    if (all.size() != arguments.size()) {
      throw Failure.error(
              call.span(),
              call.function().name()
                  + " takes "
                  + Limits.count(all.size(), "argument")
                  + ", but is given "
                  + arguments.size())
          .note(
              "It takes a "
                  + generic.written()
                  + ". A binder of several has brackets: (a, b). a * b.");
    }
    for (int i = 0; i < all.size(); i++) {
      if (isFunction(all.get(i))) {
        parameters.add((Pattern.Name) all.get(i));
        functions.add(arguments.get(i));
      } else {
        values.add(arguments.get(i));
      }
    }
  }

  static boolean areTakenBy(Expr.LetFunction source) {
    return parametersOf(source).stream().anyMatch(FunctionArguments::isFunction);
  }

  private static List<Pattern> parametersOf(Expr.LetFunction source) {
    return source.parameter() instanceof Pattern.Tuple tuple && tuple.type() == null
        ? tuple.elements()
        : List.of(source.parameter());
  }

  private static boolean isFunction(Pattern parameter) {
    return parameter instanceof Pattern.Name && parameter.type() instanceof TypeExpr.Arrow;
  }

  private static TypeExpr.Arrow arrowOf(Pattern parameter) {
    return (TypeExpr.Arrow) requireNonNull(parameter.type());
  }

  /** The definition without its function parameters. */
  private static Expr.LetFunction firstOrder(Expr.LetFunction source) {
    List<Pattern> rest =
        parametersOf(source).stream().filter(parameter -> !isFunction(parameter)).toList();
    Pattern pattern =
        rest.size() == 1 ? rest.get(0) : new Pattern.Tuple(rest, source.parameter().span());
    return new Expr.LetFunction(
        source.recursive(),
        source.bound(),
        source.name(),
        pattern,
        source.result(),
        source.body(),
        source.span());
  }

  /** The type of a definition's result, found with stand-ins for its functions. */
  static Type trial(Specializer generic, Scope withLengths) {
    Binders.refuseRepeats(generic.source.parameter());
    Elaborator trial = generic.elaborators.get();
    Scope scope = withLengths;
    List<String> names = new ArrayList<>();
    for (Pattern parameter : parametersOf(generic.source)) {
      if (isFunction(parameter)) {
        String name = ((Pattern.Name) parameter).name();
        TypeExpr.Arrow arrow = arrowOf(parameter);
        scope =
            scope.with(
                new Scope.Callee(
                    name,
                    Pattern.named("x"),
                    trial.sizes.typeOf(arrow.from(), scope),
                    trial.sizes.typeOf(arrow.to(), scope),
                    List.of(),
                    null));
        names.add(name);
      }
    }
    Expr.LetFunction source = firstOrder(generic.source);
    return trial
        .functions
        .copy(
            source,
            scope,
            source.name().text(),
            trial.sizes.typeOf(source.parameter(), scope),
            new Copy(generic, names, null, List.of()))
        .signature()
        .result();
  }

  /** The call, for the tuple of its other arguments. */
  Term apply(Term argument) {
    Expr.LetFunction source = firstOrder(generic.source);
    LengthParameters lengths = new LengthParameters(generic.lengths);
    lengths.match(source.parameter(), argument.type);
    List<Scope.Callee> passed = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      passed.add(passed(parameters.get(i), functions.get(i), lengths));
    }
    Scope scope = generic.scopeAt(lengths.sizes());
    Type wanted = generic.elaborators.get().sizes.typeOf(source.parameter(), scope);
    if (!wanted.equals(argument.type)) {
      throw Failure.error(
          call.span(),
          call.function().name()
              + " takes a "
              + TypeErrors.beside(wanted, argument.type)
              + " beside its functions, but is given a "
              + TypeErrors.beside(argument.type, wanted));
    }
    List<String> identities =
        IntStream.range(0, passed.size())
            .mapToObj(i -> identity(functions.get(i), passed.get(i)))
            .toList();
    int depth = 0;
    for (Scope.Callee outer = enclosing;
        outer != null;
        outer = requireNonNull(outer.copy()).outer()) {
      if (requireNonNull(outer.copy()).functions().equals(identities)
          && outer.argument().equals(wanted)) {
        return Calls.userFunction(outer, call.span()).call().apply(argument);
      }
      depth++;
    }
    if (depth >= MOST_NESTED) {
      throw Failure.error(call.span(), "this recursion makes ever new functions")
          .note(
              "Each function that is passed needs a copy of "
                  + source.name().text()
                  + ", and there would be no end of them. Pass the parameter on as it is.");
    }
    Scope.Callee copy = copy(source, scope, wanted, passed, identities);
    return Program.under(definitions, Calls.userFunction(copy, call.span()).call().apply(argument));
  }

  /** A top-level function or a primitive is the same wherever the body of a recursion names it. */
  private String identity(Expr function, Scope.Callee passed) {
    boolean isGlobal =
        enclosing != null
            && function instanceof Expr.Name name
            && site.functions().find(Names.unprimed(name.name())) == null;
    return isGlobal ? "top-level " + function.span().text() : passed.name();
  }

  private Scope.Callee copy(
      Expr.LetFunction source,
      Scope withLengths,
      Type argument,
      List<Scope.Callee> passed,
      List<String> identities) {
    Scope scope = withLengths;
    Set<Term.Var> captured = new LinkedHashSet<>();
    for (int i = 0; i < passed.size(); i++) {
      scope = scope.calling(parameters.get(i).name(), passed.get(i));
      captured.addAll(passed.get(i).captured());
    }
    if (enclosing != null) {
      // It may call the outer copy, whose result may not be known yet.
      scope =
          scope.calling(enclosing.name(), enclosing).inside(source.name(), enclosing.captured());
      captured.addAll(enclosing.captured());
    }
    String name = newName(source.name().text() + "_1");
    boolean isApart = generic.isTopLevel && enclosing == null;
    Set<String> taken = new HashSet<>(List.of(name));
    passed.forEach(function -> taken.add(function.name()));
    captured.forEach(variable -> taken.add(variable.name));
    Elaborator inside = isApart ? generic.elaborators.get().avoiding(taken) : elaborator;
    Functions.Defined copy =
        inside.functions.copy(
            source,
            scope,
            name,
            argument,
            new Copy(generic, identities, enclosing, List.copyOf(captured)));
    Term body = copy.body();
    if (body == null) {
      throw new Unresolved();
    }
    definitions.add(
        new Closure(
            Env.empty(),
            copy.signature(),
            isApart
                ? withItsOwnFunctions(
                    inside, copy.signature(), inside.withCopies(body, name), passed)
                : body));
    return copy.callee();
  }

  /**
   * A copy takes along the top-level functions that it calls, if any of their names means another
   * here.
   */
  private Term withItsOwnFunctions(
      Elaborator inside, Signature signature, Term body, List<Scope.Callee> passed) {
    Env<Closure> then = inside.definitions.functions();
    Env<Closure> withStandIns = then;
    for (Scope.Callee function : passed) {
      withStandIns =
          withStandIns.with(
              function.name(), new Closure(Env.empty(), signature, Term.Constant.UNIT));
    }
    List<Closure> used =
        Program.defining(new Closure(withStandIns, signature, body)).functionsUsed().stream()
            .filter(function -> function.signature != signature)
            .toList();
    boolean areCurrent =
        used.stream()
            .allMatch(
                function -> {
                  String name = function.signature.name();
                  return elaborator.definitions.functions().find(name) == function
                      && site.functions().find(name) == null
                      && site.unfinished().find(name) == null;
                });
    return areCurrent ? body : Program.under(used, body);
  }

  /** One that means nothing here, nor in the body that is copied. */
  private String newName(String stem) {
    String name = elaborator.newFunctionName(stem);
    return generic.elaborators.get().knows(name) ? newName(stem) : name;
  }

  /** Gives a function that is passed a name in the core, and learns lengths from its type. */
  private Scope.Callee passed(Pattern.Name parameter, Expr function, LengthParameters lengths) {
    TypeExpr.Arrow arrow = arrowOf(parameter);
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
                    && (enclosing != null || !generic.elaborators.get().knows(callee.name())));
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
    definitions.add(new Closure(Env.empty(), defined.signature(), body));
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
