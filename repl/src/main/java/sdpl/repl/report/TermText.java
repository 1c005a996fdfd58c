package sdpl.repl.report;

import static java.util.Objects.requireNonNull;

import sdpl.analysis.listing.Row;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Context;
import sdpl.language.syntax.Term;
import sdpl.repl.text.Page;

/** Lays a term out over several lines of a page. */
public final class TermText {
  /** A larger term would be folded anyway, so only its top is laid out. */
  private static final int MOST_NODES = 200_000;

  private static final int DEPTH_OF_TOP = 14;
  private static final int MOST_NODES_IN_A_LINE = 80;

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

  /** A line of a trace. Only one with a long tuple written out in it is ever cut. */
  public static String ofLine(Term term, Printer printer) {
    return term.size <= MOST_NODES_IN_A_LINE
        ? printer.print(term)
        : new Elision(printer).fit(term, MOST_NODES_IN_A_LINE);
  }

  /** {@code t1 = sin(x)}. */
  public static String equation(Row row, Printer printer) {
    return printer.print(requireNonNull(row.binder())) + " = " + ofLine(row.term(), printer);
  }
}
