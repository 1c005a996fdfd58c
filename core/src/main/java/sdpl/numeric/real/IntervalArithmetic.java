package sdpl.numeric.real;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.language.primitive.Domain;
import sdpl.language.primitive.Elementary;
import sdpl.language.primitive.Scalar;
import sdpl.language.value.Value;

/**
 * Cheap enclosures. Where a comparison or a domain is in doubt, it either gives up, or for a whole
 * range of points, goes one way and remembers that there was another.
 */
public final class IntervalArithmetic implements Reals<Interval> {

  private static final int MOST_CHOICES = 12;
  private static final Interval POSITIVE = Interval.ALL.abs();
  private static final Interval UNIT = new Interval(-1, 1);

  /** The signs to take at the doubtful comparisons. Null if there may be none. */
  private final @Nullable List<Integer> choices;

  private int choicesMade;
  private boolean mayLeaveDomain;

  /** For one point. It throws {@link Unsure} at any doubt. */
  public IntervalArithmetic() {
    this.choices = null;
  }

  /** For a range. Past the end of the list it takes the least sign, and adds that to the list. */
  public IntervalArithmetic(List<Integer> choices) {
    this.choices = choices;
  }

  /** Whether some points of the range may be outside the domain of an operation. */
  public boolean mayLeaveDomain() {
    return mayLeaveDomain;
  }

  @Override
  public Interval constant(Value.Real written) {
    double x = written.number();
    boolean isItsDecimal =
        x % 1 == 0 ? Math.abs(x) < 1e15 : (x * 1024) % 1 == 0 && Math.abs(x) < 1e4;
    return isItsDecimal ? Interval.of(x) : Interval.near(x);
  }

  @Override
  public Interval enclosed(BigReal x) {
    return x.interval();
  }

  @Override
  public List<Interval> meaningOf(Provenance.Run run, Supplier<List<Interval>> computing) {
    if (run.intervals != null) {
      return run.intervals;
    }
    int choicesBefore = choicesMade;
    boolean mayLeaveBefore = mayLeaveDomain;
    List<Interval> meaning;
    try {
      meaning = computing.get();
    } catch (Unsure unsure) {
      return precisely(run, choicesBefore, mayLeaveBefore).orElseThrow(() -> unsure);
    }
    boolean isSure = choicesMade == choicesBefore && !mayLeaveDomain;
    if (isSure && meaning.stream().allMatch(each -> each.width() <= 1e-9 * each.abs().high())) {
      run.intervals = meaning;
      return meaning;
    }
    return precisely(run, choicesBefore, mayLeaveBefore).orElse(meaning);
  }

  /** An iteration, such as Newton's, widens intervals at each round even though it converges. */
  private Optional<List<Interval>> precisely(
      Provenance.Run run, int choicesBefore, boolean mayLeaveBefore) {
    Optional<List<Interval>> meaning =
        run.precisely().map(reals -> reals.stream().map(BigReal::interval).toList());
    if (meaning.isPresent()) {
      run.intervals = meaning.get();
      choicesMade = choicesBefore;
      mayLeaveDomain = mayLeaveBefore;
    }
    return meaning;
  }

  @Override
  public Interval apply(Scalar function, Interval whole, Interval y) {
    Interval x =
        within(
            function.domainOfX(y.low()),
            whole,
            () -> function.undefinedAt(whole.middle(), y.middle()));
    Interval z =
        function.isBinary() || function == Scalar.TAN
            ? ofTwoOrTan(function, x, y)
            : image(function, x);
    // One object is one real, which is how x - x is known to be 0.
    return z == Interval.ALL ? new Interval(z.low(), z.high()) : z;
  }

  /** For the functions whose domain is no interval of one argument. */
  private Interval ofTwoOrTan(Scalar function, Interval x, Interval y) {
    return switch (function) {
      case ADD -> x.add(y);
      case SUB -> x == y ? Interval.of(0) : x.add(y.negate());
      case MUL -> x == y ? x.power(2) : x.multiply(y);
      case DIV -> x.divide(within(Domain.NONZERO, y, () -> function.undefinedAt(x.middle(), 0)));
      case POW -> image(Scalar.EXP, y.multiply(image(Scalar.LOG, x)));
      case WHOLE_POWER -> {
        if (!y.isPoint()) {
          throw new Unsure("an exponent is too large to be told odd or even");
        }
        yield x.power(y.low());
      }
      case TAN -> tan(x);
      case ATAN2 -> atan2(x, y);
      default -> throw new IllegalArgumentException(function + " has no enclosure");
    };
  }

  /** For a function of one real, on its domain. Of any other, it knows nothing. */
  public static Interval image(Scalar function, Interval x) {
    return switch (function) {
      case NEG -> x.negate();
      case EXP -> x.rising(FastMath::exp, 0).meet(POSITIVE);
      case EXPM1 -> x.rising(FastMath::expm1, 0);
      case LOG -> x.rising(FastMath::log, 1);
      case LOG1P -> x.rising(FastMath::log1p, 0);
      case SQRT -> x.rising(FastMath::sqrt, x.low() == 1 ? 1 : 0).meet(POSITIVE);
      case SIN -> x.wave(FastMath::sin, FastMath::cos);
      case COS -> x.wave(FastMath::cos, t -> -FastMath.sin(t));
      case ASIN -> x.rising(FastMath::asin, 0);
      case ACOS -> x.rising(t -> -Elementary.acos(t), 1).negate();
      case ATAN -> x.rising(FastMath::atan, 0);
      case SINH -> x.rising(FastMath::sinh, 0);
      case COSH -> x.abs().rising(FastMath::cosh, 0);
      case TANH -> x.rising(FastMath::tanh, 0).meet(UNIT);
      case SIGMOID -> x.rising(Elementary::sigmoid, 0).meet(UNIT.abs());
      case SOFTPLUS -> x.rising(Elementary::softplus, Double.NaN).meet(POSITIVE);
      case ASINH -> x.rising(Elementary::asinh, 0);
      case ACOSH -> x.rising(Elementary::acosh, 1);
      case ATANH -> x.rising(Elementary::atanh, 0);
      case ERF -> x.rising(Elementary::erf, 0).meet(UNIT);
      case CBRT -> x.rising(FastMath::cbrt, 0);
      case LOG10 -> x.rising(Elementary::log10, 1);
      case LOG2 -> x.rising(Elementary::log2, 1);
      case TAN,
          ADD,
          SUB,
          MUL,
          DIV,
          POW,
          ATAN2,
          WHOLE_POWER,
          COPY,
          ONE_MINUS_SQUARE,
          HYPOTENUSE,
          TANH_SLOPE,
          SIGMOID_SLOPE,
          SIGMOID_SKEW ->
          Interval.ALL;
    };
  }

  @Override
  public int compare(Interval a, Interval b) {
    if (a.high() < b.low() || a.low() > b.high()) {
      return a.high() < b.low() ? -1 : 1;
    }
    if (a == b || (a.isPoint() && b.isPoint())) {
      return 0;
    }
    if (choices == null || choicesMade == MOST_CHOICES) {
      throw new Unsure("a comparison is too close to call");
    }
    if (choicesMade == choices.size()) {
      choices.add(a.low() < b.high() ? -1 : 0);
    }
    int sign = choices.get(choicesMade++);
    return sign > 0 && a.high() <= b.low() ? 0 : sign;
  }

  @Override
  public double approximate(Interval x) {
    return x.middle();
  }

  private Interval tan(Interval x) {
    if (x.width() < 3 && !image(Scalar.COS, x).contains(0)) {
      return tanAt(x.low()).hull(tanAt(x.high()));
    }
    doubt();
    return Interval.ALL;
  }

  /** Beside its zeros and its poles, FastMath's own tan has too few digits to trust. */
  private static Interval tanAt(double x) {
    return image(Scalar.SIN, Interval.of(x)).divide(image(Scalar.COS, Interval.of(x)));
  }

  private Interval atan2(Interval y, Interval x) {
    Interval quarter = Interval.near(Math.PI / 2);
    if (x.low() > 0) {
      return image(Scalar.ATAN, y.divide(x));
    }
    if (!y.contains(0)) {
      return (y.low() > 0 ? quarter : quarter.negate())
          .add(image(Scalar.ATAN, x.divide(y)).negate());
    }
    if (y.isPoint() && x.high() <= 0) {
      throw Scalar.ATAN2.undefinedAt(0, x.middle());
    }
    doubt();
    return new Interval(-2 * quarter.high(), 2 * quarter.high());
  }

  /** The part of an interval that is in a domain, with its edges. */
  private Interval within(Domain domain, Interval x, Supplier<Failure> outside) {
    if (domain == Domain.EVERYWHERE) {
      return x;
    }
    Interval closure = new Interval(domain.lowest(), domain.highest());
    if ((x.isPoint() && !domain.contains(x.low()))
        || x.high() <= closure.low()
        || x.low() >= closure.high()) {
      throw outside.get();
    }
    boolean isInside =
        domain == Domain.NONZERO
            ? !x.contains(0)
            : x.low() > closure.low()
                && (x.high() < closure.high() || Double.isInfinite(closure.high()));
    if (!isInside) {
      doubt();
    }
    return x.meet(closure);
  }

  private void doubt() {
    if (choices == null) {
      throw new Unsure("an argument is too close to the edge of its domain");
    }
    mayLeaveDomain = true;
  }
}
