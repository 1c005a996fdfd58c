package sdpl.language.primitive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;
import sdpl.base.failure.Failure;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value.Real;

/** The operations that compare, and what each does when the two sides are equal. */
public final class Ties {
  private Ties() {}

  /** bev(pred, ⟨a, b⟩), given the sign of a − b. Unless it is total, it is undefined at a tie. */
  public static boolean test(Comparison comparison, int sign, double a, Totality totality) {
    if (sign == 0 && !totality.comparisons()) {
      throw Failure.undefined("both sides of " + comparison.symbol + " are " + Numbers.brief(a))
          .remedy("To get past a tie, as other AD systems do, :set comparisons total.");
    }
    return comparison.holds(sign);
  }

  /** An operation is at its kink. Unless kinks are total, it has no value there. */
  public static void requireTotalKinks(Totality totality, Supplier<String> message) {
    if (!totality.kinks()) {
      throw Failure.undefined(message.get())
          .remedy("To get past a kink, as PyTorch does, :set kinks total.");
    }
  }

  static Real abs(Arithmetic arithmetic, OpSymbol op, Real x) {
    return switch (signOf(arithmetic, op, x)) {
      case -1 -> arithmetic.neg(x);
      case 0 -> Real.ZERO;
      default -> x;
    };
  }

  static int signOf(Arithmetic arithmetic, OpSymbol op, Real x) {
    int sign = arithmetic.compare(x, Real.ZERO);
    if (sign == 0) {
      requireTotalKinks(
          arithmetic.totality(), () -> op + "(0): " + op + " needs an argument other than 0");
    }
    return sign;
  }

  /**
   * The greatest of some reals, or for the side -1 the least. Those that tie for that share the
   * derivative.
   */
  static Real extreme(Arithmetic arithmetic, OpSymbol op, List<Real> all, int side) {
    int best = Vectors.placeOfExtreme(all, side);
    Real top = all.get(best);
    List<Real> tied = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (i != best
          && arithmetic.compare(all.get(Math.min(i, best)), all.get(Math.max(i, best))) == 0) {
        tied.add(all.get(i));
      }
    }
    if (tied.isEmpty()) {
      return top;
    }
    String number = Numbers.brief(top.number());
    requireTotalKinks(
        arithmetic.totality(),
        () ->
            op.binary()
                ? op + "(" + number + ", " + number + "): " + op + " needs arguments that differ"
                : (tied.size() + 1) + " reals tie for the " + op + ", " + number);
    List<Real> differences = tied.stream().map(x -> arithmetic.apply(Scalar.SUB, x, top)).toList();
    return arithmetic.add(
        top, arithmetic.times(1.0 / (tied.size() + 1), Vectors.sum(arithmetic, differences)));
  }

  /** The nearest whole number. It is constant between two half-integers, which are its guards. */
  static double round(Arithmetic arithmetic, OpSymbol op, Real x) {
    double whole = FastMath.rint(x.number());
    if (Math.abs(whole) >= 0x1p52) {
      return whole;
    }
    int fromBelow = arithmetic.compare(x, Real.of(whole - 0.5));
    int fromAbove = arithmetic.compare(x, Real.of(whole + 0.5));
    if (fromBelow == 0 || fromAbove == 0) {
      throw Failure.undefined(
          op
              + " at "
              + Numbers.brief(x.number())
              + ": "
              + op
              + " needs a number that is not halfway between two whole ones");
    }
    if (fromBelow < 0) {
      return whole - 1;
    }
    return fromAbove > 0 ? whole + 1 : whole;
  }
}
