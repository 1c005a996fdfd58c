package sdpl.language.typing;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Primitive;
import sdpl.language.primitive.PrimitiveTable;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Closure;
import sdpl.language.syntax.Lets;
import sdpl.language.syntax.Names;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Values;

/** Finds what the name in a call means: a user's function, a projection, or a primitive. */
final class Calls {
  /** What can be called, and is no operation. */
  static final List<String> SUGAR = List.of("fst", "snd", "len", "range", "matmul", "eye");

  /** The whole numbers of a {@code range}, and the terms that its ends must still evaluate. */
  record WholeRange(int first, int count, List<Term> effects) {}

  /**
   * Something that can be called.
   *
   * @param written its parameters, whose names a derivative of it borrows
   */
  record Target(Pattern written, @Nullable OpSymbol symbol, UnaryOperator<Term> call) {}

  private final Elaborator elaborator;

  Calls(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Term call(Expr.Call source, Scope scope) {
    Expr.Name name = source.function();
    List<Expr> written = source.arguments().parts();
    if (written.size() == 1
        && written.get(0) instanceof Expr.Loop loop
        && loop.state() == null
        && isBuiltIn(source, Composite.SUM.toString(), scope)) {
      return new Loops(elaborator, source.span()).loop(loop, true, scope);
    }
    if (isBuiltIn(source, "range", scope)) {
      return vectorOf(range(source, scope), source.span());
    }
    if (isBuiltIn(source, "eye", scope)) {
      return new MatrixSugar(elaborator, source.span()).eye(source.arguments(), scope);
    }
    Optional<FunctionArguments> passing =
        source.seed() == null ? functionArguments(source, scope) : Optional.empty();
    if (passing.isPresent()) {
      Term values =
          elaborator.arguments(new Expr.Tuple(passing.get().values, source.span()), scope);
      Target copy = new Target(Pattern.named("_"), null, passing.get()::apply);
      return elaborator.derivatives.primed(copy, primes(name), values, source.span(), scope);
    }
    Target target = target(name, source.span(), scope);
    Term argument = elaborator.arguments(source.arguments(), scope);
    if (target.symbol != null && target.symbol.reversals() == 0) {
      requireCount(target.symbol, source, argument.type);
      elaborator.traps.noteCall(target.symbol, source, argument);
    }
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
    try {
      return elaborator.derivatives.primed(target, primes(name), argument, source.span(), scope);
    } catch (Failure failure) {
      int wanted = target.written instanceof Pattern.Tuple tuple ? tuple.elements().size() : 1;
      boolean isMiscounted =
          target.symbol == null
              && failure.span() == source.span()
              && failure.message().contains(" takes a ")
              && wanted != written.size()
              && (wanted > 1
                  || target.written.names().stream().allMatch(only -> only.type() == null));
      throw isMiscounted
          ? failure.note(
              "It has "
                  + Limits.count(wanted, "parameter")
                  + ", and this call has "
                  + Limits.count(written.size(), "argument")
                  + ".")
          : failure;
    }
  }

  /** It is empty unless the call is of a function that takes functions. */
  private Optional<FunctionArguments> functionArguments(Expr.Call call, Scope scope) {
    String name = Names.unprimed(call.function().name());
    Scope.Callee local = scope.functions().find(name);
    FunctionArguments.Copy copy = local == null ? null : local.copy();
    if (copy != null) {
      return Optional.of(new FunctionArguments(elaborator, copy.of(), local, call, scope));
    }
    Specializer generic = local == null ? null : local.copies();
    if (local == null
        && elaborator.definitions.entries().find(name) instanceof Definitions.Generic global) {
      generic = elaborator.copiesOf(global);
    }
    return Optional.ofNullable(generic)
        .filter(each -> FunctionParameters.areTakenBy(each.source))
        .map(each -> new FunctionArguments(elaborator, each, null, call, scope));
  }

  /**
   * Arguments are one tuple, so with the wrong number a primitive would quietly do something else.
   */
  private static void requireCount(OpSymbol symbol, Expr.Call source, Type argument) {
    String name = source.function().name();
    int count = source.arguments().parts().size();
    Primitive primitive = symbol.primitive();
    if (!symbol.binary() && count != 1 && primitive != Composite.SUM) {
      String forABound =
          primitive == Composite.MAXIMUM || primitive == Composite.MINIMUM
              ? "For a bound on each element, write "
                  + (primitive == Composite.MAXIMUM ? Composite.MAX : Composite.MIN)
                  + "(v, 0). "
              : "";
      throw Failure.error(source.span(), name + " takes one argument, but is given " + count)
          .note(
              forABound
                  + "To apply it to a tuple, use two pairs of brackets: "
                  + name
                  + "((1, 2)).");
    }
    boolean isPlain =
        argument.equals(Type.power(Type.REAL, 2))
            || primitive == Scalar.MUL
            || primitive == Scalar.DIV
            || (primitive == Scalar.SUB
                && argument instanceof Type.Product pair
                && pair.left().equals(pair.right()));
    if (primitive.arity() != Primitive.Arity.IN_PAIRS || count == 2 || isPlain) {
      return;
    }
    Failure failure =
        Failure.error(source.span(), name + " takes two arguments, but is given " + count);
    if (primitive == Composite.MAX) {
      throw failure.note("For the greatest of several, write maximum((a, b, c)), or maximum(v).");
    }
    if (primitive == Composite.MIN) {
      throw failure.note("For the least of several, write minimum((a, b, c)), or minimum(v).");
    }
    throw failure;
  }

  /** Whether a call is of this built-in, which no definition hides. */
  boolean isBuiltIn(Expr.Call call, String builtIn, Scope scope) {
    String name = call.function().name();
    return call.seed() == null
        && name.startsWith(builtIn)
        && name.chars().skip(builtIn.length()).allMatch(c -> c == '_')
        && scope.functions().find(name) == null
        && elaborator.definitions.entries().find(name) == null;
  }

  WholeRange range(Expr.Call call, Scope scope) {
    List<Expr> ends = call.arguments().parts();
    if (ends.isEmpty() || ends.size() > 2) {
      throw Failure.error(
              call.span(), "range takes one argument or two, but is given " + ends.size())
          .note("For other steps, scale it: range(11) / 10.");
    }
    List<Term> terms = ends.stream().map(end -> elaborator.term(end, scope)).toList();
    int first = ends.size() == 1 ? 0 : elaborator.sizes.whole(terms.get(0), ends.get(0));
    int end = elaborator.sizes.whole(terms.get(ends.size() - 1), ends.get(ends.size() - 1));
    return new WholeRange(
        first,
        Math.max(0, end - first),
        terms.stream().filter(term -> Terms.any(term, Term.Let.class::isInstance)).toList());
  }

  private Term vectorOf(WholeRange range, Span call) {
    Type type = Type.power(Type.REAL, range.count).checked(call);
    return after(
        range.effects,
        new Term.Constant(
            Values.of(
                type,
                IntStream.range(range.first, range.first + range.count).asDoubleStream().toArray()),
            type,
            null));
  }

  /** Evaluation is strict, so a term is evaluated even where only its length is used. */
  Term after(List<Term> effects, Term result) {
    Lets lets = new Lets();
    effects.stream()
        .filter(term -> !term.isValue())
        .forEach(term -> lets.add(elaborator.names.fresh("u", term.type), term));
    return lets.around(result);
  }

  static int primes(Expr.Name name) {
    return name.name().length() - Names.unprimed(name.name()).length();
  }

  Target target(Expr.Name use, Span call, Scope scope) {
    String name = Names.unprimed(use.name());
    if (use.exponent().isEmpty()) {
      Scope.Callee local = scope.functions().find(name);
      if (local != null && local.copy() != null) {
        throw takesFunctions(name, call);
      }
      if (local != null) {
        return local.copies() == null ? userFunction(local, call) : anyLength(local.copies(), call);
      }
      if (elaborator.definitions.entries().find(name) instanceof Definitions.Generic generic) {
        return anyLength(elaborator.copiesOf(generic), call);
      }
      Closure global = elaborator.definitions.function(name);
      if (global != null) {
        return userFunction(Scope.Callee.of(global.signature), call);
      }
    }
    // sin_ is the primitive, whatever the user has defined sin to be.
    String builtIn = name.endsWith("_") ? name.replaceFirst("_+$", "") : name;
    Pattern x = new Pattern.Name("x", null, call);
    if (builtIn.equals("fst") || builtIn.equals("snd")) {
      return new Target(x, null, pair -> project(builtIn, pair, call));
    }
    boolean hidden = use.exponent().isEmpty() && elaborator.definitions.value(name) != null;
    if (builtIn.equals("len") && !hidden) {
      return new Target(
          x,
          null,
          vector -> after(List.of(vector), Term.Constant.of(TypeErrors.length(vector.type, call))));
    }
    if (builtIn.equals("matmul") && !hidden) {
      return new Target(
          Pattern.named("_"), null, both -> new MatrixSugar(elaborator, call).product(both));
    }
    OpSymbol symbol = hidden ? null : primitive(builtIn, use);
    if (symbol == null) {
      throw TypeErrors.unknownFunction(use, scope, elaborator.definitions);
    }

    Pattern written =
        symbol.binary()
            ? new Pattern.Tuple(List.of(x, new Pattern.Name("y", null, call)), call)
            : x;
    return new Target(written, symbol, argument -> Operators.apply(symbol, argument, call));
  }

  private static Failure takesFunctions(String name, Span use) {
    return Failure.error(use, name + " takes a function, so it can only be called")
        .note("Give it its function in a binder, as in x. " + name + "(sin, x).");
  }

  private static Target anyLength(Specializer copies, Span call) {
    if (FunctionParameters.areTakenBy(copies.source)) {
      throw takesFunctions(copies.source.name().text(), call);
    }
    return new Target(
        copies.parameters(),
        null,
        argument ->
            userFunction(copies.calledWith(argument.type, call), call).call.apply(argument));
  }

  /** T-App. The captured variables follow the arguments. */
  static Target userFunction(Scope.Callee callee, Span call) {
    return new Target(
        callee.written(),
        null,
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
    return new Term.Projection(name.equals("fst"), pair, call);
  }

  private static @Nullable OpSymbol primitive(String name, Expr.Name use) {
    int reversals = 0;
    while (name.startsWith("_r", name.length() - 2 * reversals - 2)) {
      reversals++;
    }
    String base = name.substring(0, name.length() - 2 * reversals);
    if (use.exponent().isPresent() && base.equals(Scalar.POW.toString())) {
      if (use.exponent().getAsDouble() % 1 != 0) {
        throw Failure.error(use.span(), "the n of pow[n] must be whole")
            .note("Write x^y for any other power.");
      }
      return new OpSymbol(Scalar.WHOLE_POWER, use.exponent().getAsDouble() + 0.0, reversals);
    }
    Primitive primitive = PrimitiveTable.named(base).orElse(null);
    return primitive == null || use.exponent().isPresent()
        ? null
        : new OpSymbol(primitive, 0, reversals);
  }
}
