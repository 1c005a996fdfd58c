package sdpl.typing;

import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.parse.Expr;
import sdpl.syntax.Names;
import sdpl.syntax.Signature;
import sdpl.syntax.Term;
import sdpl.value.Type;

/** Function definitions: lambda lifting, which closes them, and the inference of result types. */
final class Functions {
  /** A definition. Its body is null only while the type of an enclosing function is inferred. */
  record Defined(Scope.Callee callee, Signature signature, @Nullable Term body) {}

  private final Elaborator elaborator;

  /** Remembered, because inferring again would double the work at each level of nesting. */
  private final IdentityHashMap<Expr.LetFunction, Type> inferred;

  private final Supplier<Elaborator> trial;

  Functions(
      Elaborator elaborator,
      IdentityHashMap<Expr.LetFunction, Type> inferred,
      Supplier<Elaborator> trial) {
    this.elaborator = elaborator;
    this.inferred = inferred;
    this.trial = trial;
  }

  Defined define(Expr.LetFunction source, Scope scope) {
    String name = source.name().text();
    if (name.endsWith("'")) {
      throw Failure.error(source.name().span(), "a function's name cannot end in a prime")
          .note(name + " always means a derivative of " + Names.unprimed(name) + ".");
    }
    FreeNames free = FreeNames.of(source.parameter(), source.body());
    boolean mentionsItself = free.functions.contains(name);
    boolean recursive = source.recursive() && mentionsItself;
    if (recursive) {
      free.functions.remove(name);
    }
    List<Term.Var> captured = captured(free, scope);
    Scope.Callee callee =
        new Scope.Callee(
            name,
            source.parameter(),
            Binders.typeOf(source.parameter()),
            source.result(),
            captured);
    Scope inside = scope.inside(source.name(), captured);
    if (recursive && callee.result() == null) {
      callee = infer(source, callee, inside);
    }

    Binders binders = new Binders(elaborator.names, recursive ? inside.with(callee) : inside);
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
            name,
            parameter,
            body == null ? Type.UNIT : body.type,
            source.bound(),
            recursive || !mentionsItself,
            source.parameter(),
            captured.size());
    return new Defined(callee, signature, body == null ? null : binders.around(body));
  }

  /** The local variables that the body uses, itself or through the functions that it calls. */
  private static List<Term.Var> captured(FreeNames free, Scope scope) {
    Set<Term.Var> captured = new LinkedHashSet<>();
    for (String name : free.variables) {
      Optional<Term.Var> variable = scope.variables().find(name);
      if (variable != null) {
        variable.ifPresent(captured::add);
      }
    }
    for (String name : free.functions) {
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
      Elaborator dryRun = trial.get();
      Binders binders = new Binders(dryRun.names, inside.with(callee));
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
