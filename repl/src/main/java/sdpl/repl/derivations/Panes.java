package sdpl.repl.derivations;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.analysis.listing.AdjointTable;
import sdpl.analysis.listing.Pass;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.print.Printer;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Term;
import sdpl.repl.graphs.Cues;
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
    return rows(rows, index -> "");
  }

  /** With more attributes for each row, by its index. */
  String rows(List<ShownRow> rows, IntFunction<String> attributes) {
    StringBuilder markup = new StringBuilder();
    Fold.of(IntStream.range(0, rows.size()).boxed().toList(), Math.min(MOST_ROWS, page.maxLines))
        .forEach(
            "line",
            index -> markup.append(row(rows.get(index), attributes.apply(index))),
            note -> markup.append(Html.element("tr", Html.text("td.dim", note))));
    boolean hasTurns = !rows.isEmpty() && rows.get(0).formulas().size() > 1;
    return Html.element(hasTurns ? "table.rows.turns" : "table.rows", markup.toString());
  }

  private String row(ShownRow row, String attributes) {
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
        + attributes
        + (row.isGuard() ? " class=\"guard\">" : ">")
        + cells
        + "</tr>";
  }

  String graph(Pass pass) {
    Graph graph = Graph.of(AdjointTable.entries(pass), rounding());
    return graph("C", graph, new Cues(graph));
  }

  String graph(String trace, Graph graph, Cues cues) {
    return pane(
        "graph",
        "The graph of " + trace,
        GraphSvg.html(graph, cues, entry -> places.attribute(entry.row().places().stream())));
  }

  /** A picture has room for few digits. */
  Printer rounding() {
    return printer.withDigits(Math.min(page.digits, 6));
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
