package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.explore.CheckedFormula;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.failure.Warning;
import sdpl.formula.Formula;
import sdpl.interpreter.Interpreter;
import sdpl.limit.Limits;
import sdpl.print.Elision;
import sdpl.print.Printer;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Figure;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Html;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.tidy.Listing;
import sdpl.tidy.Pass;
import sdpl.tidy.Provenance;
import sdpl.tidy.Row;
import sdpl.tidy.TidyRun;
import sdpl.truth.Outcome;

/**
 * {@code :explain}: the trace, its reverse and the answer, on one screen.
 *
 * @param subject the term as the user wrote it
 * @param pass the differentiation whose story is told: the last, if there is any
 * @param formula null if that is long, or is not about the whole term
 */
public record ExplainReport(
    String subject,
    Program program,
    TidyRun run,
    @Nullable Pass pass,
    Printer printer,
    Outcome outcome,
    @Nullable Formula formula,
    List<Warning> warnings)
    implements Report {
  public static final Command EXPLAIN =
      Command.view(
          "explain",
          "M",
          Argument.TERM,
          "how a derivative is computed, on one screen",
          "It shows the trace C and its reverse R(C), tidied, with the value of each line. Try"
              + " :explain grad[2](x. x * sin(x)).",
          ExplainReport::of);

  /** Of more differentiations inside one, only their lines in the outer trace are shown. */
  private static final int MOST_PASSES = 4;

  private static final int LONGEST_FORMULA = 60;

  /** A numbered sentence, and the rows under it. */
  private record Section(String sentence, List<Row> rows, Function<Row, Set<Span>> places) {}

  /** The story as a browser shows it. */
  public record Story(ExplainReport report, Page page) implements Figure {
    @Override
    public String html() {
      return report.html(page);
    }
  }

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    return of(
        session.interpreter(),
        program,
        session.lastTermText().replaceAll("\\s+", " "),
        session.printer(program));
  }

  public static ExplainReport of(
      Interpreter interpreter, Program program, String subject, Printer printer) {
    Outcome outcome =
        Outcome.of(
            interpreter.watch(),
            () ->
                interpreter
                    .with(interpreter.settings().with(Strategy.LINEAR))
                    .evaluate(program)
                    .value());
    if (outcome.isUnknown()) {
      throw requireNonNull(outcome.failure());
    }
    TidyRun run = interpreter.tidy(program);
    Pass last = run.passes().isEmpty() ? null : run.passes().get(run.passes().size() - 1);
    boolean isDerivative = last != null && run.endsWith(last) && outcome.value() != null;

    return new ExplainReport(
        subject,
        program,
        run,
        last,
        printer,
        outcome,
        isDerivative ? shortFormula(interpreter, program, run.passes().size() - 1) : null,
        outcome.value() == null ? List.of() : interpreter.warnings(program));
  }

  private static @Nullable Formula shortFormula(
      Interpreter interpreter, Program program, int differentiation) {
    try {
      Formula formula = CheckedFormula.of(interpreter, program, differentiation, 2_000).formula();
      return formula.term().size + formula.region().stream().mapToLong(part -> part.size).sum()
              <= LONGEST_FORMULA
          ? formula
          : null;
    } catch (Failure tooLong) {
      return null;
    }
  }

  @Override
  public void write(Page page) {
    page.figure(new Story(this, page), () -> writeSections(page));
    Failures.warn(warnings, page);
  }

  private String html(Page page) {
    Panes panes =
        new Panes(
            new Places(
                program, printer, term -> !(term instanceof Term.Rd || term instanceof Term.App)),
            printer,
            page);
    String sections =
        sections(page).stream()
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

  private void writeSections(Page page) {
    List<Section> sections = sections(page);
    RowsText rows =
        new RowsText(
            sections.stream().flatMap(section -> section.rows.stream()).toList(), printer, page);
    for (int i = 0; i < sections.size(); i++) {
      // A sentence that is too long breaks between its clauses, and not inside a formula.
      String sentence = sections.get(i).sentence;
      Line label = page.draft().add((i + 1) + ". ", Style.BOLD);
      for (String clause :
          label.width() + page.widthOf(sentence) <= page.width
              ? new String[] {sentence}
              : sentence.split("(?<=,) (?=and )", 2)) {
        page.wrap(label, clause, Style.BOLD, 3);
        label = page.draft().padTo(3);
      }
      rows.write(sections.get(i).rows);
    }
  }

  @Override
  public List<Format> formats() {
    return List.of(Format.TEX);
  }

  @Override
  public @Nullable String export(Format format, Page blank) {
    if (!Tex.writes(format)) {
      return null;
    }
    Tex tex = new Tex(format);
    Printer paper = printer.in(PaperNotation.LATEX).withDigits(Math.min(blank.digits, 6));
    List<Section> sections =
        sections(new Page(blank.width, false, paper.digits(), blank.maxLines, blank.detail));
    for (int i = 0; i < sections.size(); i++) {
      tex.paragraph("\\textbf{" + (i + 1) + ".} " + PaperNotation.words(sections.get(i).sentence));
      tex.table(
          sections.get(i).rows.stream()
              .map(
                  row ->
                      List.of(
                          "$" + RowsText.text(row, paper) + "$",
                          row.value() == null ? "no value" : "$" + paper.print(row.value()) + "$",
                          "{\\footnotesize " + PaperNotation.words(RowsText.origin(row)) + "}"))
              .toList());
    }
    return tex.finish();
  }

  private List<Section> sections(Page page) {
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
        tell(each, told, sections, page);
      }
    }
    sections.add(new Section(conclusion(page), List.of(), row -> Set.of()));
    return sections;
  }

  private static void addInsideOut(Pass outer, List<Pass> passes) {
    if (passes.size() <= MOST_PASSES) {
      outer.inner.stream().limit(MOST_PASSES + 1).forEach(inner -> addInsideOut(inner, passes));
    }
    passes.add(outer);
  }

  private void tell(Pass told, List<Pass> all, List<Section> sections, Page page) {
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

  private String conclusion(Page page) {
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
            : "the derivative";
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

  @Override
  public void describe(Json json) {
    json.field(
        "trace",
        printer
            .unnamed()
            .print(
                pass == null
                    ? Row.term(run.whole().forward)
                    : pass.isFinished() ? run.trace(pass) : Row.term(run.listing(pass).forward)));
    if (pass != null) {
      json.strings(
              "variables",
              run.listing(pass).inputs.stream()
                  .map(input -> requireNonNull(input.variable()).name)
                  .toList())
          .field("point", pass.point);
    }
    if (outcome.value() != null) {
      if (run.failure() == null) {
        json.field("reverse", printer.unnamed().print(run.closed()));
      }
      json.field("value", outcome.value());
    }
    Failures.warn(warnings, json);
  }

  @Override
  public @Nullable Failure failure() {
    return outcome.failure();
  }
}
