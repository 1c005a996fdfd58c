package sdpl.language.print;

import java.util.List;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.language.value.Values;

/**
 * A value in little room. A small one loses digits, and is never cut. A long one shows its first
 * elements and its last, as in {@code (1, 2, 3, …, 100)}.
 */
public final class ValueText {
  /** A 3 by 3 matrix is still small. */
  private static final int MOST_REALS_KEPT = 9;

  private static final List<Integer> FEWER_DIGITS = List.of(6, 4);

  private ValueText() {}

  /** With so many digits if they fit. Where even four do not, a small value is too wide. */
  public static String fitted(Value value, int digits, int columns) {
    String text = of(value, digits, columns);
    for (int fewer : FEWER_DIGITS) {
      if (text.length() > columns || (text.contains(Elision.ELLIPSIS) && fewer > 4)) {
        text = of(value, Math.min(digits, fewer), columns);
      }
    }
    return text;
  }

  /** With exactly so many digits. Only a long value minds the columns. */
  public static String of(Value value, int digits, int columns) {
    Type type = Values.typeOf(value);
    Printer printer = Printer.PLAIN.withDigits(digits);
    if (!(type instanceof Type.Product product) || type.size() <= MOST_REALS_KEPT) {
      return printer.print(value);
    }
    if (type.size() <= columns && printer.print(value).length() <= columns) {
      return printer.print(value);
    }
    int count = product.elementCount();
    Value[] elements = Values.elements(value, count);
    int share = Math.max(0, columns - "(, …, )".length()) / 2;
    String last = of(elements[count - 1], digits, share);
    StringBuilder first = new StringBuilder("(" + of(elements[0], digits, share));
    int shown = 1;
    for (; shown < count - 1; shown++) {
      String next = ", " + of(elements[shown], digits, share);
      if (first.length() + next.length() + ", …, )".length() + last.length() > columns) {
        break;
      }
      first.append(next);
    }
    return first + (shown < count - 1 ? ", " + Elision.ELLIPSIS : "") + ", " + last + ")";
  }
}
