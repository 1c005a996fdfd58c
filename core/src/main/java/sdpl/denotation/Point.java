package sdpl.denotation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import sdpl.value.Type;

/** An element of ⟦T⟧ = ℝ^|T|, in the shape of T. Its reals may carry tangents. */
sealed interface Point {
  /** A real. */
  sealed interface Num extends Point {
    double number();
  }

  /** A real that depends on no variable of a derivative. */
  record Plain(double number) implements Num {}

  /** primal + tangent·ε, with one ε for each level of nesting. Both parts have lower tags only. */
  record Dual(int tag, Num primal, Num tangent) implements Num {
    @Override
    public double number() {
      return primal.number();
    }
  }

  /** The one element of ℝ⁰. */
  enum Origin implements Point {
    ORIGIN
  }

  /** Two vectors, end to end. */
  final class Joined implements Point {
    final Point left;
    final Point right;
    private @Nullable List<Num> reals;

    Joined(Point left, Point right) {
      this.left = left;
      this.right = right;
    }
  }

  /** The reals, from left to right. */
  default List<Num> reals() {
    if (!(this instanceof Joined joined)) {
      return this instanceof Num num ? List.of(num) : List.of();
    }
    if (joined.reals == null) {
      List<Num> reals = new ArrayList<>();
      Deque<Point> pending = new ArrayDeque<>(List.of(this));
      while (!pending.isEmpty()) {
        Point next = pending.pop();
        if (next instanceof Joined parts) {
          pending.push(parts.right);
          pending.push(parts.left);
        } else if (next instanceof Num num) {
          reals.add(num);
        }
      }
      joined.reals = reals;
    }
    return joined.reals;
  }

  /** The point of a type whose reals are given by their positions. */
  static Point of(Type type, IntFunction<Num> reals) {
    return of(type, reals, 0);
  }

  private static Point of(Type type, IntFunction<Num> reals, int offset) {
    Deque<Type> rights = new ArrayDeque<>(1);
    Type first = type;
    for (; first instanceof Type.Product product; first = product.left()) {
      rights.push(product.right());
    }
    Point point = first == Type.REAL ? reals.apply(offset) : Origin.ORIGIN;
    int next = offset + (int) first.reals();
    for (Type right : rights) {
      point = new Joined(point, of(right, reals, next));
      next += (int) right.reals();
    }
    return point;
  }
}
