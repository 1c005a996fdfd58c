package sdpl.repl.view;

import java.util.List;
import sdpl.failure.Span;
import sdpl.formula.Formula;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.syntax.Printer;

/**
 * {@code :formula}.
 *
 * @param hidden the primitives in it whose names the user has defined anew
 */
public record FormulaReport(Formula formula, List<String> hidden, List<Span> ties)
    implements Report {
  @Override
  public void write(Page page) {
    String text = TermText.of(formula.term(), Printer.PLAIN, 0, page);
    String where =
        formula.region().size() > page.width ? "\n" : "    " + RegionText.inline(formula.region());
    if (!(text + where).contains("\n") && page.widthOf(text + where) <= page.width) {
      page.line()
          .add(text, Style.RESULT)
          .add(where, formula.region().isEmpty() ? Style.DIM : Style.PLAIN);
    } else {
      page.code(text, 0);
      RegionText.write("", formula.region(), page);
    }
    hidden.forEach(
        name ->
            page.paragraph(
                "Here " + name + " is the primitive, and not your " + name + ".", Style.DIM));
    Failures.warnOfTies(ties, page);
  }

  @Override
  public void describe(Json json) {
    json.field("formula", Printer.PLAIN.print(formula.term()))
        .strings("variables", formula.variables());
    RegionText.describe(formula.region(), json);
    Failures.warnOfTies(ties, json);
  }
}
