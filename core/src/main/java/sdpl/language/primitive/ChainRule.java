package sdpl.language.primitive;

import sdpl.language.value.Value.Real;

/**
 * The reverse of each {@link Scalar} function: the seed, times a partial derivative. It is computed
 * by an {@link Arithmetic} from those same functions, so it has a reverse in turn.
 *
 * <p>Here t is the arithmetic, x and y are the arguments, z is the result, and w is the seed.
 */
public final class ChainRule {
  private ChainRule() {}

  public static Real inX(Scalar function, Arithmetic t, Real x, Real y, Real z, Real w) {
    return switch (function) {
      case NEG -> t.neg(w);
      case EXP -> t.mul(w, z);
      case EXPM1 -> t.mul(w, t.apply(Scalar.EXP, x));
      case LOG -> t.div(w, x);
      case LOG1P -> t.div(w, t.add(Real.ONE, x));
      case SQRT -> t.div(w, t.times(2, z));
      case SIN -> t.mul(w, t.apply(Scalar.COS, x));
      case COS -> t.mul(t.neg(w), t.apply(Scalar.SIN, x));
      case TAN -> t.mul(w, t.add(Real.ONE, t.mul(z, z)));
      case ASIN -> t.div(w, t.apply(Scalar.SQRT, t.apply(Scalar.ONE_MINUS_SQUARE, x)));
      case ACOS -> inX(Scalar.ASIN, t, x, y, z, t.neg(w));
      case ATAN -> {
        Real hypotenuse = t.apply(Scalar.HYPOTENUSE, x, Real.ONE);
        yield t.div(t.div(w, hypotenuse), hypotenuse);
      }
      case SINH -> t.mul(w, t.apply(Scalar.COSH, x));
      case COSH -> t.mul(w, t.apply(Scalar.SINH, x));
      case TANH -> t.mul(w, t.apply(Scalar.TANH_SLOPE, x));
      case SIGMOID -> t.mul(w, t.apply(Scalar.SIGMOID_SLOPE, x));
      case SOFTPLUS -> t.mul(w, t.apply(Scalar.SIGMOID, x));
      case ASINH -> t.div(w, t.apply(Scalar.HYPOTENUSE, x, Real.ONE));
      case ACOSH ->
          t.div(
              t.div(w, t.apply(Scalar.SQRT, t.add(x, Real.ONE))),
              t.apply(Scalar.SQRT, t.add(x, Real.of(-1))));
      case ATANH -> t.div(w, t.apply(Scalar.ONE_MINUS_SQUARE, x));
      case CBRT -> t.div(w, t.times(3, t.mul(z, z)));
      case LOG10 -> t.div(t.div(w, t.apply(Scalar.LOG, Real.of(10))), x);
      case LOG2 -> t.div(t.div(w, x), t.apply(Scalar.LOG, Real.of(2)));
      case ERF -> {
        // Far out, x² would overflow, and every derivative is below every double.
        Real bell =
            Math.abs(x.number()) > 1e100 ? Real.ZERO : t.apply(Scalar.EXP, t.neg(t.mul(x, x)));
        yield t.mul(w, t.div(t.times(2, bell), t.apply(Scalar.SQRT, Real.PI)));
      }
      case ADD -> w;
      case SUB -> w;
      case MUL -> t.mul(w, y);
      case DIV -> t.div(w, y);
      case POW -> t.mul(t.mul(w, y), t.apply(Scalar.POW, x, t.add(y, Real.of(-1))));
      case ATAN2 -> overSquaredLength(t, w, y, x, y);
      case WHOLE_POWER -> ofWholePower(t, x, y, z, w);
      case COPY -> w;
      case ONE_MINUS_SQUARE -> t.mul(w, t.times(-2, x));
      case HYPOTENUSE -> t.mul(w, t.div(x, z));
      case TANH_SLOPE -> t.mul(t.mul(w, z), t.times(-2, t.apply(Scalar.TANH, x)));
      case SIGMOID_SLOPE -> t.mul(t.mul(w, z), t.apply(Scalar.SIGMOID_SKEW, x));
      case SIGMOID_SKEW -> t.mul(w, t.times(-2, t.apply(Scalar.SIGMOID_SLOPE, x)));
    };
  }

  /** For a function of two reals. */
  public static Real inY(Scalar function, Arithmetic t, Real x, Real y, Real z, Real w) {
    return switch (function) {
      case ADD -> w;
      case SUB -> t.neg(w);
      case MUL -> t.mul(w, x);
      case DIV -> t.neg(t.mul(t.div(w, y), z));
      case POW -> t.mul(t.mul(w, z), t.apply(Scalar.LOG, x));
      case ATAN2 -> overSquaredLength(t, t.neg(w), x, x, y);
      case WHOLE_POWER -> Real.ZERO;
      case HYPOTENUSE -> t.mul(w, t.div(y, z));
      default -> throw new IllegalArgumentException(function + " has no reverse in y");
    };
  }

  private static Real ofWholePower(Arithmetic t, Real x, Real n, Real z, Real w) {
    if (n.number() == 0) {
      return Real.ZERO;
    }
    if (Math.abs(n.number()) >= 0x1p53) {
      // No double is n − 1, and the nearest one is even.
      return x.number() == 0 ? Real.ZERO : t.mul(t.mul(w, n), t.div(z, x));
    }
    return t.mul(t.mul(w, n), t.apply(Scalar.WHOLE_POWER, x, Real.of(n.number() - 1)));
  }

  private static Real overSquaredLength(Arithmetic t, Real w, Real factor, Real x, Real y) {
    Real length = t.apply(Scalar.HYPOTENUSE, x, y);
    return t.div(t.mul(w, t.div(factor, length)), length);
  }
}
