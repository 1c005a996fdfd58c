package sdpl.language.primitive;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The predicate symbols. The paper allows the first two; the rest need total comparisons. */
public enum Comparison {
  LESS("<"),
  GREATER(">"),
  AT_MOST("<="),
  AT_LEAST(">="),
  EQUAL("=="),
  UNEQUAL("!=");

  private static final Map<String, Comparison> BY_SYMBOL =
      Arrays.stream(values()).collect(Collectors.toMap(each -> each.symbol, each -> each));

  public final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  public static Optional<Comparison> withSymbol(String symbol) {
    return Optional.ofNullable(BY_SYMBOL.get(symbol));
  }

  /** Whether it holds of a and b, given the sign of a − b. */
  public boolean holds(int sign) {
    return switch (this) {
      case LESS -> sign < 0;
      case GREATER -> sign > 0;
      case AT_MOST -> sign <= 0;
      case AT_LEAST -> sign >= 0;
      case EQUAL -> sign == 0;
      case UNEQUAL -> sign != 0;
    };
  }
}
