package sdpl.homework.marking;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.homework.written.Numerals;
import sdpl.language.value.Result;
import sdpl.language.value.Tolerance;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** Says whether a written value is right, to the digits that it is written with. */
final class Rounding {
  /** On paper, 0.8415 − 0.84 is exactly 0.0015. In doubles it is not. */
  static final Tolerance DOUBLES = new Tolerance(1e-10, 0);

  /** What several roundings to four digits can add up to. */
  private static final Tolerance ACCUMULATED = new Tolerance(5e-3, 1e-12);

  private static final double MOST_WHOLE = 1e12;

  private final Numerals numerals;

  /** The computed reals that may be rounded even if they are whole, such as a power. */
  private final Set<Value.Real> roundable = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether the numbers are as sdpl prints them, where 1.980 is 1.98. */
  private final boolean dropsZeros;

  Rounding(Numerals numerals, boolean dropsZeros) {
    this.dropsZeros = dropsZeros;
    this.numerals = numerals;
  }

  /**
   * Notes where a value came from. Only sums, differences and products of whole numbers must be
   * exact.
   */
  Value computed(Value result, Value argument, boolean isRingOperation) {
    List<Value.Real> operands = Values.reals(argument);
    if (!isRingOperation || !operands.stream().allMatch(this::isExactWhole)) {
      Set<Value.Real> passed = Collections.newSetFromMap(new IdentityHashMap<>());
      passed.addAll(operands);
      Values.reals(result).stream()
          .filter(x -> !passed.contains(x) && x != Value.Real.ZERO && x != Value.Real.ONE)
          .forEach(roundable::add);
    }
    return result;
  }

  /** What a writer has gone on with, if a value is right by any reading; otherwise null. */
  @Nullable Reading accepted(Value written, Reading expected) {
    if (accepts(written, expected.page(), expected.carried())) {
      return new Reading(written, expected.carried(), expected.truth());
    }
    return expected.truth() != expected.carried()
            && accepts(written, expected.truth(), expected.truth())
        ? new Reading(written, expected.truth(), expected.truth())
        : null;
  }

  /** Whether an accepted value has drifted from the unrounded one by more than rounding. */
  boolean hasDrifted(Reading reading) {
    if (!(reading.page() instanceof Value page && reading.carried() instanceof Value carried)) {
      return false;
    }
    List<Value.Real> written = Values.reals(page);
    double[] exact = Values.numbers(carried);
    return IntStream.range(0, Math.min(written.size(), exact.length))
        .anyMatch(
            i -> {
              Numerals.Numeral numeral = numerals.of(written.get(i));
              boolean roundsToIt =
                  numeral != null
                      && numeral.digits() > 1
                      && Math.abs(written.get(i).number() - exact[i]) <= numeral.unit() / 2;
              return !roundsToIt && !ACCUMULATED.close(written.get(i).number(), exact[i]);
            });
  }

  /** Advice for a value that is wrong only in how it is rounded. */
  String advice(Value written, Value expected) {
    if (!Values.typeOf(written).equals(Values.typeOf(expected))
        || written instanceof Value.Truth
        || !new Tolerance(0.01, 0).close(written, expected)) {
      return "";
    }
    return Values.reals(expected).stream().allMatch(this::isExactWhole)
        ? "\nA sum, a difference or a product of whole numbers is written exactly."
        : "\nA rounded number needs four significant digits, rounded to the nearest.";
  }

  private boolean accepts(Value written, Result page, Result carried) {
    if (written == carried) {
      return true;
    }
    Type type = Values.typeOf(written);
    if (type == Type.BOOL
        || !(carried instanceof Value exact)
        || !type.equals(Values.typeOf(exact))) {
      return false;
    }
    List<Value.Real> reals = Values.reals(written);
    List<Value.Real> b = Values.reals(exact);
    List<Value.Real> a =
        page instanceof Value value && type.equals(Values.typeOf(value)) ? Values.reals(value) : b;
    return IntStream.range(0, b.size())
        .allMatch(i -> accepts(reals.get(i), a.get(i).number(), b.get(i)));
  }

  private boolean accepts(Value.Real written, double a, Value.Real exact) {
    double number = written.number();
    double b = exact.number();
    Numerals.Numeral numeral = numerals.of(written);
    if (isExactWhole(exact) && a == b && (numeral == null || !numeral.hasExponent())) {
      return number == b;
    }
    double slack =
        numeral == null || (numeral.digits() < Numerals.FEWEST_DIGITS && !dropsZeros)
            ? -1
            : numeral.unitOfRounding() / 2 * (1 + 1e-9);
    return DOUBLES.close(number, a)
        || DOUBLES.close(number, b)
        || (slack >= 0 && number >= Math.min(a, b) - slack && number <= Math.max(a, b) + slack);
  }

  private boolean isExactWhole(Value.Real x) {
    return x.number() % 1 == 0 && Math.abs(x.number()) < MOST_WHOLE && !roundable.contains(x);
  }
}
