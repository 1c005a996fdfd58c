package sdpl.formula;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A real expression in normal form. {@link Algebra} makes each one once, so equal forms are the
 * same object, and a form's parts always have smaller numbers than it has.
 */
final class Form implements Comparable<Form> {
  enum Kind {
    /** One real of the user's variables. */
    COORDINATE,
    /**
     * A primitive applied to its arguments. With no name, it only keeps its argument in one piece.
     */
    CALL,
    /** Factors, each with its exponent. */
    PRODUCT,
    /** A constant, and terms, each with its coefficient. */
    SUM
  }

  /** All that tells one form from another. */
  record Shape(
      Kind kind, String name, List<Form> arguments, double constant, Map<Form, Double> weights) {}

  final int number;
  final Kind kind;
  final String name;
  final List<Form> arguments;
  final double constant;
  final Map<Form, Double> weights;

  /** About how many symbols it has when it is written out in full. */
  final double length;

  /** Its degree as a polynomial, where a call counts as a variable. */
  final double degree;

  /** 1 if it is positive wherever it is defined, 0 if it is never negative, and otherwise -1. */
  final int positivity;

  Form(int number, Shape shape) {
    this.number = number;
    this.kind = shape.kind();
    this.name = shape.name();
    this.arguments = shape.arguments();
    this.constant = shape.constant();
    this.weights = shape.weights();
    double symbols = kind == Kind.PRODUCT || (kind == Kind.SUM && constant == 0) ? -1 : 1;
    double total = kind == Kind.COORDINATE || kind == Kind.CALL ? 1 : 0;
    for (Form argument : arguments) {
      symbols += argument.length;
    }
    for (Map.Entry<Form, Double> part : weights.entrySet()) {
      symbols += part.getKey().length + (Math.abs(part.getValue()) == 1 ? 1 : 3);
      total =
          kind == Kind.SUM
              ? Math.max(total, part.getKey().degree)
              : total + part.getKey().degree * part.getValue();
    }
    this.length = Math.max(1, symbols);
    this.degree = total;
    this.positivity = positivity();
  }

  boolean isConstant() {
    return kind == Kind.SUM && weights.isEmpty();
  }

  Collection<Form> parts() {
    return kind == Kind.CALL ? arguments : weights.keySet();
  }

  private int positivity() {
    if (kind == Kind.CALL) {
      return name.isEmpty()
          ? arguments.get(0).positivity
          : List.of("exp", "cosh", "sqrt", "sigmoid", "softplus", "pow").contains(name) ? 1 : -1;
    }
    IntStream signs =
        weights.entrySet().stream()
            .mapToInt(
                part ->
                    kind == Kind.SUM
                        ? (part.getValue() > 0 ? part.getKey().positivity : -1)
                        : Math.max(part.getKey().positivity, part.getValue() % 2 == 0 ? 0 : -1));
    if (kind == Kind.SUM) {
      int[] all =
          IntStream.concat(signs, IntStream.of((int) Math.signum(constant))).sorted().toArray();
      return all[0] < 0 ? -1 : all[all.length - 1];
    }
    return signs.min().orElse(-1);
  }

  @Override
  public int compareTo(Form other) {
    return Integer.compare(number, other.number);
  }
}
