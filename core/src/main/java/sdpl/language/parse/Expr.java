package sdpl.language.parse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Span;
import sdpl.language.syntax.Pattern;

/** A surface term: what the user wrote, sugar and all. Chains are lists, so only brackets nest. */
public sealed interface Expr {
  Span span();

  /** The subterms that stand outside every binder of this form. */
  default List<Expr> parts() {
    return List.of();
  }

  /** A number, with its minus sign if it has one. */
  record Literal(double number, Span span) implements Expr {}

  /** {@code true} or {@code false}. */
  record Truth(boolean holds, Span span) implements Expr {}

  /** A variable; or a function, with its primes. Only {@code pow[n]} has an exponent. */
  record Name(String name, OptionalDouble exponent, Span span) implements Expr {}

  /** {@code ()}, {@code (M)} or {@code (M, N, …)}. */
  record Tuple(List<Expr> parts, Span span) implements Expr {}

  /** {@code f(M, …)}, or {@code W.op_r(M, …)} with W as its seed. */
  record Call(@Nullable Expr seed, Name function, Tuple arguments, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return seed == null ? List.of(arguments) : List.of(seed, arguments);
    }
  }

  /** {@code v[i]}. */
  record Index(Expr tuple, Expr index, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(tuple, index);
    }
  }

  /** {@code v[a:b]}, where either end can be left out. */
  record Slice(Expr tuple, Optional<Expr> from, Optional<Expr> to, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return Stream.of(Optional.of(tuple), from, to).flatMap(Optional::stream).toList();
    }
  }

  /** {@code P. N}: a function with no name, as an argument. */
  record Binder(Pattern pattern, Expr body, Span span) implements Expr {}

  /** {@code -M} or {@code not B}. */
  record Prefix(Lexeme operator, Expr operand, Span span) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of(operand);
    }
  }

  /** Operands with an operator between each two, all of one precedence, taken from the left. */
  record Infix(List<Expr> parts, List<Lexeme> operators, Span span) implements Expr {}

  /** A run of {@code let … in} and {@code if … then … else}, and the term that ends it. */
  record Chain(List<Head> heads, Expr last, Span span) implements Expr {}

  /**
   * {@code M.rd[L](P. N)}, {@code M.fd[L](P. N)} or {@code grad[L](P. N)}. Without a pattern, the
   * body is the name of a function.
   */
  record Derivative(
      Mode mode, @Nullable Expr seed, Expr point, @Nullable Pattern pattern, Expr body, Span span)
      implements Expr {
    @Override
    public List<Expr> parts() {
      return seed == null ? List.of(point) : List.of(seed, point);
    }
  }

  /**
   * {@code (M for P in V)}; or with a state, {@code fold[S, V](s, P. M)} or {@code scan[S, V](s, P.
   * M)}.
   */
  record Loop(@Nullable State state, Pattern element, Expr source, Expr body, Span span)
      implements Expr {
    @Override
    public List<Expr> parts() {
      return state == null ? List.of(source) : List.of(state.start, source);
    }
  }

  /** What a {@code fold} hands on. A {@code scan} keeps all of it. */
  record State(Pattern pattern, Expr start, boolean keepsAll) {}

  /** The kinds of derivative. */
  enum Mode {
    RD,
    FD,
    /** Figure 6's R, left folded in a written derivation. */
    R,
    GRAD,
    JACOBIAN,
    HESSIAN
  }

  /** One link of a {@link Chain}. */
  sealed interface Head {
    Span span();
  }

  /** {@code if B then M else}. */
  record Branch(Expr condition, Expr whenTrue, Span span) implements Head {}

  /** {@code type t = T}. */
  record LetType(Lexeme name, TypeExpr type, Span span) implements Head {}

  /** {@code let P = M}. */
  record LetValue(Pattern pattern, Expr bound, Span span) implements Head {}

  /** {@code let f(P, …): U = M}, or the same with {@code letrec} or {@code letrec[n]}. */
  record LetFunction(
      boolean recursive,
      OptionalInt bound,
      Lexeme name,
      Pattern parameter,
      @Nullable TypeExpr result,
      Expr body,
      Span span)
      implements Head {}
}
