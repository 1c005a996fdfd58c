package sdpl.language.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.parse.Expr;
import sdpl.language.primitive.Composite;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Type;
import sdpl.language.value.Values;

/**
 * Products of matrices, {@code eye} and slices, as terms of the core. So they need no derivatives
 * of their own.
 */
record MatrixSugar(Elaborator elaborator, Span span) {
  /** {@code matmul(A, B)}. */
  Term product(Term both) {
    if (both instanceof Term.Pair pair) {
      return product(pair.left, pair.right);
    }
    if (!(both.type instanceof Type.Product)) {
      throw Failure.error(
          span, "matmul takes two arguments, but is given a " + TypeErrors.brief(both.type));
    }
    Term.Var pair = elaborator.names.fresh("p", both.type);
    return new Term.Let(pair, both, product(Term.Projection.fst(pair), Term.Projection.snd(pair)));
  }

  /** Each row of A @ B is the transpose of B, times that row of A. */
  Term product(Term left, Term right) {
    if (canMultiply(left.type, right.type)) {
      return matvec(left, right);
    }
    Type columns = Composite.TRANSPOSE.resultFor(right.type);
    boolean isOneRow = columns != null && canMultiply(columns, left.type);
    if (!isOneRow
        && (columns == null
            || left.type.length().orElse(0) < 2
            || !canMultiply(columns, left.type.element()))) {
      throw Failure.error(
              span,
              "a "
                  + TypeErrors.brief(left.type)
                  + " cannot be multiplied by a "
                  + TypeErrors.brief(right.type)
                  + " as matrices")
          .note("Each row of the first needs an element for each row of the second.");
    }
    Loops loops = new Loops(elaborator, span);
    Term rows = loops.named(left);
    Term transposed = loops.named(Operators.apply(Composite.TRANSPOSE.symbol(), right, span));
    if (isOneRow) {
      return loops.around(matvec(transposed, rows));
    }
    Term.Var row = elaborator.names.fresh("row", left.type.element());
    return loops.around(
        loops.tuple(
            loops.elementsOf(rows), null, new Loops.Body(List.of(row), matvec(transposed, row))));
  }

  private static boolean canMultiply(Type matrix, Type vector) {
    return Composite.MATVEC.resultFor(Type.product(matrix, vector)) != null;
  }

  private Term matvec(Term matrix, Term vector) {
    return Operators.apply(Composite.MATVEC.symbol(), new Term.Pair(matrix, vector), span);
  }

  Term eye(Expr.Tuple size, Scope scope) {
    Term term = elaborator.arguments(size, scope);
    int n = elaborator.sizes.whole(term, size);
    if (n < 1) {
      throw Failure.error(size.span(), "eye needs a size from 1, and this is " + n);
    }
    Type type = Type.power(Type.power(Type.REAL, n).checked(span), n).checked(span);
    double[] entries = new double[n * n];
    IntStream.range(0, n).forEach(i -> entries[i * n + i] = 1);
    return elaborator.calls.after(
        effects(List.of(term)), Term.Constant.of(Values.of(type, entries)));
  }

  /** The elements from a up to b, and without b. */
  Term slice(Expr.Slice slice, Scope scope) {
    Term whole = elaborator.term(slice.tuple(), scope);
    int length = TypeErrors.length(whole.type, slice.tuple().span());
    List<Term> ends = new ArrayList<>();
    ToIntFunction<Expr> size =
        end -> {
          ends.add(elaborator.term(end, scope));
          return elaborator.sizes.whole(ends.get(ends.size() - 1), end);
        };
    int from = slice.from().map(size::applyAsInt).orElse(0);
    int to = slice.to().map(size::applyAsInt).orElse(length);
    if (from < 0 || to < from || to > length) {
      throw Failure.error(
              span,
              "the slice "
                  + from
                  + ":"
                  + to
                  + " is not within the "
                  + Limits.count(length, "element")
                  + " of this vector")
          .note(
              "v[a:b] needs 0 ≤ a ≤ b ≤ len(v). To leave out the last element, write v[:len(v) -"
                  + " 1].");
    }
    Loops loops = new Loops(elaborator, span);
    Loops.Elements all = loops.elementsOf(whole);
    effects(ends).forEach(loops::named);
    return loops.around(
        loops.tupleOf(
            new Loops.Elements(
                to - from, all.type(), index -> all.at().apply(Loops.plus(index, from)))));
  }

  /** A size can be the length of a term, which still has to be evaluated. */
  private static List<Term> effects(List<Term> sizes) {
    return sizes.stream().filter(term -> Terms.any(term, Term.Let.class::isInstance)).toList();
  }
}
