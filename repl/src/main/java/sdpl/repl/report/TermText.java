package sdpl.repl.report;

import java.util.stream.IntStream;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.text.Page;
import sdpl.syntax.Context;
import sdpl.syntax.Term;
import sdpl.value.Value;

/** Lays a term out over several lines of a page. */
public final class TermText {
  /** A larger term would be folded anyway, so only its top is laid out. */
  private static final int MOST_NODES = 200_000;

  private static final int DEPTH_OF_TOP = 14;

  private TermText() {}

  public static String of(Term term, Printer printer, int indent, Page page) {
    Printer fitted = printer.withWidth(page.width - indent);
    if (term.size <= MOST_NODES || page.maxLines == Page.ALL_LINES) {
      return fitted.print(term);
    }
    String top =
        fitted.print(
            new Elision(printer).around(new Context.Split(null, term), DEPTH_OF_TOP).term());
    return top + "\n⋮ " + Limits.count(term.size, "node") + " in all. :set lines off shows them.";
  }

  /** A value on one line, which loses digits before it loses elements. */
  public static String squeezed(Value value, int digits, int columns) {
    return IntStream.of(digits, 6, 4)
        .mapToObj(count -> of(value, Math.min(digits, count), columns))
        .filter(text -> !text.contains(Elision.ELLIPSIS))
        .findFirst()
        .orElseGet(() -> of(value, Math.min(digits, 3), columns));
  }

  /** A value on one line. */
  public static String of(Value value, int digits, int columns) {
    return new Elision(Printer.PLAIN.withDigits(digits)).fit(Term.Constant.of(value), columns);
  }
}
