package sdpl.language.typing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Composite;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Pattern;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Packed;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** T-Rd, and the sugar for it: {@code grad}, {@code fd}, primes and the matrices. */
final class Derivatives {
  private static final int TALL = 300;

  /** A matrix with so few rows, of so short a function, is written out row by row. */
  private static final int FEW = 4;

  private static final int SHORT = 200;
  private static final Term ONE = Term.Constant.of(1);

  /** x: T. N. */
  private record Lambda(Term.Var variable, Term body, Pattern written) {
    Term.Rd rd(Term point, Term seed, Span span) {
      return new Term.Rd(Term.Rd.Kind.REVERSE, point, seed, variable, body, written, span);
    }

    /** grad_L(x: T. N) = 1.rd_L(x: T. N). */
    Term.Rd gradient(Term point, Span span) {
      if (body.type != Type.REAL) {
        throw TypeErrors.gradientOfTuple(span, body.type);
      }
      return rd(point, ONE, span);
    }
  }

  private final Elaborator elaborator;

  Derivatives(Elaborator elaborator) {
    this.elaborator = elaborator;
  }

  Term derivative(Expr.Derivative source, Scope scope) {
    Term point = elaborator.term(source.point(), scope);
    Lambda function = lambda(source, point.type, scope);
    Span span = source.span();
    return switch (source.mode()) {
      case GRAD -> function.gradient(point, span);
      case RD ->
          function.rd(
              point, seed(source, function.body.type, "the seed, like the result,", scope), span);
      case R -> {
        if (!elaborator.readsFoldedR
            || Terms.any(function.body, part -> !Terms.canBeInATrace(part))) {
          throw Failure.error(
                  span,
                  elaborator.readsFoldedR
                      ? "R applies only to a trace, which has no if, no call and no rd"
                      : "R is not a part of the language")
              .note(
                  elaborator.readsFoldedR
                      ? "Trace the body first."
                      : "Write rd for the same value.");
        }
        yield Term.Rd.folded(
            point,
            seed(source, function.body.type, "the seed, like the result,", scope),
            function.variable,
            function.body);
      }
      case FD ->
          forward(
              function,
              point,
              seed(source, point.type, "the direction, like the point,", scope),
              span);
      case JACOBIAN, HESSIAN -> matrix(source, function, point).term();
    };
  }

  Elaborator.Matrix matrix(Expr.Derivative source, Scope scope) {
    Term point = elaborator.term(source.point(), scope);
    return matrix(source, lambda(source, point.type, scope), point);
  }

  /** A Hessian is the Jacobian of the Jacobian, so those of several outputs are stacked. */
  private Elaborator.Matrix matrix(Expr.Derivative source, Lambda function, Term point) {
    Term.Var x = elaborator.names.fresh("p", point.type);
    Lambda of =
        source.mode() == Expr.Mode.JACOBIAN
            ? function
            : new Lambda(x, jacobian(function, x, source.span()), function.written);
    return new Elaborator.Matrix(
        jacobian(of, point, source.span()),
        function.rd(point, Abbreviations.zero(function.body.type), source.span()));
  }

  /**
   * Its rows are the reverse derivatives with each unit seed in turn. A tall one is quicker to get
   * by its columns.
   */
  private Term jacobian(Lambda function, Term at, Span span) {
    int rows = (int) function.body.type.reals();
    int columns = (int) at.type.reals();
    if ((double) rows * columns > Limits.TYPE_SIZE || (columns == 0 && rows > TALL)) {
      throw Failure.limit(
              "a matrix may have at most " + Limits.count(Limits.TYPE_SIZE) + " entries")
          .at(span)
          .note("Take one row with rd, or one column with fd.");
    }
    if (rows == 0) {
      return new Term.Let(
          elaborator.names.fresh("u", at.type),
          function.rd(at, Abbreviations.zero(function.body.type), span),
          Term.Constant.UNIT);
    }
    Loops loops = new Loops(elaborator, span);
    Term point = at.isValue() && at.size <= SHORT ? at : loops.named(at);
    boolean byColumns = rows > TALL && rows > columns;
    int count = byColumns ? columns : rows;
    Type type = byColumns ? at.type : function.body.type;
    UnaryOperator<Term> line =
        seed ->
            flat(byColumns ? forward(function, point, seed, span) : function.rd(point, seed, span));
    double[] units = new double[count * count];
    IntStream.range(0, count).forEach(i -> units[i * count + i] = 1);
    Term.Var seed = elaborator.names.fresh("e", type);
    Term lines =
        count == 1 || (count <= FEW && function.body.size <= SHORT)
            ? Terms.tuple(
                IntStream.range(0, count)
                    .mapToObj(
                        i ->
                            line.apply(
                                Term.Constant.of(
                                    Packed.of(type, units, i * count, Value.Real.UNTRACKED))))
                    .toList())
            : loops.tuple(
                loops.elementsOf(Term.Constant.of(Values.of(Type.power(type, count), units))),
                null,
                new Loops.Body(List.of(seed), line.apply(seed)));
    return loops.around(
        byColumns && count > 1
            ? Operators.apply(Composite.TRANSPOSE.symbol(), lines, span)
            : lines);
  }

  /** The reals of a value, as one vector. */
  private Term flat(Term term) {
    if (term.type.equals(Type.power(Type.REAL, (int) term.type.reals()))) {
      return term;
    }
    Term.Var whole = elaborator.names.fresh("u", term.type);
    return new Term.Let(whole, term, Terms.tuple(Coordinates.of(whole)));
  }

  /** M.fd_L(x: T. N) = M.rd_0(y: U. y.rd_L(x: T. N)). */
  private Term forward(Lambda function, Term point, Term direction, Span span) {
    Term.Var y = elaborator.names.fresh("w", function.body.type);
    return new Term.Rd(
        Term.Rd.Kind.FORWARD,
        Abbreviations.zero(y.type),
        direction,
        y,
        function.rd(point, y, span),
        Pattern.named(y.name),
        span);
  }

  /** f(L), f′(L) = grad_L(x. f(x)), and so on. */
  Term primed(Calls.Target target, int primes, Term argument, Span span, Scope scope) {
    return primes == 0
        ? target.call().apply(argument)
        : etaExpanded(target, primes - 1, argument.type, span, scope).gradient(argument, span);
  }

  private Term seed(Expr.Derivative source, Type expected, String role, Scope scope) {
    Expr written = requireNonNull(source.seed());
    Term seed = elaborator.term(written, scope);
    TypeErrors.require(seed, expected, written, role);
    return seed;
  }

  private Lambda lambda(Expr.Derivative source, Type type, Scope scope) {
    Pattern pattern = source.pattern();
    if (pattern == null) {
      Expr.Name name = (Expr.Name) source.body();
      return etaExpanded(
          elaborator.calls.target(name, source.span(), scope),
          Calls.primes(name),
          type,
          source.span(),
          scope);
    }
    Binders binders = new Binders(elaborator, scope);
    Term.Var variable = binders.parameter(pattern, type, List.of());
    return new Lambda(
        variable, binders.around(elaborator.term(source.body(), binders.scope())), pattern);
  }

  /** x. f′(x), with the given number of primes, and with x named after f's own parameter. */
  private Lambda etaExpanded(Calls.Target target, int primes, Type type, Span span, Scope scope) {
    Term.Var x =
        target.written() instanceof Pattern.Name name
                && !name.isWildcard()
                && scope.pinned().find(name.name()) == null
            ? new Term.Var(name.name(), type, false)
            : elaborator.names.fresh("p", type);
    Lambda function = new Lambda(x, target.call().apply(x), target.written());
    for (int i = 0; i < primes; i++) {
      function = new Lambda(x, function.gradient(x, span), target.written());
    }
    return function;
  }
}
