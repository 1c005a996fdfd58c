package sdpl.typing;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.parse.Expr;
import sdpl.primitive.Primitive;
import sdpl.primitive.Primitives;
import sdpl.syntax.Closure;
import sdpl.syntax.Names;
import sdpl.syntax.OpSymbol;
import sdpl.syntax.Pattern;
import sdpl.syntax.Term;
import sdpl.value.Type;

/** Finds what the name in a call means: a user's function, a projection, or a primitive. */
final class Calls {
  /**
   * Something that can be called.
   *
   * @param written its parameters, whose names a derivative of it borrows
   */
  record Target(
      Pattern written, List<Term.Var> captured, boolean takesOne, UnaryOperator<Term> call) {}

  private final Elaborator elaborator;

  Calls(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Term call(Expr.Call source, Scope scope) {
    Expr.Name name = source.function();
    Target target = target(name, source.span(), scope);
    if (target.takesOne && source.arguments().parts().size() != 1) {
      throw Failure.error(
              source.span(),
              name.name()
                  + " takes one argument, but is given "
                  + source.arguments().parts().size())
          .note(
              "To apply it to each element of a tuple, use two pairs of brackets: "
                  + name.name()
                  + "((1, 2)).");
    }
    Term argument = elaborator.arguments(source.arguments(), scope);
    if (source.seed() != null) {
      if (!name.name().matches(".*_r_*")) {
        throw Failure.error(
                name.span(), "only rd, fd or the reverse of a primitive can follow a dot")
            .note(
                "Write "
                    + name.name()
                    + "(M) for a call, or W.rd[L]("
                    + name.name()
                    + ") for its reverse.");
      }
      argument = new Term.Pair(argument, elaborator.term(source.seed(), scope));
    }
    return elaborator.derivatives.primed(target, primes(name), argument, source.span(), scope);
  }

  static int primes(Expr.Name name) {
    return name.name().length() - Names.unprimed(name.name()).length();
  }

  Target target(Expr.Name use, Span call, Scope scope) {
    String name = Names.unprimed(use.name());
    if (use.exponent().isEmpty()) {
      Scope.Callee local = scope.functions().find(name);
      if (local != null) {
        return userFunction(local, call);
      }
      Closure global = elaborator.definitions.function(name);
      if (global != null) {
        return userFunction(Scope.Callee.of(global.signature), call);
      }
    }
    // sin_ is the primitive, whatever the user has defined sin to be.
    String builtIn = name.replaceFirst("_+$", "");
    Pattern x = new Pattern.Name("x", null, call);
    if (builtIn.equals("fst") || builtIn.equals("snd")) {
      return new Target(x, List.of(), false, pair -> project(builtIn, pair, call));
    }
    boolean hidden = use.exponent().isEmpty() && elaborator.definitions.value(name) != null;
    OpSymbol symbol = hidden ? null : primitive(builtIn, use);
    if (symbol == null) {
      throw TypeErrors.unknownFunction(use, scope, elaborator.definitions);
    }
    boolean takesOne = !symbol.binary() && symbol.reversals() == 0 && !symbol.name().equals("sum");
    Pattern written =
        symbol.binary()
            ? new Pattern.Tuple(List.of(x, new Pattern.Name("y", null, call)), call)
            : x;
    return new Target(
        written, List.of(), takesOne, argument -> Operators.apply(symbol, argument, call));
  }

  /** T-App. The captured variables follow the arguments. */
  private static Target userFunction(Scope.Callee callee, Span call) {
    return new Target(
        callee.written(),
        callee.captured(),
        false,
        argument -> {
          if (!argument.type.equals(callee.argument())) {
            Failure failure =
                Failure.error(
                    call,
                    callee.name()
                        + " takes a "
                        + TypeErrors.beside(callee.argument(), argument.type)
                        + ", but is given a "
                        + TypeErrors.beside(argument.type, callee.argument()));
            boolean untyped =
                callee.written().names().stream().anyMatch(parameter -> parameter.type() == null);
            throw untyped && argument.type.size() > callee.argument().size()
                ? failure.note("A parameter without a type is real. Give it one, as in v: real^2.")
                : failure;
          }
          if (callee.result() == null) {
            throw new Unresolved();
          }
          Term all = argument;
          for (Term.Var variable : callee.captured()) {
            all = new Term.Pair(all, variable);
          }
          return new Term.App(callee.name(), all, callee.result(), call);
        });
  }

  /** T-Fst and T-Snd. */
  private static Term project(String name, Term pair, Span call) {
    if (!(pair.type instanceof Type.Product)) {
      throw Failure.error(
          call, name + " needs a pair, but is given a " + TypeErrors.brief(pair.type));
    }
    return new Term.Projection(name.equals("fst"), pair);
  }

  private static @Nullable OpSymbol primitive(String name, Expr.Name use) {
    int reversals = 0;
    while (name.startsWith("_r", name.length() - 2 * reversals - 2)) {
      reversals++;
    }
    String base = name.substring(0, name.length() - 2 * reversals);
    if (use.exponent().isPresent() && base.equals("pow")) {
      if (use.exponent().getAsDouble() % 1 != 0) {
        throw Failure.error(use.span(), "the n of pow[n] must be whole")
            .note("Write x^y for any other power.");
      }
      return new OpSymbol(
          OpSymbol.WHOLE_POWER, false, use.exponent().getAsDouble() + 0.0, reversals);
    }
    Primitive primitive = Primitives.named(base.equals("ln") ? "log" : base).orElse(null);
    return primitive == null || use.exponent().isPresent()
        ? null
        : new OpSymbol(primitive.name(), primitive.binary(), 0, reversals);
  }
}
