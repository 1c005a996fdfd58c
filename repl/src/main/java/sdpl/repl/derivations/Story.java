package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Span;
import sdpl.flat.Simple;
import sdpl.formula.Formula;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.TermText;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Page;
import sdpl.syntax.Term;
import sdpl.tidy.Listing;
import sdpl.tidy.Pass;
import sdpl.tidy.Provenance;
import sdpl.tidy.Row;
import sdpl.tidy.TidyRun;
import sdpl.truth.Outcome;

/** What {@code :explain} says, sentence by sentence, and how a browser shows that. */
public final class Story implements Figure {
  /** Of more differentiations inside one, only their lines in the outer trace are shown. */
  private static final int MOST_PASSES = 4;

  /** A numbered sentence, and the rows under it. */
  record Section(String sentence, List<Row> rows, Function<Row, Set<Span>> places) {}

  public final ExplainReport report;
  private final Page page;
  private final TidyRun run;
  private final @Nullable Pass pass;
  private final Printer printer;

  Story(ExplainReport report, Page page) {
    this.report = report;
    this.page = page;
    this.run = report.run();
    this.pass = report.pass();
    this.printer = report.printer();
  }

  @Override
  public String html() {
    Panes panes =
        new Panes(
            new Places(
                report.program(),
                printer,
                term -> !(term instanceof Term.Rd || term instanceof Term.App)),
            printer,
            page);
    String sections =
        sections().stream()
            .map(
                section ->
                    section.rows.isEmpty()
                        ? Html.text("p.conclusion", section.sentence)
                        : Panes.pane(
                            "lines", section.sentence, panes.rows(section.rows, section.places)))
            .collect(joining());
    return Html.element(
        "div.explained",
        Html.element("div.story", panes.source() + sections)
            + (pass != null && pass.isFinished() ? panes.graph(run, pass) : ""));
  }

  List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    if (pass == null) {
      sections.add(
          new Section(
              run.failure() == null
                  ? "Nothing is differentiated, so there is only a trace C."
                  : "Run it, and keep the trace C.",
              run.whole().forward,
              row -> Stream.ofNullable(row.term().span).collect(Collectors.toSet())));
    } else {
      List<Pass> passes = new ArrayList<>();
      addInsideOut(pass, passes);
      List<Pass> told = passes.size() <= MOST_PASSES ? passes : List.of(pass);
      for (Pass each : told) {
        tell(each, told, sections);
      }
    }
    sections.add(new Section(conclusion(), List.of(), row -> Set.of()));
    return sections;
  }

  private static void addInsideOut(Pass outer, List<Pass> passes) {
    if (passes.size() <= MOST_PASSES) {
      outer.inner.stream().limit(MOST_PASSES + 1).forEach(inner -> addInsideOut(inner, passes));
    }
    passes.add(outer);
  }

  private void tell(Pass told, List<Pass> all, List<Section> sections) {
    if (!told.isFinished()
        && told.inner.stream().anyMatch(inner -> !inner.isFinished() && all.contains(inner))) {
      return;
    }
    Listing listing = run.listing(told);
    Function<Pass, String> nameOf =
        each -> all.size() == 1 ? "C" : "C" + Glyphs.subscript(all.indexOf(each) + 1);
    String c = nameOf.apply(told);
    String point = RowsText.point(listing, page);
    String inner =
        told.inner.stream()
            .filter(all::contains)
            .map(each -> "R(" + nameOf.apply(each) + ")")
            .collect(joining(" and "));
    String opening =
        told.isForward() && !inner.isEmpty()
            ? "fd differentiates "
                + inner
                + " in its seed, at "
                + point
                + ". Keep the trace "
                + c
                + "."
            : inner.isEmpty()
                ? "Run "
                    + (told.rd.body instanceof Term.App app ? app.function : "the body")
                    + " at "
                    + point
                    + ", and keep the trace "
                    + c
                    + "."
                : inner
                    + (inner.contains("and") ? " are" : " is")
                    + " arithmetic too, and "
                    + (inner.contains("and") ? "go" : "goes")
                    + " into the outer trace "
                    + c
                    + ", at "
                    + point
                    + ".";
    Provenance provenance = new Provenance(run, told, listing);
    sections.add(new Section(opening, listing.forward, provenance::places));
    if (told.isFinished()) {
      String seed = new Elision(printer.withDigits(page.digits)).fit(listing.seed(told), 20);
      sections.add(
          new Section(
              "Reverse "
                  + c
                  + ", last line first, from the seed "
                  + seed
                  + ". This is R("
                  + c
                  + ").",
              listing.backward,
              provenance::places));
    }
  }

  private String conclusion() {
    String subject = report.subject();
    Outcome outcome = report.outcome();
    Formula formula = report.formula();
    String name = subject.length() <= 30 ? subject : "the term";
    if (outcome.value() == null) {
      boolean stoppedInside = pass != null && !pass.isFinished();
      return stoppedInside
          ? "The run stops there, so there is nothing to reverse."
          : pass == null ? "The run stops there." : "The rest of the term has no value.";
    }
    String value =
        name + " is " + TermText.squeezed(outcome.value(), page.digits, page.width * 2 / 3);
    if (pass != null && !run.endsWith(pass)) {
      return (run.passes().size() > 1
              ? "That was the last of " + Limits.count(run.passes().size(), "derivative") + ". "
              : "")
          + "With the rest, "
          + value
          + ".";
    }
    if (formula == null) {
      return "So " + value + ".";
    }
    String general =
        subject.matches("[^\\s(]+'\\([^()]*\\)")
            ? subject.substring(0, subject.indexOf('(') + 1)
                + String.join(", ", formula.variables())
                + ")"
            : pass != null && Simple.number(pass.rd.seed).orElse(0) == 1
                ? "the derivative"
                : "the derivative times the seed";
    return "So "
        + value
        + ", and "
        + general
        + " is "
        + printer.print(formula.term())
        + " "
        + RegionText.inline(formula.region(), printer)
        + ".";
  }
}
