package sdpl.language.typing;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.parse.Expr;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;

/** Function definitions: lambda lifting, which closes them, and the inference of result types. */
final class Functions {
  /** A definition. Its body is null only while the type of an enclosing function is inferred. */
  record Defined(Scope.Callee callee, Signature signature, @Nullable Term body) {}

  private final Elaborator elaborator;

  /** Remembered, because inferring again would double the work at each level of nesting. */
  private IdentityHashMap<Expr.LetFunction, Type> inferred = new IdentityHashMap<>();

  Functions(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  /** A local function of any length, as its callers see it. */
  Scope.Callee generic(Expr.LetFunction source, List<String> lengths, Scope scope) {
    FreeNames free = FreeNames.of(source.parameter(), source.body());
    if (source.recursive()) {
      free.functions.remove(source.name().text());
      free.passed.remove(source.name().text());
    }
    return new Scope.Callee(
        source.name().text(),
        source.parameter(),
        Type.UNIT,
        Type.UNIT,
        captured(free, scope),
        new Specializer(
            source,
            lengths,
            scope,
            false,
            () -> elaborator,
            elaborator::newFunctionName,
            new LatestCopy()));
  }

  /** One copy of such a function. What was inferred for another length does not hold in it. */
  Defined copy(Expr.LetFunction source, Scope scope, String coreName) {
    return copy(source, scope, coreName, elaborator.sizes.typeOf(source.parameter(), scope), null);
  }

  /**
   * The same with the type of its argument given, and for a function that takes functions, with
   * those.
   */
  Defined copy(
      Expr.LetFunction source,
      Scope scope,
      String coreName,
      Type argument,
      FunctionArguments.@Nullable Copy copy) {
    IdentityHashMap<Expr.LetFunction, Type> before = inferred;
    inferred = new IdentityHashMap<>();
    try {
      return define(source, scope, coreName, argument, copy);
    } finally {
      inferred = before;
    }
  }

  Defined define(Expr.LetFunction source, Scope scope, String coreName) {
    return define(
        source, scope, coreName, elaborator.sizes.typeOf(source.parameter(), scope), null);
  }

  private Defined define(
      Expr.LetFunction source,
      Scope scope,
      String coreName,
      Type argument,
      FunctionArguments.@Nullable Copy copy) {
    String name = source.name().text();
    if (name.endsWith("'")) {
      throw Failure.error(source.name().span(), "a function's name cannot end in a prime")
          .note(name + " always means a derivative of " + Names.unprimed(name) + ".");
    }
    FreeNames free = FreeNames.of(source.parameter(), source.body());
    boolean mentionsItself =
        free.functions.contains(name)
            || (free.passed.contains(name)
                && source.parameter().names().stream().noneMatch(each -> each.name().equals(name))
                && scope.variables().find(name) == null);
    boolean recursive = source.recursive() && mentionsItself;
    if (recursive) {
      free.functions.remove(name);
      free.passed.remove(name);
    }
    List<Term.Var> captured =
        Stream.concat(
                captured(free, scope).stream(),
                copy == null ? Stream.empty() : copy.captured().stream())
            .distinct()
            .toList();
    Scope.Callee callee =
        new Scope.Callee(
            coreName,
            source.parameter(),
            argument,
            source.result() == null ? null : elaborator.sizes.typeOf(source.result(), scope),
            captured,
            null,
            copy);
    Scope inside = scope.inside(source.name(), captured);
    if (recursive && callee.result() == null) {
      callee = infer(source, callee, inside);
    }

    Binders binders = new Binders(elaborator, recursive ? inside.calling(name, callee) : inside);
    Term.Var parameter = binders.parameter(source.parameter(), callee.argument(), captured);
    Term body = elaborator.unlessUnresolved(source.body(), binders.scope());
    if (body == null && scope.unfinished().length() == 0) {
      throw cannotInfer(source);
    }
    if (body != null) {
      TypeErrors.require(
          body,
          callee.result() == null ? body.type : callee.result(),
          source.body(),
          "the result of " + name);
      callee = callee.returning(body.type);
    }
    Signature signature =
        new Signature(
            coreName,
            parameter,
            body == null ? Type.UNIT : body.type,
            source.bound(),
            recursive || !mentionsItself || !coreName.equals(name),
            source.parameter(),
            captured.size(),
            false);
    return new Defined(callee, signature, body == null ? null : binders.around(body));
  }

  /** The local variables that the body uses, itself or through the functions that it calls. */
  private static List<Term.Var> captured(FreeNames free, Scope scope) {
    Set<Term.Var> captured = new LinkedHashSet<>();
    for (String name : free.variables) {
      Optional<Term> meaning = scope.variables().find(name);
      if (meaning != null && meaning.orElse(null) instanceof Term.Var variable) {
        captured.add(variable);
      }
    }
    for (String name : Stream.concat(free.functions.stream(), free.passed.stream()).toList()) {
      Scope.Callee callee = scope.functions().find(name);
      if (callee != null) {
        captured.addAll(callee.captured());
      }
    }
    return List.copyOf(captured);
  }

  /** Types the body with the recursive calls left out, so that a branch without one decides. */
  private Scope.Callee infer(Expr.LetFunction source, Scope.Callee callee, Scope inside) {
    Type result = inferred.get(source);
    if (result == null) {
      Elaborator dryRun = elaborator.trial();
      dryRun.functions.inferred = inferred;
      Binders binders = new Binders(dryRun, inside.calling(source.name().text(), callee));
      binders.parameter(source.parameter(), callee.argument(), callee.captured());
      Term body = dryRun.unlessUnresolved(source.body(), binders.scope());
      if (body == null) {
        if (waitsForAnother(inside)) {
          return callee;
        }
      }
      // Where every branch recurses, nothing says what the result is, so it is a real, like a
      // parameter.
      result = body == null ? Type.REAL : body.type;
      inferred.put(source, result);
    }
    return callee.returning(result);
  }

  private static boolean waitsForAnother(Scope scope) {
    return scope.functions().bindings().stream()
        .anyMatch(binding -> binding.meaning().result() == null);
  }

  private static Failure cannotInfer(Expr.LetFunction source) {
    String name = source.name().text();
    return Failure.error(
            source.name().span(),
            "every branch of " + name + " recurses, so its result type cannot be inferred")
        .note("Add a base case, or state the type: letrec " + name + "(…): real = ….");
  }
}
