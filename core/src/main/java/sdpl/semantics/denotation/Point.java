package sdpl.semantics.denotation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sdpl.language.value.Type;

/**
 * An element of ⟦T⟧ = ℝ^|T|, in the shape of T, with numbers of the kind N. Its reals may carry
 * tangents.
 */
sealed interface Point<N> {
  /** A real. */
  sealed interface Num<N> extends Point<N> {
    N number();
  }

  /** A real that depends on no variable of a derivative. */
  record Plain<N>(N number) implements Num<N> {}

  /**
   * primal + Σ tangent·ε, with an ε for each real of a derivative's variable. The tag is that
   * derivative's level of nesting, and the parts have lower tags only.
   *
   * @param tangents by the number of the real, for those that it depends on
   */
  record Dual<N>(int tag, Num<N> primal, SortedMap<Integer, Num<N>> tangents) implements Num<N> {
    @Override
    public N number() {
      return primal.number();
    }
  }

  /** The one element of ℝ⁰. */
  record Origin<N>() implements Point<N> {}

  /** Two vectors, end to end. */
  final class Joined<N> implements Point<N> {
    final Point<N> left;
    final Point<N> right;
    private @Nullable List<Num<N>> reals;

    Joined(Point<N> left, Point<N> right) {
      this.left = left;
      this.right = right;
    }
  }

  /** The reals, from left to right. */
  default List<Num<N>> reals() {
    if (!(this instanceof Joined<N> joined)) {
      return this instanceof Num<N> num ? List.of(num) : List.of();
    }
    if (joined.reals == null) {
      List<Num<N>> reals = new ArrayList<>();
      Deque<Point<N>> pending = new ArrayDeque<>(List.of(this));
      while (!pending.isEmpty()) {
        Point<N> next = pending.pop();
        if (next instanceof Joined<N> parts) {
          pending.push(parts.right);
          pending.push(parts.left);
        } else if (next instanceof Num<N> num) {
          reals.add(num);
        }
      }
      joined.reals = reals;
    }
    return joined.reals;
  }

  default List<N> numbers() {
    return reals().stream().map(Num::number).toList();
  }

  /** The point of a type whose reals are given by their positions. */
  static <N> Point<N> of(Type type, IntFunction<Num<N>> reals) {
    return of(type, reals, 0);
  }

  private static <N> Point<N> of(Type type, IntFunction<Num<N>> reals, int offset) {
    Deque<Type> rights = new ArrayDeque<>(1);
    Type first = type;
    for (; first instanceof Type.Product product; first = product.left()) {
      rights.push(product.right());
    }
    Point<N> point = first == Type.REAL ? reals.apply(offset) : new Origin<>();
    int next = offset + (int) first.reals();
    for (Type right : rights) {
      point = new Joined<>(point, of(right, reals, next));
      next += (int) right.reals();
    }
    return point;
  }
}
