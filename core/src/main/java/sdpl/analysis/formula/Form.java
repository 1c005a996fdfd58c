package sdpl.analysis.formula;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import sdpl.language.primitive.Scalar;
import sdpl.numeric.real.BigReal;

/**
 * A real expression in normal form, with exact coefficients. {@link Algebra} makes each one once,
 * so equal forms are the same object, and a form's parts always have smaller numbers than it has.
 */
final class Form implements Comparable<Form> {
  enum Kind {
    /** One real of the user's variables. */
    COORDINATE,
    /**
     * A function applied to its arguments; or with none, pi. The function COPY only keeps its
     * argument in one piece.
     */
    CALL,
    /** Factors, each with its exponent. */
    PRODUCT,
    /** A constant, and terms, each with its coefficient. */
    SUM
  }

  /** All that tells one form from another. */
  record Shape(
      Kind kind,
      int coordinate,
      Scalar function,
      List<Form> arguments,
      BigFraction constant,
      Map<Form, BigFraction> weights) {}

  final int number;
  final Kind kind;

  /** Which real it is, for a coordinate. */
  final int coordinate;

  /** What is applied, for a call. */
  final Scalar function;

  final List<Form> arguments;
  final BigFraction constant;
  final Map<Form, BigFraction> weights;

  /** About how many symbols it has when it is written out in full. */
  final double length;

  /** Its degree as a polynomial, where a call counts as a variable. */
  final double degree;

  /** Whether it depends on no coordinate, like log(2). */
  final boolean isClosed;

  Form(int number, Shape shape) {
    this.number = number;
    this.kind = shape.kind();
    this.coordinate = shape.coordinate();
    this.function = shape.function();
    this.arguments = shape.arguments();
    this.constant = shape.constant();
    this.weights = shape.weights();
    this.isClosed = kind != Kind.COORDINATE && parts().stream().allMatch(part -> part.isClosed);
    double symbols = kind == Kind.PRODUCT || (kind == Kind.SUM && constant.signum() == 0) ? -1 : 1;
    double total = kind == Kind.COORDINATE || kind == Kind.CALL ? 1 : 0;
    for (Form argument : arguments) {
      symbols += argument.length;
    }
    for (Map.Entry<Form, BigFraction> part : weights.entrySet()) {
      symbols += part.getKey().length + (Algebra.isOne(part.getValue().abs()) ? 1 : 3);
      total =
          kind == Kind.SUM
              ? Math.max(total, part.getKey().degree)
              : total + part.getKey().degree * BigReal.nearest(part.getValue());
    }
    this.length = Math.max(1, symbols);
    this.degree = isClosed ? 0 : total;
  }

  boolean isPi() {
    return kind == Kind.CALL && arguments.isEmpty();
  }

  /** Whether it is a rational number. */
  boolean isConstant() {
    return kind == Kind.SUM && weights.isEmpty();
  }

  Collection<Form> parts() {
    return kind == Kind.CALL ? arguments : weights.keySet();
  }

  @Override
  public int compareTo(Form other) {
    return Integer.compare(number, other.number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
