package sdpl.repl.derivations;

import java.util.List;
import java.util.stream.Stream;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Pass;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Term;
import sdpl.repl.graphs.Graph;
import sdpl.repl.graphs.GraphSvg;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Html;
import sdpl.repl.text.Page;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.reverse.Strategy;

/** The source, C, R(C) and the graph of a run, in HTML, with their operations linked. */
record Panes(Places places, Printer printer, Page page) {
  private static final int MOST_ROWS = 200;
  private static final int MOST_NODES = 100_000;
  private static final int WIDTH = 56;

  static String pane(String kind, String title, String markup) {
    return Html.element("section.pane." + kind, Html.text("h3", title) + markup);
  }

  String source() {
    return pane("source", "Source", places.source());
  }

  /** C and R(C) as the rules build them. */
  String inFull(Differentiation each) {
    return term(
            "trace",
            "C, traced at " + each.redex().variable.name + " = " + Elision.brief(each.point()),
            each.trace())
        + term(
            "reverse",
            "R(C), by " + (each.reverse().by() == Strategy.PAPER ? "Figure 6" : "the linear sweep"),
            each.reverse().term());
  }

  /** The same as flat lines, with the graph. */
  String flat(Pass pass) {
    return pane(
            "trace",
            "C, traced at " + ShownRow.point(pass, page),
            rows(ShownRow.lets(pass.lets(pass.reverse().usesResult()))))
        + pane("reverse", "R(C), flattened", rows(ShownRow.adjoints(pass.reverse())))
        + graph(pass);
  }

  String rows(List<ShownRow> rows) {
    StringBuilder markup = new StringBuilder();
    Fold.of(rows, Math.min(MOST_ROWS, page.maxLines))
        .forEach(
            "line",
            row -> markup.append(row(row)),
            note -> markup.append(Html.element("tr", Html.text("td.dim", note))));
    boolean hasTurns = !rows.isEmpty() && rows.get(0).formulas().size() > 1;
    return Html.element(hasTurns ? "table.rows.turns" : "table.rows", markup.toString());
  }

  private String row(ShownRow row) {
    Printer paper = printer.withDigits(page.digits).in(WebNotation.PAPER);
    StringBuilder cells = new StringBuilder();
    row.formulas()
        .forEach(
            formula ->
                cells.append(Html.element("td.paper", WebNotation.html(formula.apply(paper)))));
    if (row.value() != null) {
      cells.append(Html.text("td.result", ValueText.fitted(row.value(), page.digits, WIDTH / 2)));
    }
    cells.append(
        row.hasFailed() ? Html.text("td.error", "no value") : Html.text("td.dim", row.remark()));
    return "<tr"
        + places.attribute(row.places().stream())
        + (row.isGuard() ? " class=\"guard\">" : ">")
        + cells
        + "</tr>";
  }

  String graph(Pass pass) {
    return pane(
        "graph",
        "The graph of C",
        GraphSvg.of(
            Graph.of(AdjointTable.entries(pass), printer.withDigits(Math.min(page.digits, 6))),
            entry -> places.attribute(entry.row().places().stream())));
  }

  private String term(String kind, String title, Term term) {
    if (term.size > MOST_NODES) {
      return pane(
          kind,
          title,
          Html.text("p", "It has " + Limits.count(term.size, "node") + ", too many to show."));
    }
    Printer.Printed printed =
        printer.withSums().withWidth(WIDTH).print(term, part -> part.span != null);
    return pane(
        kind,
        title,
        Html.element(
            "pre",
            Places.linked(
                printed.text(),
                printed.marks().stream()
                    .map(
                        mark ->
                            new Places.Link(
                                mark.start(),
                                mark.end(),
                                places.attribute(Stream.ofNullable(mark.term().span))))
                    .toList())));
  }
}
