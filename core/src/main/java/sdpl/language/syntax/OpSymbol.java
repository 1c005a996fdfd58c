package sdpl.language.syntax;

import sdpl.language.value.Numbers;

/**
 * An operation symbol, such as {@code sin}, {@code pow[3]} or {@code mul_r_r}.
 *
 * @param name the primitive's name, which is {@link #WHOLE_POWER} for {@code pow[n]}
 * @param binary whether the primitive's argument is written as two
 * @param exponent the n of {@code pow[n]}, and otherwise 0
 * @param reversals how many times {@code _r} follows the name
 */
public record OpSymbol(String name, boolean binary, double exponent, int reversals) {
  public static final String WHOLE_POWER = "pow[n]";

  /**
   * No operation, but a view's way to point at some lines of a trace: {@code C[t1..t3]}. Its
   * argument is the trace's name, the first line, the last line and the result, with () for one
   * that goes without saying.
   */
  public static final OpSymbol EXCERPT = unary("[..]");

  public static OpSymbol unary(String name) {
    return new OpSymbol(name, false, 0, 0);
  }

  public static OpSymbol binary(String name) {
    return new OpSymbol(name, true, 0, 0);
  }

  public static OpSymbol wholePower(double n) {
    return new OpSymbol(WHOLE_POWER, false, n + 0.0, 0);
  }

  /** op_r. */
  public OpSymbol reverse() {
    return new OpSymbol(name, binary, exponent, reversals + 1);
  }

  /** The op of which this is op_r. */
  public OpSymbol forward() {
    return new OpSymbol(name, binary, exponent, reversals - 1);
  }

  @Override
  public String toString() {
    return (name.equals(WHOLE_POWER) ? "pow[" + Numbers.exact(exponent) + "]" : name)
        + "_r".repeat(reversals);
  }
}
