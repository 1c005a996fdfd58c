package sdpl.language.typing;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.parse.Lexeme;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Signature;
import sdpl.language.syntax.Term;
import sdpl.language.value.Env;
import sdpl.language.value.Type;

/**
 * What the local names mean at one place in a surface term.
 *
 * @param variables the core variable for each name, or the number for a length; none while its type
 *     waits for a function's
 * @param pinned the variables that a function in scope has captured. Each call passes them, so no
 *     later binder may take their names.
 * @param unfinished the functions whose {@code let} we are inside, and which cannot be called yet
 */
public record Scope(
    Env<Optional<Term>> variables,
    Env<Callee> functions,
    Env<Term.Var> pinned,
    Env<Span> unfinished) {
  public static final Scope EMPTY = new Scope(Env.empty(), Env.empty(), Env.empty(), Env.empty());

  /**
   * A function, as its callers see it.
   *
   * @param result null while it is being inferred
   * @param copies for a function of any length, what makes its copies; its two types then mean
   *     nothing
   * @param copy inside a copy of a function that takes functions, what that copy was made for
   */
  public record Callee(
      String name,
      Pattern written,
      Type argument,
      @Nullable Type result,
      List<Term.Var> captured,
      @Nullable Specializer copies,
      FunctionArguments.@Nullable Copy copy) {
    Callee(
        String name,
        Pattern written,
        Type argument,
        @Nullable Type result,
        List<Term.Var> captured,
        @Nullable Specializer copies) {
      this(name, written, argument, result, captured, copies, null);
    }

    boolean takesFunctions() {
      return copy != null || (copies != null && FunctionParameters.areTakenBy(copies.source));
    }

    public static Callee of(Signature closed) {
      return new Callee(
          closed.name(),
          closed.written(),
          closed.parameter().type,
          closed.result(),
          List.of(),
          null);
    }

    Callee returning(Type type) {
      return new Callee(name, written, argument, type, captured, copies, copy);
    }
  }

  public Scope with(String name, @Nullable Term variable) {
    return new Scope(
        variables.with(name, Optional.ofNullable(variable)), functions, pinned, unfinished);
  }

  public Scope with(Callee callee) {
    return calling(callee.name(), callee);
  }

  Scope calling(String name, Callee callee) {
    return new Scope(
        variables, functions.with(name, callee), pin(pinned, callee.captured()), unfinished);
  }

  /** The scope of a function's body, where only its own captured variables are pinned. */
  Scope inside(Lexeme function, List<Term.Var> captured) {
    return new Scope(
        variables,
        functions,
        pin(Env.empty(), captured),
        unfinished.with(function.text(), function.span()));
  }

  private static Env<Term.Var> pin(Env<Term.Var> pinned, List<Term.Var> captured) {
    Env<Term.Var> all = pinned;
    for (Term.Var variable : captured) {
      all = all.with(variable.name, variable);
    }
    return all;
  }
}
