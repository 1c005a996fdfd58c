package sdpl.semantics.denotation;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import sdpl.base.limit.Budget;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;
import sdpl.numeric.real.BigArithmetic;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Reals;

/**
 * Precise numbers that carry their gradient in the variable of one derivative. At a tie it takes a
 * side, as if the point had moved a little, and remembers the guard.
 */
public final class Jets implements Reals<Jets.Jet> {
  /**
   * A real with its gradient.
   *
   * @param gradient has an entry, perhaps 0, for each coordinate that the real was computed from
   * @param isAffine whether it was computed from them by sums and constant factors alone
   */
  public record Jet(BigReal value, SortedMap<Integer, BigReal> gradient, boolean isAffine) {
    public BigReal slope(int coordinate) {
      return gradient.getOrDefault(coordinate, BigReal.ZERO);
    }
  }

  /** Decides the ties. */
  public interface Referee {
    /** The sign to give a guard that is 0 at the point, and is not constant. */
    int decide(Jet guard, boolean isKink);
  }

  private final BigArithmetic precision;
  private final Calculus<BigReal> calculus;
  private final Referee referee;

  public Jets(BigArithmetic precision, Budget budget, Referee referee) {
    this.precision = precision;
    this.calculus = new Calculus<>(precision, budget);
    this.referee = referee;
  }

  public static Jet coordinate(int index, BigReal value) {
    return new Jet(value, new TreeMap<>(Map.of(index, BigReal.ONE)), true);
  }

  @Override
  public Jet constant(Value.Real written) {
    return new Jet(precision.constant(written), new TreeMap<>(), true);
  }

  @Override
  public Jet enclosed(BigReal x) {
    return new Jet(x, new TreeMap<>(), true);
  }

  @Override
  public Jet apply(Scalar f, Jet x, Jet y) {
    Point.Num<BigReal> a = new Point.Plain<>(x.value);
    Point.Num<BigReal> b = new Point.Plain<>(y.value);
    Point.Num<BigReal> z = calculus.apply(f, a, b);
    SortedMap<Integer, BigReal> gradient = new TreeMap<>();
    if (!x.gradient.isEmpty()) {
      addTo(gradient, calculus.slopeInX(f, a, b, z).number(), x);
    }
    if (!y.gradient.isEmpty()) {
      addTo(gradient, calculus.slopeInY(f, a, b, z).number(), y);
    }
    boolean isLinear =
        f == Scalar.ADD
            || f == Scalar.SUB
            || f == Scalar.NEG
            || (f == Scalar.MUL && (x.gradient.isEmpty() || y.gradient.isEmpty()))
            || (f == Scalar.DIV && y.gradient.isEmpty())
            || (f == Scalar.WHOLE_POWER && y.value.equals(BigReal.ONE));
    boolean vanishes =
        f == Scalar.MUL
            && Stream.of(x, y)
                .anyMatch(factor -> factor.gradient.isEmpty() && factor.value.isZero());
    boolean isAffine = gradient.isEmpty() || vanishes || (isLinear && x.isAffine && y.isAffine);
    if (isAffine) {
      gradient.values().removeIf(BigReal::isZero);
    }
    return new Jet(z.number(), gradient, isAffine);
  }

  @Override
  public int compare(Jet a, Jet b) {
    return compare(a, b, false);
  }

  /** Where the two sides of a kink are the same function all around, either will do. */
  @Override
  public int compareAtKink(Jet a, Jet b) {
    int sign = compare(a, b, true);
    return sign == 0 ? 1 : sign;
  }

  @Override
  public double approximate(Jet x) {
    return x.value.approximate();
  }

  private int compare(Jet a, Jet b, boolean isKink) {
    int sign = precision.compare(a.value, b.value);
    Jet guard = sign == 0 && a != b ? apply(Scalar.SUB, a, b) : null;
    return guard == null || guard.gradient.isEmpty() ? sign : referee.decide(guard, isKink);
  }

  private void addTo(SortedMap<Integer, BigReal> gradient, BigReal slope, Jet operand) {
    operand.gradient.forEach(
        (coordinate, entry) ->
            gradient.merge(coordinate, precision.multiply(slope, entry), precision::add));
  }
}
