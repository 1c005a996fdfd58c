package sdpl.homework.written;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Expr;
import sdpl.language.parse.Syntax;
import sdpl.language.syntax.Term;
import sdpl.language.typing.Definitions;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/** Reads the values of a written derivation, and remembers how finely each number was written. */
public final class Numerals {
  /**
   * How a number was written.
   *
   * @param digits its significant digits
   * @param unit the worth of the last of them
   */
  public record Numeral(int digits, double unit, boolean hasExponent) {
    /** The worth of the digit that it was rounded at, if zeros make up any that it lacks. */
    public double unitOfRounding() {
      double worth = unit;
      for (int written = digits; written < FEWEST_DIGITS; written++) {
        worth /= 10;
      }
      return worth;
    }
  }

  /** With fewer significant digits than this, a number that a person wrote is taken as exact. */
  public static final int FEWEST_DIGITS = 4;

  private final Definitions definitions;
  private final IdentityHashMap<Value.Real, Numeral> numerals = new IdentityHashMap<>();

  public Numerals(Definitions definitions) {
    this.definitions = definitions;
  }

  public @Nullable Numeral of(Value.Real written) {
    return numerals.get(written);
  }

  Value read(String text) {
    return value(Syntax.term(Source.of(Symbols.term(text)).whole()).tree());
  }

  private Value value(Expr source) {
    if (source instanceof Expr.Literal literal) {
      return real(literal);
    }
    if (source instanceof Expr.Truth truth) {
      return Value.Truth.of(truth.holds());
    }
    if (source instanceof Expr.Tuple tuple
        && (tuple.parts().size() == 1
            || tuple.parts().stream().noneMatch(Expr.Truth.class::isInstance))) {
      return tuple.parts().isEmpty()
          ? Value.UNIT
          : Values.tuple(tuple.parts().stream().map(this::value).toList());
    }
    if (source instanceof Expr.Prefix prefix
        && prefix.operator().is("-")
        && value(prefix.operand()) instanceof Value.Real real) {
      return Value.Real.of(-real.number());
    }
    if (source instanceof Expr.Infix fraction
        && fraction.operators().size() == 1
        && fraction.operators().get(0).is("/")
        && value(fraction.parts().get(0)) instanceof Value.Real above
        && value(fraction.parts().get(1)) instanceof Value.Real below
        && Double.isFinite(above.number() / below.number())) {
      return Value.Real.of(above.number() / below.number());
    }
    Term.Constant named = source instanceof Expr.Name name ? definitions.value(name.name()) : null;
    if (named == null) {
      throw Failure.error(
          source.span(),
          source.span().text()
              + " is not a value. A value is a number, a fraction, (), a tuple of those, true or"
              + " false");
    }
    return named.value;
  }

  private Value.Real real(Expr.Literal literal) {
    Value.Real real = Value.Real.of(literal.number());
    String text = literal.span().text().replace('−', '-').replaceAll("^[^0-9.]*", "");
    if (real.number() != 0 && text.length() < 100 && text.matches("[-+0-9.eE]+")) {
      BigDecimal written = new BigDecimal(text);
      // The zeros that end a whole number may only hold places: exp(10) is 22030 to four digits.
      int digits =
          written.scale() == 0 && written.precision() >= FEWEST_DIGITS
              ? Math.max(FEWEST_DIGITS, written.stripTrailingZeros().precision())
              : written.precision();
      numerals.put(
          real,
          new Numeral(
              digits,
              Numbers.nearest(written.round(new MathContext(digits)).ulp()),
              text.matches(".*[eE].*")));
    }
    return real;
  }
}
