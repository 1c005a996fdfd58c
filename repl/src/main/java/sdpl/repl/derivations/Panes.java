package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import sdpl.explore.Adjoints;
import sdpl.failure.Span;
import sdpl.limit.Limits;
import sdpl.machine.Differentiation;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.graphs.Graph;
import sdpl.repl.graphs.GraphSvg;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Page;
import sdpl.reverse.Strategy;
import sdpl.syntax.Term;
import sdpl.tidy.Listing;
import sdpl.tidy.Pass;
import sdpl.tidy.Provenance;
import sdpl.tidy.Row;
import sdpl.tidy.TidyRun;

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

  /** The same tidied, with the graph. */
  String tidied(TidyRun run, Pass pass) {
    Listing listing = run.listing(pass);
    Provenance provenance = new Provenance(run, pass, listing);
    return pane(
            "trace",
            "C, traced at " + RowsText.point(listing, page),
            rows(listing.forward, provenance::places))
        + pane("reverse", "R(C), tidied", rows(listing.backward, provenance::places))
        + graph(run, pass);
  }

  String rows(List<Row> rows, Function<Row, Set<Span>> placesOf) {
    Function<Row, String> line =
        row ->
            "<tr"
                + places.attribute(placesOf.apply(row).stream())
                + (row.isGuard() ? " class=\"guard\">" : ">")
                + Html.element(
                    "td.paper",
                    row.term().size > MOST_ROWS
                        ? Glyphs.markup(new Elision(printer).fit(row.term(), 2 * WIDTH))
                        : WebNotation.html(
                            RowsText.text(
                                row, printer.withDigits(page.digits).in(WebNotation.PAPER))))
                + (row.value() == null
                    ? Html.text("td.error", "no value")
                    : Html.text(
                        "td.result", TermText.squeezed(row.value(), page.digits, WIDTH / 2)))
                + Html.text("td.dim", RowsText.origin(row))
                + "</tr>";
    int kept = Math.min(MOST_ROWS, page.maxLines) / 2;
    return Html.element(
        "table.rows",
        rows.size() <= 2 * kept
            ? rows.stream().map(line).collect(joining())
            : rows.stream().limit(kept).map(line).collect(joining())
                + Html.element(
                    "tr", Html.text("td.dim", "⋮ " + Limits.count(rows.size() - 2 * kept, "line")))
                + rows.stream().skip(rows.size() - kept).map(line).collect(joining()));
  }

  String graph(TidyRun run, Pass pass) {
    Listing listing = run.listing(pass);
    Provenance provenance = new Provenance(run, pass, listing);
    IdentityHashMap<Adjoints.Row, Row> origins = new IdentityHashMap<>();
    List<Adjoints.Row> lines = new ArrayList<>();
    Stream.concat(listing.inputs.stream(), listing.forward.stream())
        .filter(row -> !row.isGuard())
        .forEach(
            row -> {
              lines.add(
                  new Adjoints.Row(
                      Objects.requireNonNullElse(
                          row.variable(), new Term.Var("C", row.term().type, true)),
                      row.term(),
                      requireNonNull(row.value()),
                      provenance.adjoint(row)));
              origins.put(lines.get(lines.size() - 1), row);
            });
    return pane(
        "graph",
        "The graph of C",
        GraphSvg.of(
            Graph.of(lines, printer.withDigits(Math.min(page.digits, 6))),
            line ->
                places.attribute(provenance.places(requireNonNull(origins.get(line))).stream())));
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
