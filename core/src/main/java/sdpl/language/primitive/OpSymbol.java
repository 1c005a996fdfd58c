package sdpl.language.primitive;

import sdpl.language.value.Numbers;

/**
 * An operation symbol, such as {@code sin}, {@code pow[3]} or {@code mul_r_r}.
 *
 * @param exponent the n of {@code pow[n]}, and otherwise 0
 * @param reversals how many times {@code _r} follows the name
 */
public record OpSymbol(Primitive primitive, double exponent, int reversals) {
  public static OpSymbol wholePower(double n) {
    return new OpSymbol(Scalar.WHOLE_POWER, n + 0.0, 0);
  }

  /** Whether it is just this primitive, and no reverse of it. */
  public boolean is(Primitive other) {
    return primitive == other && reversals == 0;
  }

  /** Whether the primitive's argument is written as two. */
  public boolean binary() {
    return primitive.takesTwo();
  }

  /** op_r. */
  public OpSymbol reverse() {
    return new OpSymbol(primitive, exponent, reversals + 1);
  }

  /** The op of which this is op_r. */
  public OpSymbol forward() {
    return new OpSymbol(primitive, exponent, reversals - 1);
  }

  @Override
  public String toString() {
    return (primitive == Scalar.WHOLE_POWER
            ? Scalar.POW + "[" + Numbers.exact(exponent) + "]"
            : primitive.toString())
        + "_r".repeat(reversals);
  }
}
