package sdpl.denotation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.denotation.Point.Joined;
import sdpl.denotation.Point.Num;
import sdpl.failure.Failure;
import sdpl.primitive.Noise;
import sdpl.primitive.Primitives;
import sdpl.primitive.Scalar;
import sdpl.primitive.Totality;
import sdpl.real.Reals;
import sdpl.real.Unsure;
import sdpl.syntax.OpSymbol;
import sdpl.value.Numbers;
import sdpl.value.Type;

/** ⟦op⟧: each operation as a smooth partial function. That of op_r is dʳ⟦op⟧, by definition. */
final class Operations<N> {
  private final Calculus<N> calculus;
  private final Reals<N> reals;
  private final Totality totality;

  Operations(Calculus<N> calculus, Totality totality) {
    this.calculus = calculus;
    this.reals = calculus.reals;
    this.totality = totality;
  }

  Point<N> apply(OpSymbol op, Type argumentType, Type type, Point<N> argument) {
    if (op.reversals() > 0) {
      Type seedType = ((Type.Product) argumentType).right();
      Joined<N> both = (Joined<N>) argument;
      return calculus.reverseDerivative(
          x -> apply(op.forward(), type, seedType, x), type, both.left, both.right);
    }
    if (op.binary()) {
      Joined<N> both = (Joined<N>) argument;
      return binary(
          op.name(),
          type,
          both.left.reals(),
          both.right.reals(),
          ((Type.Product) argumentType).left());
    }
    List<Num<N>> v = argument.reals();
    return op.name().equals("sum")
        ? sum(v.size(), v::get)
        : Point.of(type, i -> unary(op, v.get(i)));
  }

  private Num<N> unary(OpSymbol op, Num<N> x) {
    return switch (op.name()) {
      case "abs" ->
          switch (sideOf(op.name(), x, calculus.zero)) {
            case -1 -> calculus.neg(x);
            case 0 -> calculus.zero;
            default -> x;
          };
      case "relu" -> sideOf(op.name(), x, calculus.zero) > 0 ? x : calculus.zero;
      case "round" -> round(x);
      case "noise" -> calculus.of(Noise.draw(reals.approximate(round(x).number())));
      default ->
          calculus.apply(requireNonNull(Primitives.of(op).scalar()), x, calculus.of(op.exponent()));
    };
  }

  private Point<N> binary(String name, Type type, List<Num<N>> u, List<Num<N>> v, Type typeOfU) {
    if (name.equals("div") && u.isEmpty() && !v.isEmpty()) {
      // There is nothing to divide, and still the divisor may not be 0.
      var unused = calculus.div(calculus.one, v.get(0));
    }
    return switch (name) {
      case "sub" -> Point.of(type, i -> calculus.sub(u.get(i), v.get(i)));
      case "mul" ->
          Point.of(
              type,
              i ->
                  typeOfU == Type.REAL
                      ? calculus.mul(u.get(0), v.get(i))
                      : calculus.mul(u.get(i), v.get(0)));
      case "div" -> Point.of(type, i -> calculus.div(u.get(i), v.get(0)));
      case "pow" -> calculus.apply(Scalar.POW, u.get(0), v.get(0));
      case "max", "min" -> extreme(name, u.get(0), v.get(0));
      case "dot" -> sum(u.size(), i -> calculus.mul(u.get(i), v.get(i)));
      case "matvec" ->
          Point.of(
              type, row -> sum(v.size(), j -> calculus.mul(u.get(row * v.size() + j), v.get(j))));
      case "conv" ->
          Point.of(type, shift -> sum(u.size(), j -> calculus.mul(u.get(j), v.get(shift + j))));
      case "index" -> {
        double element = reals.approximate(round(v.get(0)).number());
        if (element < 0 || element >= typeOfU.exponentOver(type).orElseThrow()) {
          throw Failure.undefined("an index is out of range");
        }
        int first = (int) (element * (double) type.reals());
        yield Point.of(type, i -> u.get(first + i));
      }
      default -> throw new IllegalArgumentException(name + " is not a primitive");
    };
  }

  private Num<N> sum(int count, IntFunction<Num<N>> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(calculus::add).orElse(calculus.zero);
  }

  private Num<N> extreme(String name, Num<N> a, Num<N> b) {
    int side = sideOf(name, a, b);
    return side == 0
        ? calculus.div(calculus.add(a, b), calculus.of(2))
        : side > 0 == name.equals("max") ? a : b;
  }

  private int sideOf(String operation, Num<N> a, Num<N> b) {
    int sign = reals.compareAtKink(a.number(), b.number());
    if (sign == 0) {
      Primitives.requireTotalKinks(totality, () -> operation + " is at its kink");
    }
    return sign;
  }

  /** Guesses the whole number from doubles, a few digits at a time, and proves it by comparing. */
  private Num<N> round(Num<N> x) {
    N whole = reals.of(0);
    N rest = x.number();
    for (int tries = 0; tries < 40 && Double.isFinite(reals.approximate(rest)); tries++) {
      double guess = FastMath.rint(reals.approximate(rest));
      whole = reals.apply(Scalar.ADD, whole, reals.of(guess));
      rest = reals.apply(Scalar.SUB, x.number(), whole);
      if (Math.abs(guess) < 1e9) {
        int fromBelow = reals.compare(rest, reals.of(-0.5));
        int fromAbove = reals.compare(rest, reals.of(0.5));
        if (fromBelow == 0 || fromAbove == 0) {
          throw Failure.undefined(
              Numbers.brief(reals.approximate(x.number())) + " has no nearest whole number");
        }
        int beyond = fromBelow < 0 ? -1 : fromAbove > 0 ? 1 : 0;
        if (beyond == 0 || reals.compare(rest, reals.of(1.5 * beyond)) == -beyond) {
          return new Point.Plain<>(reals.apply(Scalar.ADD, whole, reals.of(beyond)));
        }
        break;
      }
    }
    throw new Unsure("a number is not known well enough to round");
  }
}
