package sdpl.analysis.flat;

import static sdpl.analysis.flat.SimplifyingBuilder.ONE;
import static sdpl.analysis.flat.SimplifyingBuilder.add;
import static sdpl.analysis.flat.SimplifyingBuilder.binary;
import static sdpl.analysis.flat.SimplifyingBuilder.div;
import static sdpl.analysis.flat.SimplifyingBuilder.mul;
import static sdpl.analysis.flat.SimplifyingBuilder.neg;
import static sdpl.analysis.flat.SimplifyingBuilder.power;
import static sdpl.analysis.flat.SimplifyingBuilder.sub;
import static sdpl.analysis.flat.SimplifyingBuilder.unary;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sdpl.language.primitive.Comparison;
import sdpl.language.primitive.Composite;
import sdpl.language.primitive.OpSymbol;
import sdpl.language.primitive.Scalar;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Type;

/** W.op_r(V) written out: the table of derivatives from a calculus book. */
public final class DerivativeTable {
  private static final Term ZERO = Term.Constant.of(0);
  private static final Term TWO = Term.Constant.of(2);

  /** A longer vector reads better with the op_r than element by element. */
  private static final int MOST_ELEMENTS = 16;

  private DerivativeTable() {}

  /**
   * The reverse of an operation whose argument is a value, given its result z and the seed w. It is
   * only for points where the operation is defined. One with a kink gives a conditional.
   */
  public static Term of(Term.Op op, Term z, Term w) {
    // Past 2^53, no double is the n − 1 of pow[n].
    if (op.symbol.reversals() > 0 || Math.abs(op.symbol.exponent()) >= 0x1p53) {
      return op.reverseAt(op.argument, w);
    }
    if (!op.symbol.binary() && op.argument.type.reals() == 0) {
      return Abbreviations.zero(op.argument.type);
    }
    Term x = op.symbol.binary() ? SimplifyingBuilder.part(true, op.argument) : op.argument;
    Term y =
        op.symbol.binary()
            ? SimplifyingBuilder.part(false, op.argument)
            : Term.Constant.of(op.symbol.exponent());
    return op.symbol.primitive() instanceof Scalar function
        ? ofScalar(function, x, y, z, w)
        : ofComposite((Composite) op.symbol.primitive(), x, y, z, w)
            .orElseGet(() -> op.reverseAt(op.argument, w));
  }

  /**
   * The form that students know, where {@link #of} has another. These lose their digits in the
   * tails: 1 - tanh(x)^2 is 0 from x = 20 on.
   */
  public static Optional<Term> familiar(Term.Op op, Term z, Term w) {
    Term x = op.argument;
    if (op.symbol.is(Scalar.DIV) && op.type == Type.REAL) {
      Term a = SimplifyingBuilder.part(true, x);
      Term b = SimplifyingBuilder.part(false, x);
      return Optional.of(new Term.Pair(div(w, b), neg(div(mul(w, a), power(b, 2)))));
    }
    if (op.symbol.reversals() > 0
        || x.type.reals() == 0
        || !(op.symbol.primitive() instanceof Scalar function)) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (function) {
          case TANH -> mul(w, sub(ONE, power(z, 2)));
          case SIGMOID -> mul(mul(w, z), sub(ONE, z));
          case ASIN -> div(w, unary(Scalar.SQRT, sub(ONE, power(x, 2))));
          case ACOS -> neg(div(w, unary(Scalar.SQRT, sub(ONE, power(x, 2)))));
          case ATANH -> div(w, sub(ONE, power(x, 2)));
          case ASINH -> div(w, unary(Scalar.SQRT, add(power(x, 2), ONE)));
          case ACOSH -> div(w, unary(Scalar.SQRT, sub(power(x, 2), ONE)));
          default -> null;
        });
  }

  /** ⟨W, 0⟩ for fst, and ⟨0, W⟩ for snd. */
  public static Term ofProjection(Term.Projection projection, Term w) {
    Term other = Abbreviations.zero(new Term.Projection(!projection.isFst, projection.pair).type);
    return projection.isFst ? new Term.Pair(w, other) : new Term.Pair(other, w);
  }

  /** For a function of two, the reverse is a pair. The y of {@code pow[n]} is its n. */
  private static Term ofScalar(Scalar function, Term x, Term y, Term z, Term w) {
    return switch (function) {
      case NEG -> neg(w);
      case ASINH -> div(w, unary(Scalar.COSH, z));
      case ACOSH -> div(w, unary(Scalar.SINH, z));
      case ATANH -> div(w, mul(sub(ONE, x), add(ONE, x)));
      case CBRT -> div(w, mul(Term.Constant.of(3), power(z, 2)));
      case LOG10, LOG2 ->
          div(w, mul(x, unary(Scalar.LOG, Term.Constant.of(function == Scalar.LOG2 ? 2 : 10))));
      case ERF ->
          div(
              mul(mul(TWO, w), unary(Scalar.EXP, neg(power(x, 2)))),
              unary(Scalar.SQRT, Definitions.PI));
      case EXP -> mul(w, z);
      case EXPM1 -> mul(w, unary(Scalar.EXP, x));
      case LOG -> div(w, x);
      case LOG1P -> div(w, add(ONE, x));
      case SQRT -> div(w, mul(TWO, z));
      case SIN -> mul(w, unary(Scalar.COS, x));
      case COS -> neg(mul(w, unary(Scalar.SIN, x)));
      case TAN -> mul(w, add(ONE, power(z, 2)));
      case ASIN -> div(w, unary(Scalar.SQRT, mul(sub(ONE, x), add(ONE, x))));
      case ACOS -> neg(div(w, unary(Scalar.SQRT, mul(sub(ONE, x), add(ONE, x)))));
      case ATAN -> div(w, add(ONE, power(x, 2)));
      case SINH -> mul(w, unary(Scalar.COSH, x));
      case COSH -> mul(w, unary(Scalar.SINH, x));
      // 1 - z^2 and z * (1 - z) would lose every digit in the tails.
      case TANH -> mul(w, power(unary(Scalar.COSH, x), -2));
      case SIGMOID -> mul(mul(w, z), unary(Scalar.SIGMOID, neg(x)));
      case SOFTPLUS -> mul(w, unary(Scalar.SIGMOID, x));
      case WHOLE_POWER -> mul(mul(y, w), power(x, SimplifyingBuilder.number(y).orElseThrow() - 1));
      case ADD -> new Term.Pair(to(x, w), to(y, w));
      case SUB -> new Term.Pair(to(x, w), neg(to(y, w)));
      case MUL -> new Term.Pair(times(x.type, w, y), times(y.type, w, x));
      case DIV -> new Term.Pair(to(x, div(w, y)), neg(div(times(y.type, w, z), y)));
      case POW ->
          new Term.Pair(
              to(x, mul(mul(y, w), binary(Scalar.POW, x, sub(y, ONE)))),
              to(y, mul(mul(w, z), unary(Scalar.LOG, x))));
      case ATAN2 ->
          new Term.Pair(
              to(x, div(mul(w, y), add(power(x, 2), power(y, 2)))),
              to(y, neg(div(mul(w, x), add(power(x, 2), power(y, 2))))));
      case COPY, ONE_MINUS_SQUARE, HYPOTENUSE, TANH_SLOPE, SIGMOID_SLOPE, SIGMOID_SKEW ->
          throw new IllegalArgumentException(function + " is not in the language");
    };
  }

  /** It is empty where the op_r itself reads better. */
  private static Optional<Term> ofComposite(Composite composite, Term x, Term y, Term z, Term w) {
    boolean isSmall = x.type.size() + (composite.takesTwo() ? y.type.size() : 0) <= MOST_ELEMENTS;
    boolean isReal = z.type == Type.REAL;
    return switch (composite) {
      case ABS, RELU -> when(isSmall, () -> ofKink(composite, x, z, w));
      case ROUND, NOISE -> Optional.of(Abbreviations.zero(x.type));
      case MAX -> when(isReal, () -> ifLess(x, y, new Term.Pair(ZERO, w), new Term.Pair(w, ZERO)));
      case MIN -> when(isReal, () -> ifLess(x, y, new Term.Pair(w, ZERO), new Term.Pair(ZERO, w)));
      case SUM -> when(isSmall, () -> filled(x.type, w));
      case LOGSUMEXP -> Optional.of(mul(w, unary(Scalar.EXP, sub(x, z))));
      case TRANSPOSE -> Optional.of(unary(Composite.TRANSPOSE, w));
      case DOT -> Optional.of(new Term.Pair(mul(w, y), mul(w, x)));
      case MATVEC -> when(isSmall, () -> ofMatvec(x, y, w));
      case CONV -> when(isSmall, () -> ofConv(reals(x), reals(y), reals(w)));
      case MAXIMUM, MINIMUM, INDEX, CONCAT, SOLVE -> Optional.empty();
    };
  }

  private static Optional<Term> when(boolean isReadable, Supplier<Term> reverse) {
    return isReadable ? Optional.of(reverse.get()) : Optional.empty();
  }

  private static Term ofKink(Composite kink, Term x, Term z, Term w) {
    return x.type == Type.REAL
        ? ifLess(x, ZERO, kink == Composite.ABS ? neg(w) : ZERO, w)
        : byElement(kink.symbol(), x, z, w);
  }

  /** What goes back to an operand. A real that stood beside a vector gets the sum. */
  private static Term to(Term operand, Term adjoint) {
    return operand.type.equals(adjoint.type) ? adjoint : unary(Composite.SUM, adjoint);
  }

  /** The seed times a factor, summed if what it goes back to is a real that scaled a vector. */
  private static Term times(Type wanted, Term w, Term factor) {
    return wanted == Type.REAL && w.type != Type.REAL
        ? binary(Composite.DOT, w, factor)
        : mul(w, factor);
  }

  private static Term ofMatvec(Term matrix, Term v, Term w) {
    List<Term> weights = reals(w);
    List<Term> rows = weights.size() == 1 ? List.of(matrix) : SimplifyingBuilder.elements(matrix);
    return new Term.Pair(
        Terms.tuple(weights.stream().map(weight -> mul(weight, v)).toList()),
        IntStream.range(0, rows.size())
            .mapToObj(i -> mul(weights.get(i), rows.get(i)))
            .reduce(SimplifyingBuilder::add)
            .orElseThrow());
  }

  private static Term ofConv(List<Term> kernel, List<Term> v, List<Term> w) {
    List<Term> toKernel = new ArrayList<>(Collections.nCopies(kernel.size(), ZERO));
    List<Term> toV = new ArrayList<>(Collections.nCopies(v.size(), ZERO));
    for (int shift = 0; shift < w.size(); shift++) {
      for (int j = 0; j < kernel.size(); j++) {
        toKernel.set(j, add(toKernel.get(j), mul(w.get(shift), v.get(shift + j))));
        toV.set(shift + j, add(toV.get(shift + j), mul(w.get(shift), kernel.get(j))));
      }
    }
    return new Term.Pair(Terms.tuple(toKernel), Terms.tuple(toV));
  }

  private static Term byElement(OpSymbol symbol, Term x, Term z, Term w) {
    List<Term> xs = SimplifyingBuilder.elements(x);
    List<Term> zs = SimplifyingBuilder.elements(z);
    List<Term> ws = SimplifyingBuilder.elements(w);
    return Terms.tuple(
        IntStream.range(0, xs.size())
            .mapToObj(
                i -> of((Term.Op) SimplifyingBuilder.op(symbol, xs.get(i)), zs.get(i), ws.get(i)))
            .toList());
  }

  private static Term filled(Type type, Term w) {
    if (type instanceof Type.Product product) {
      return new Term.Pair(filled(product.left(), w), filled(product.right(), w));
    }
    return type == Type.REAL ? w : Term.Constant.UNIT;
  }

  private static List<Term> reals(Term vector) {
    return vector.type == Type.REAL ? List.of(vector) : SimplifyingBuilder.elements(vector);
  }

  private static Term ifLess(Term a, Term b, Term whenLess, Term otherwise) {
    return new Term.If(
        new Term.Pred(Comparison.LESS, new Term.Pair(a, b), null), whenLess, otherwise);
  }
}
