package sdpl.analysis.formula;

import java.util.HashMap;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import sdpl.language.primitive.Domain;
import sdpl.language.primitive.Scalar;
import sdpl.language.primitive.Trait;
import sdpl.numeric.real.BigReal;
import sdpl.numeric.real.Interval;
import sdpl.numeric.real.IntervalArithmetic;

/** Works out where a form's values lie, from bounds on its parts. */
final class FormBounds {
  private static final int LONGEST = 200;
  private static final Extent ALL = new Extent(Interval.ALL, false, false);

  /** An interval, and whether each of its ends may be reached. */
  private record Extent(Interval hull, boolean hasLow, boolean hasHigh) {
    Extent plus(Extent other) {
      return new Extent(hull.add(other.hull), hasLow && other.hasLow, hasHigh && other.hasHigh);
    }

    Extent times(Extent other) {
      Interval product = hull.multiply(other.hull);
      boolean avoidsZero = !mayBe(0) && !other.mayBe(0);
      boolean isOpen =
          (!hasLow && !hasHigh && (!other.mayBe(0) || (!other.hasLow && !other.hasHigh)))
              || (!other.hasLow && !other.hasHigh && !mayBe(0));
      return new Extent(
          product,
          !isOpen && !(avoidsZero && product.low() == 0),
          !isOpen && !(avoidsZero && product.high() == 0));
    }

    boolean mayBe(double x) {
      return hull.contains(x) && (x != hull.low() || hasLow) && (x != hull.high() || hasHigh);
    }
  }

  private final Map<Form, Extent> known = new HashMap<>();

  /** Whether a form is always above a bound, or for the sign -1, below it. */
  boolean implies(Form form, int sign, BigFraction bound) {
    Extent range = form.length > LONGEST ? known.getOrDefault(form, ALL) : of(form);
    Interval limit = enclosure(bound);
    return sign > 0
        ? range.hull.low() > limit.high() || (range.hull.low() == limit.high() && !range.hasLow)
        : range.hull.high() < limit.low() || (range.hull.high() == limit.low() && !range.hasHigh);
  }

  void assume(Form form, int sign, BigFraction bound) {
    Interval limit = enclosure(bound);
    known.put(
        form,
        new Extent(
            known
                .getOrDefault(form, ALL)
                .hull
                .meet(
                    sign > 0
                        ? new Interval(limit.low(), Double.POSITIVE_INFINITY)
                        : new Interval(Double.NEGATIVE_INFINITY, limit.high())),
            false,
            false));
  }

  private Extent of(Form form) {
    Extent own = fromParts(form);
    Extent given = known.getOrDefault(form, ALL);
    return new Extent(
        own.hull.meet(given.hull),
        own.hasLow && own.hull.low() > given.hull.low(),
        own.hasHigh && own.hull.high() < given.hull.high());
  }

  private Extent fromParts(Form form) {
    return switch (form.kind) {
      case COORDINATE -> ALL;
      case SUM ->
          form.weights.entrySet().stream()
              .map(term -> scaled(term.getValue(), of(term.getKey())))
              .reduce(new Extent(enclosure(form.constant), true, true), Extent::plus);
      case PRODUCT ->
          form.weights.entrySet().stream()
              .map(factor -> power(of(factor.getKey()), factor.getValue()))
              .reduce(Extent::times)
              .orElse(ALL);
      case CALL ->
          form.arguments.isEmpty()
              ? new Extent(Interval.near(Math.PI), false, false)
              : call(form.function, of(form.arguments.get(0)));
    };
  }

  private static Extent scaled(BigFraction factor, Extent range) {
    return new Extent(
        enclosure(factor).multiply(range.hull),
        factor.signum() > 0 ? range.hasLow : range.hasHigh,
        factor.signum() > 0 ? range.hasHigh : range.hasLow);
  }

  private static Extent power(Extent base, BigFraction exponent) {
    if (!Algebra.isWhole(exponent)) {
      return new Extent(Interval.ALL.abs(), false, false);
    }
    double n = BigReal.nearest(exponent);
    boolean isOpen = !base.hasLow && !base.hasHigh;
    Interval hull = base.hull.power(n);
    boolean reachesZero = n > 0 && base.mayBe(0);
    return new Extent(
        hull, hull.low() == 0 ? reachesZero : !isOpen, hull.high() == 0 ? reachesZero : !isOpen);
  }

  private static Extent call(Scalar function, Extent argument) {
    if (function.has(Trait.INCREASING)) {
      Domain domain = function.domainOfX(0);
      Interval inside = argument.hull.meet(new Interval(domain.lowest(), domain.highest()));
      return new Extent(
          IntervalArithmetic.image(function, inside),
          argument.hasLow && inside.low() > domain.lowest(),
          argument.hasHigh && inside.high() < domain.highest());
    }
    return switch (function) {
      case COPY -> argument;
      case POW -> new Extent(Interval.ALL.abs(), false, false);
      default -> new Extent(IntervalArithmetic.image(function, argument.hull), true, true);
    };
  }

  private static Interval enclosure(BigFraction number) {
    double nearest = BigReal.nearest(number);
    return number.getDenominator().bitCount() == 1 && BigReal.bitsOf(number) < 50
        ? Interval.of(nearest)
        : Interval.near(nearest);
  }
}
