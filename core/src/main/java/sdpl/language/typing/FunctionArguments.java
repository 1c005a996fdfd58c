package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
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
  private final PassedFunctions naming;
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
    this.naming =
        new PassedFunctions(elaborator, generic, enclosing != null, site, definitions::add);
    List<Pattern> all = FunctionParameters.all(generic.source);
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
      if (FunctionParameters.isFunction(all.get(i))) {
        parameters.add((Pattern.Name) all.get(i));
        functions.add(arguments.get(i));
      } else {
        values.add(arguments.get(i));
      }
    }
  }

  /** The type of a definition's result, found with stand-ins for its functions. */
  static Type trial(Specializer generic, Scope withLengths) {
    Binders.refuseRepeats(generic.source.parameter());
    Elaborator trial = generic.elaborators.get();
    Scope scope = withLengths;
    List<String> names = new ArrayList<>();
    for (Pattern parameter : FunctionParameters.all(generic.source)) {
      if (FunctionParameters.isFunction(parameter)) {
        String name = ((Pattern.Name) parameter).name();
        TypeExpr.Arrow arrow = FunctionParameters.arrowOf(parameter);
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
    Expr.LetFunction source = FunctionParameters.firstOrder(generic.source);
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
    Expr.LetFunction source = FunctionParameters.firstOrder(generic.source);
    LengthParameters lengths = new LengthParameters(generic.lengths);
    lengths.match(source.parameter(), argument.type);
    List<Scope.Callee> passed = new ArrayList<>();
    for (int i = 0; i < functions.size(); i++) {
      passed.add(naming.passed(parameters.get(i), functions.get(i), lengths));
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
    String name = naming.newName(source.name().text() + "_1");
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
}
