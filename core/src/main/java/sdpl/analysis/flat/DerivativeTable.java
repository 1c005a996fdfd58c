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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sdpl.language.syntax.Abbreviations;
import sdpl.language.syntax.Comparison;
import sdpl.language.syntax.OpSymbol;
import sdpl.language.syntax.Term;
import sdpl.language.syntax.Terms;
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
    Term written =
        op.symbol.reversals() > 0
            ? null
            : op.symbol.binary()
                ? ofTwo(
                    op.symbol.name(),
                    SimplifyingBuilder.part(true, op.argument),
                    SimplifyingBuilder.part(false, op.argument),
                    z,
                    w)
                : ofOne(op.symbol, op.argument, z, w);
    return written == null ? op.reverseAt(op.argument, w) : written;
  }

  /**
   * The form that students know, where {@link #of} has another. These lose their digits in the
   * tails: 1 - tanh(x)^2 is 0 from x = 20 on.
   */
  public static Optional<Term> familiar(Term.Op op, Term z, Term w) {
    Term x = op.argument;
    if (op.symbol.equals(OpSymbol.binary("div")) && op.type == Type.REAL) {
      Term a = SimplifyingBuilder.part(true, x);
      Term b = SimplifyingBuilder.part(false, x);
      return Optional.of(new Term.Pair(div(w, b), neg(div(mul(w, a), power(b, 2)))));
    }
    if (op.symbol.reversals() > 0 || x.type.reals() == 0) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (op.symbol.name()) {
          case "tanh" -> mul(w, sub(ONE, power(z, 2)));
          case "sigmoid" -> mul(mul(w, z), sub(ONE, z));
          case "asin" -> div(w, unary("sqrt", sub(ONE, power(x, 2))));
          case "acos" -> neg(div(w, unary("sqrt", sub(ONE, power(x, 2)))));
          case "atanh" -> div(w, sub(ONE, power(x, 2)));
          case "asinh" -> div(w, unary("sqrt", add(power(x, 2), ONE)));
          case "acosh" -> div(w, unary("sqrt", sub(power(x, 2), ONE)));
          default -> null;
        });
  }

  /** ⟨W, 0⟩ for fst, and ⟨0, W⟩ for snd. */
  public static Term ofProjection(Term.Projection projection, Term w) {
    Term other = Abbreviations.zero(new Term.Projection(!projection.isFst, projection.pair).type);
    return projection.isFst ? new Term.Pair(w, other) : new Term.Pair(other, w);
  }

  private static @Nullable Term ofOne(OpSymbol symbol, Term x, Term z, Term w) {
    if (x.type.reals() == 0) {
      return Abbreviations.zero(x.type);
    }
    if (symbol.name().matches("abs|relu") && x.type != Type.REAL) {
      return x.type.size() > MOST_ELEMENTS ? null : byElement(symbol, x, z, w);
    }
    return switch (symbol.name()) {
      case "neg" -> neg(w);
      case "sum" -> x.type.size() > MOST_ELEMENTS ? null : filled(x.type, w);
      case "logsumexp" -> mul(w, unary("exp", sub(x, z)));
      case "transpose" -> unary("transpose", w);
      case "asinh" -> div(w, unary("cosh", z));
      case "acosh" -> div(w, unary("sinh", z));
      case "atanh" -> div(w, mul(sub(ONE, x), add(ONE, x)));
      case "cbrt" -> div(w, mul(Term.Constant.of(3), power(z, 2)));
      case "log10", "log2" ->
          div(w, mul(x, unary("log", Term.Constant.of(symbol.name().equals("log2") ? 2 : 10))));
      case "exp" -> mul(w, z);
      case "expm1" -> mul(w, unary("exp", x));
      case "log" -> div(w, x);
      case "log1p" -> div(w, add(ONE, x));
      case "sqrt" -> div(w, mul(TWO, z));
      case "sin" -> mul(w, unary("cos", x));
      case "cos" -> neg(mul(w, unary("sin", x)));
      case "tan" -> mul(w, add(ONE, power(z, 2)));
      case "asin" -> div(w, unary("sqrt", mul(sub(ONE, x), add(ONE, x))));
      case "acos" -> neg(div(w, unary("sqrt", mul(sub(ONE, x), add(ONE, x)))));
      case "atan" -> div(w, add(ONE, power(x, 2)));
      case "sinh" -> mul(w, unary("cosh", x));
      case "cosh" -> mul(w, unary("sinh", x));
      // 1 - z^2 and z * (1 - z) would lose every digit in the tails.
      case "tanh" -> mul(w, power(unary("cosh", x), -2));
      case "sigmoid" -> mul(mul(w, z), unary("sigmoid", neg(x)));
      case "softplus" -> mul(w, unary("sigmoid", x));
      case OpSymbol.WHOLE_POWER ->
          mul(mul(Term.Constant.of(symbol.exponent()), w), power(x, symbol.exponent() - 1));
      case "abs" -> ifLess(x, ZERO, neg(w), w);
      case "relu" -> ifLess(x, ZERO, ZERO, w);
      case "round", "noise" -> Abbreviations.zero(x.type);
      default -> null;
    };
  }

  private static @Nullable Term ofTwo(String name, Term a, Term b, Term z, Term w) {
    boolean isSmall = a.type.size() + b.type.size() <= MOST_ELEMENTS;
    return switch (name) {
      case "add" -> new Term.Pair(to(a, w), to(b, w));
      case "sub" -> new Term.Pair(to(a, w), neg(to(b, w)));
      case "mul" -> new Term.Pair(times(a.type, w, b), times(b.type, w, a));
      case "div" -> new Term.Pair(to(a, div(w, b)), neg(div(times(b.type, w, z), b)));
      case "pow" ->
          new Term.Pair(
              to(a, mul(mul(b, w), binary("pow", a, sub(b, ONE)))),
              to(b, mul(mul(w, z), unary("log", a))));
      case "atan2" ->
          new Term.Pair(
              to(a, div(mul(w, b), add(power(a, 2), power(b, 2)))),
              to(b, neg(div(mul(w, a), add(power(a, 2), power(b, 2))))));
      case "max" ->
          z.type != Type.REAL ? null : ifLess(a, b, new Term.Pair(ZERO, w), new Term.Pair(w, ZERO));
      case "min" ->
          z.type != Type.REAL ? null : ifLess(a, b, new Term.Pair(w, ZERO), new Term.Pair(ZERO, w));
      case "dot" -> new Term.Pair(mul(w, b), mul(w, a));
      case "matvec" -> isSmall ? ofMatvec(a, b, w) : null;
      case "conv" -> isSmall ? ofConv(reals(a), reals(b), reals(w)) : null;
      default -> null;
    };
  }

  /** What goes back to an operand. A real that stood beside a vector gets the sum. */
  private static Term to(Term operand, Term adjoint) {
    return operand.type.equals(adjoint.type) ? adjoint : unary("sum", adjoint);
  }

  /** The seed times a factor, summed if what it goes back to is a real that scaled a vector. */
  private static Term times(Type wanted, Term w, Term factor) {
    return wanted == Type.REAL && w.type != Type.REAL ? binary("dot", w, factor) : mul(w, factor);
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
    return type instanceof Type.Product product
        ? new Term.Pair(filled(product.left(), w), filled(product.right(), w))
        : type == Type.REAL ? w : Term.Constant.UNIT;
  }

  private static List<Term> reals(Term vector) {
    return vector.type == Type.REAL ? List.of(vector) : SimplifyingBuilder.elements(vector);
  }

  private static Term ifLess(Term a, Term b, Term whenLess, Term otherwise) {
    return new Term.If(
        new Term.Pred(Comparison.LESS, new Term.Pair(a, b), null), whenLess, otherwise);
  }
}
