package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.explore.CheckedFormula;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.failure.Warning;
import sdpl.formula.Formula;
import sdpl.interpreter.Interpreter;
import sdpl.print.Printer;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.tidy.Pass;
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

  private static final int LONGEST_FORMULA = 60;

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

  private void writeSections(Page page) {
    List<Story.Section> sections = new Story(this, page).sections();
    RowsText rows =
        new RowsText(
            sections.stream().flatMap(section -> section.rows().stream()).toList(), printer, page);
    for (int i = 0; i < sections.size(); i++) {
      // A sentence that is too long breaks between its clauses, and not inside a formula.
      String sentence = sections.get(i).sentence();
      Line label = page.draft().add((i + 1) + ". ", Style.BOLD);
      for (String clause :
          label.width() + page.widthOf(sentence) <= page.width
              ? new String[] {sentence}
              : sentence.split("(?<=,) (?=and )", 2)) {
        page.wrap(label, clause, Style.BOLD, 3);
        label = page.draft().padTo(3);
      }
      rows.write(sections.get(i).rows());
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
    List<Story.Section> sections =
        new Story(this, new Page(blank.width, false, paper.digits(), blank.maxLines, blank.detail))
            .sections();
    for (int i = 0; i < sections.size(); i++) {
      tex.paragraph(
          "\\textbf{" + (i + 1) + ".} " + PaperNotation.words(sections.get(i).sentence()));
      tex.table(
          sections.get(i).rows().stream()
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
