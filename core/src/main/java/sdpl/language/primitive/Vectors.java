package sdpl.language.primitive;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;

/** The types and values of the operations that treat tuples as vectors and matrices. */
final class Vectors {
  private Vectors() {}

  /** By element, where one whole operand may be a real. */
  static Value inPairs(Value.Pair operands, BinaryOperator<Real> function) {
    Value u = operands.left();
    Value v = operands.right();
    if (u instanceof Real x) {
      return Values.map(v, y -> function.apply(x, y));
    }
    Iterator<Real> others = Values.reals(v).iterator();
    return Values.map(u, x -> function.apply(x, v instanceof Real y ? y : others.next()));
  }

  static @Nullable Type inPairsType(Type operands) {
    if (!(operands instanceof Type.Product pair)) {
      return null;
    }
    if (pair.left() == Type.REAL) {
      return pair.right();
    }
    return pair.right() == Type.REAL || pair.left().equals(pair.right()) ? pair.left() : null;
  }

  static @Nullable Type realOfSome(Type type) {
    return type.reals() > 0 ? Type.REAL : null;
  }

  /** The first of the greatest, or for the side -1 of the least. */
  static int placeOfExtreme(List<Real> all, int side) {
    int best = 0;
    for (int i = 1; i < all.size(); i++) {
      best = side * all.get(i).number() > side * all.get(best).number() ? i : best;
    }
    return best;
  }

  /**
   * It is x + log(1 + Σ exp(y − x)) for any element x, so the choice of the greatest is no guard.
   */
  static Real logSumExp(Arithmetic arithmetic, List<Real> all) {
    int best = placeOfExtreme(all, 1);
    Real top = all.get(best);
    List<Real> others =
        IntStream.range(0, all.size())
            .filter(i -> i != best && Double.isFinite(all.get(i).number() - top.number()))
            .mapToObj(
                i -> arithmetic.apply(Scalar.EXP, arithmetic.apply(Scalar.SUB, all.get(i), top)))
            .toList();
    return others.isEmpty()
        ? top
        : arithmetic.add(top, arithmetic.apply(Scalar.LOG1P, sum(arithmetic, others)));
  }

  static Real sum(Arithmetic arithmetic, List<Real> terms) {
    return terms.stream().reduce(arithmetic::add).orElse(Real.ZERO);
  }

  static Real dot(Arithmetic arithmetic, List<Real> u, List<Real> v) {
    Real sum = Real.ZERO;
    for (int i = 0; i < u.size(); i++) {
      Real product = arithmetic.mul(u.get(i), v.get(i));
      sum = i == 0 ? product : arithmetic.add(sum, product);
    }
    return sum;
  }

  static @Nullable Type indexType(Type tuple, Type index) {
    if (index != Type.REAL) {
      return null;
    }
    if (tuple instanceof Type.Product product) {
      return product.isPower() ? product.right() : null;
    }
    return tuple;
  }

  static Value index(Value tuple, Type type, double i) {
    int n = type instanceof Type.Product product ? product.elementCount() : 1;
    if (i < 0 || i >= n) {
      throw Failure.undefined(
          "index "
              + Numbers.brief(i)
              + " is out of range: the elements are numbered 0 to "
              + (n - 1));
    }
    return tuple instanceof Value.Pair pair ? pair.element((int) i, n) : tuple;
  }

  static @Nullable Type matvecType(Type matrix, Type vector) {
    OptionalInt rows = matrix.exponentOver(vector);
    return rows.isPresent() && vector.exponentOver(Type.REAL).isPresent()
        ? Type.power(Type.REAL, rows.getAsInt())
        : null;
  }

  static Value matvec(Arithmetic arithmetic, Value matrix, Value vector) {
    List<Real> v = Values.reals(vector);
    return windows(arithmetic, Values.reals(matrix), v, v.size());
  }

  static @Nullable Type convType(Type kernel, Type vector) {
    int k = kernel.exponentOver(Type.REAL).orElse(Integer.MAX_VALUE);
    int n = vector.exponentOver(Type.REAL).orElse(0);
    return k <= n ? Type.power(Type.REAL, n - k + 1) : null;
  }

  static Value conv(Arithmetic arithmetic, Value kernel, Value vector) {
    return windows(arithmetic, Values.reals(vector), Values.reals(kernel), 1);
  }

  /** The dot product of the weights with each window onto the data, a stride apart. */
  private static Value windows(
      Arithmetic arithmetic, List<Real> data, List<Real> weights, int stride) {
    List<Real> products = new ArrayList<>();
    for (int start = 0; start + weights.size() <= data.size(); start += stride) {
      arithmetic.spend(weights.size());
      products.add(dot(arithmetic, data.subList(start, start + weights.size()), weights));
    }
    return Values.tuple(products);
  }
}
