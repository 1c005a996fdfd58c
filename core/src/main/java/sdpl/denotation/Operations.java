package sdpl.denotation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import sdpl.denotation.Point.Joined;
import sdpl.denotation.Point.Num;
import sdpl.denotation.Point.Plain;
import sdpl.failure.Failure;
import sdpl.primitive.Noise;
import sdpl.primitive.Primitives;
import sdpl.primitive.Scalar;
import sdpl.syntax.OpSymbol;
import sdpl.value.Numbers;
import sdpl.value.Type;

/** ⟦op⟧: each operation as a smooth partial function. That of op_r is dʳ⟦op⟧, by definition. */
final class Operations {
  private final Calculus calculus;

  Operations(Calculus calculus) {
    this.calculus = calculus;
  }

  Point apply(OpSymbol op, Type argumentType, Type type, Point argument) {
    if (op.reversals() > 0) {
      Type seedType = ((Type.Product) argumentType).right();
      Joined both = (Joined) argument;
      return calculus.reverseDerivative(
          x -> apply(op.forward(), type, seedType, x), type, both.left, both.right);
    }
    if (op.binary()) {
      return binary(
          op.name(),
          type,
          ((Joined) argument).left.reals(),
          ((Joined) argument).right.reals(),
          ((Type.Product) argumentType).left());
    }
    List<Num> v = argument.reals();
    return op.name().equals("sum")
        ? sum(v.size(), v::get)
        : Point.of(type, i -> unary(op, v.get(i)));
  }

  private Num unary(OpSymbol op, Num x) {
    return switch (op.name()) {
      case "abs" -> isLess(op.name(), x, Calculus.ZERO) ? calculus.apply(Scalar.NEG, x) : x;
      case "relu" -> isLess(op.name(), x, Calculus.ZERO) ? Calculus.ZERO : x;
      case "round" -> new Plain(round(x));
      case "noise" -> new Plain(Noise.draw(round(x)));
      default ->
          calculus.apply(requireNonNull(Primitives.of(op).scalar()), x, new Plain(op.exponent()));
    };
  }

  private Point binary(String name, Type type, List<Num> u, List<Num> v, Type typeOfU) {
    if (name.equals("div") && v.get(0).number() == 0) {
      throw Failure.undefined("a division by 0");
    }
    return switch (name) {
      case "sub" -> Point.of(type, i -> calculus.apply(Scalar.SUB, u.get(i), v.get(i)));
      case "mul" ->
          Point.of(
              type,
              i ->
                  typeOfU == Type.REAL
                      ? calculus.mul(u.get(0), v.get(i))
                      : calculus.mul(u.get(i), v.get(0)));
      case "div" -> Point.of(type, i -> calculus.apply(Scalar.DIV, u.get(i), v.get(0)));
      case "pow" -> calculus.apply(Scalar.POW, u.get(0), v.get(0));
      case "max" -> isLess(name, u.get(0), v.get(0)) ? v.get(0) : u.get(0);
      case "min" -> isLess(name, u.get(0), v.get(0)) ? u.get(0) : v.get(0);
      case "dot" -> sum(u.size(), i -> calculus.mul(u.get(i), v.get(i)));
      case "matvec" ->
          Point.of(
              type, row -> sum(v.size(), j -> calculus.mul(u.get(row * v.size() + j), v.get(j))));
      case "conv" ->
          Point.of(type, shift -> sum(u.size(), j -> calculus.mul(u.get(j), v.get(shift + j))));
      case "index" -> {
        double element = round(v.get(0));
        if (element < 0 || element >= typeOfU.exponentOver(type).orElseThrow()) {
          throw Failure.undefined("an index is out of range");
        }
        int first = (int) (element * (double) type.reals());
        yield Point.of(type, i -> u.get(first + i));
      }
      default -> throw new IllegalArgumentException(name + " is not a primitive");
    };
  }

  private Num sum(int count, IntFunction<Num> term) {
    return IntStream.range(0, count).mapToObj(term).reduce(Calculus.ZERO, calculus::add);
  }

  private static boolean isLess(String operation, Num a, Num b) {
    if (a.number() == b.number()) {
      throw Failure.undefined(operation + " is at its kink");
    }
    return a.number() < b.number();
  }

  private static double round(Num x) {
    if (Math.abs(x.number() % 1) == 0.5) {
      throw Failure.undefined(Numbers.brief(x.number()) + " has no nearest whole number");
    }
    return FastMath.rint(x.number());
  }
}
