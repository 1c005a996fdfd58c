package sdpl.typing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.parse.Expr;
import sdpl.syntax.Abbreviations;
import sdpl.syntax.Pattern;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.value.Type;

/** T-Rd, and the sugar for it: {@code grad}, {@code fd} and primes. */
final class Derivatives {
  private static final Term ONE = Term.Constant.of(1);

  /** x: T. N. */
  private record Lambda(Term.Var variable, Term body, Pattern written) {
    Term.Rd rd(Term point, Term seed, Span span) {
      return new Term.Rd(point, seed, variable, body, written, span);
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
      case FD -> {
        // M.fd_L(x: T. N) = M.rd_0(y: U. y.rd_L(x: T. N))
        Term direction = seed(source, point.type, "the direction, like the point,", scope);
        Term.Var y = elaborator.names.fresh("w", function.body.type);
        yield new Term.Rd(
            Abbreviations.zero(y.type), direction, y, function.rd(point, y, span), null, span);
      }
      // The rows of a matrix are this term with each seed in turn.
      case JACOBIAN -> function.rd(point, Abbreviations.zero(function.body.type), span);
      case HESSIAN -> {
        Term.Var x = elaborator.names.fresh("p", point.type);
        Term inner = function.rd(x, Abbreviations.zero(function.body.type), span);
        yield new Term.Rd(point, Abbreviations.zero(point.type), x, inner, function.written, span);
      }
    };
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
    Binders binders = new Binders(elaborator.names, scope);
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
