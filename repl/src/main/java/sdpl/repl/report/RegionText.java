package sdpl.repl.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Term;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** Shows a region: the comparisons that all hold throughout it. */
public final class RegionText {
  private RegionText() {}

  public static String inline(List<Term> region, Printer printer) {
    return region.isEmpty()
        ? "everywhere"
        : "where " + region.stream().map(printer::print).collect(joining(" and "));
  }

  public static void write(String lead, List<Term> region, Printer printer, Page page) {
    if (region.stream().mapToLong(comparison -> comparison.size).sum() < page.width
        && page.widthOf(lead + inline(region, printer)) <= page.width) {
      page.line().add(lead, Style.DIM).add(inline(region, printer));
    } else {
      page.line().add(lead, Style.DIM).add("where");
      page.code(
          region.stream().map(printer.withWidth(page.width - 6)::print).collect(joining(" and\n")),
          2);
    }
  }

  public static void describe(List<Term> region, Printer printer, Json json) {
    json.strings("region", region.stream().map(printer::print).toList());
  }
}
