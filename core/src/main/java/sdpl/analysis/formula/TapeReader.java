package sdpl.analysis.formula;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hipparchus.fraction.BigFraction;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Domain;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Coordinates;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Value.Real;
import sdpl.language.value.Values;
import sdpl.numeric.fast.DerivativeProbe;
import sdpl.numeric.fast.Tape;
import sdpl.numeric.real.BigReal;

/**
 * Reads a formula off the tape. It wraps the differentiation in one more, which never ends, so that
 * the sweep back is recorded too: the tape is then R(C), one real at a time.
 */
final class TapeReader extends DerivativeProbe {
  /** A comparison, made when the tape had this size. */
  private record Guard(int position, Real a, Real b, int sign) {}

  /** A longer calculation on constants is shown as its number. */
  private static final int LONGEST_CONSTANT = 12;

  private final Formula.Style style;
  private final Tape tape;
  private final int mostOperations;
  private final Algebra algebra = new Algebra();
  private final Region region = new Region(algebra);
  private final Deque<Guard> guards = new ArrayDeque<>();
  private final Map<Integer, Form> forms = new HashMap<>();
  private final Map<Double, Form> constants = new HashMap<>();
  private Term.@Nullable Rd derivative;
  private @Nullable Formula formula;

  TapeReader(Tape tape, int differentiation, int mostOperations, Formula.Style style) {
    super(differentiation);
    this.style = style;
    this.tape = tape;
    this.mostOperations = mostOperations;
  }

  Formula formula() {
    return requireNonNull(formula);
  }

  @Override
  protected Value begin(Term.Rd rd, Value point) {
    derivative = rd;
    tape.trackConstants();
    Value variable = tape.open(point).variable();
    Values.reals(variable).forEach(x -> forms.put(x.node(), algebra.coordinate(forms.size())));
    tape.setReferee(
        (a, b, sign) -> {
          if (a.isTracked() || b.isTracked()) {
            guards.add(new Guard(tape.size(), a, b, sign));
          }
          return sign;
        });
    return variable;
  }

  @Override
  protected void end(Value result) {
    if (tape.size() > mostOperations) {
      throw Failure.limit(
              "a formula may come from at most " + Limits.count(mostOperations, "operation"))
          .note("Try a shorter computation.");
    }
    for (int node = 1; node <= tape.size(); node++) {
      while (!guards.isEmpty() && guards.getFirst().position <= node) {
        Guard guard = guards.removeFirst();
        region.require(formOf(guard.a), formOf(guard.b), guard.sign);
      }
      if (node < tape.size() && !forms.containsKey(node)) {
        forms.put(node, read(node));
      }
    }
    Term.Rd rd = requireNonNull(derivative);
    List<Term> coordinates = Coordinates.of(rd);
    List<String> variables =
        Coordinates.variables(rd).stream().map(variable -> variable.name).toList();
    Set<String> taken = Set.copyOf(variables);
    ShortestForm tidying = new ShortestForm(algebra);
    List<Form> components =
        Values.reals(result).stream()
            .map(this::formOf)
            .map(form -> style == Formula.Style.SHORTEST ? tidying.shortest(form) : form)
            .toList();
    FormWriter writing = new FormWriter(components, coordinates, taken);
    Term term =
        writing.withLets(shaped(result, components.stream().map(writing::termOf).iterator()));
    formula = new Formula(term, variables, region.comparisons(coordinates, taken));
  }

  private Form formOf(Real real) {
    return real.isTracked()
        ? requireNonNull(forms.get(real.node()))
        : constants.computeIfAbsent(real.number(), this::constant);
  }

  /** A double from outside the derivative may have been computed, as 2 / 3 or 2 * pi. */
  private Form constant(double number) {
    if (number % 1 != 0 && Numbers.exact(number).length() > 14 && Math.abs(number) < 1e4) {
      for (int below = 1; below <= 360; below++) {
        long above = Math.round(number * below);
        long pis = Math.round(number / Math.PI * below);
        if ((double) above / below == number) {
          return algebra.constant(new BigFraction(above, below));
        }
        if ((double) pis * Math.PI / below == number) {
          return algebra.scale(new BigFraction(pis, below), algebra.pi());
        }
      }
    }
    return algebra.constant(BigReal.decimalOf(number));
  }

  private Form read(int node) {
    Tape.Entry entry = tape.entry(node);
    Scalar function = entry.function();
    Form x = formOf(entry.x());
    Form y = formOf(entry.y());
    // A reverse is defined wherever its operation is, so a sweep adds no conditions.
    if (!tape.isFromSweep(node)) {
      requireWithin(function.domainOfX(entry.y().number()), x, entry.x().number());
      requireWithin(function.domainOfY(), y, entry.y().number());
      // No double is a pole of tan, but a region is a set of reals.
      if (function == Scalar.TAN) {
        requireWithin(
            Domain.NONZERO, algebra.call(Scalar.COS, x), FastMath.cos(entry.x().number()));
      }
      if (function == Scalar.ATAN2) {
        boolean isRight = entry.y().number() > 0;
        requireWithin(Domain.NONZERO, isRight ? y : x, (isRight ? entry.y() : entry.x()).number());
      }
    }
    Form z = apply(function, x, y);
    double number = entry.z().number();
    boolean isPlain =
        x.isConstant()
            && y.isConstant()
            && List.of(0.0, 1.0).contains(Math.abs(number))
            && List.of(0.0, 1.0).contains(Math.abs(entry.x().number()));
    return style != Formula.Style.WITH_EXACT_CONSTANTS
            && z.isClosed
            && !z.isConstant()
            && (z.length > LONGEST_CONSTANT
                || isPlain
                || (function == Scalar.SQRT
                    && x.isConstant()
                    && BigReal.decimalOf(number).pow(2).equals(x.constant)))
        ? algebra.constant(BigReal.decimalOf(number))
        : z;
  }

  private void requireWithin(Domain domain, Form argument, double at) {
    if (Double.isFinite(domain.below(at))) {
      region.require(argument, algebra.constant((int) domain.below(at)), 1);
    }
    if (Double.isFinite(domain.above(at))) {
      region.require(argument, algebra.constant((int) domain.above(at)), -1);
    }
  }

  private Form apply(Scalar function, Form x, Form y) {
    Form one = algebra.constant(1);
    return switch (function) {
      case COPY -> x;
      case NEG -> algebra.scale(BigFraction.MINUS_ONE, x);
      case ADD -> algebra.add(x, y);
      case SUB -> algebra.subtract(x, y);
      case MUL -> algebra.multiply(x, y);
      case DIV -> algebra.multiply(x, algebra.power(y, -1));
      case POW, WHOLE_POWER ->
          y.isConstant() ? algebra.power(x, y.constant) : algebra.call(Scalar.POW, x, y);
      case ONE_MINUS_SQUARE ->
          style == Formula.Style.FOR_THE_TAILS
              ? algebra.multiply(algebra.subtract(one, x), algebra.add(one, x))
              : algebra.subtract(one, algebra.power(x, 2));
      case HYPOTENUSE ->
          algebra.call(Scalar.SQRT, algebra.add(algebra.power(y, 2), algebra.power(x, 2)));
      case ATAN2 -> algebra.call(function, x, y);
      // 1 - tanh(x)^2 would be 0 in doubles from x = 19 on.
      case TANH_SLOPE ->
          style == Formula.Style.FOR_THE_TAILS
              ? algebra.scale(new BigFraction(4), apply(Scalar.SIGMOID_SLOPE, algebra.add(x, x), y))
              : algebra.power(algebra.call(Scalar.COSH, x), -2);
      case SIGMOID_SLOPE ->
          algebra.multiply(
              algebra.call(Scalar.SIGMOID, x),
              algebra.call(Scalar.SIGMOID, apply(Scalar.NEG, x, y)));
      case SIGMOID_SKEW ->
          apply(Scalar.NEG, algebra.call(Scalar.TANH, algebra.scale(BigFraction.ONE_HALF, x)), y);
      default -> algebra.call(function, x);
    };
  }

  /** A tuple of terms in the shape of a value. */
  private static Term shaped(Value shape, Iterator<Term> components) {
    if (!(shape instanceof Value.Pair)) {
      return shape instanceof Real ? components.next() : Term.Constant.UNIT;
    }
    List<Term> elements = new ArrayList<>();
    for (Value element :
        Values.elements(shape, ((Type.Product) Values.typeOf(shape)).elementCount())) {
      elements.add(shaped(element, components));
    }
    return Terms.tuple(elements);
  }
}
