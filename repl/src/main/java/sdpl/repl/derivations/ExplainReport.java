package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.CheckedFormula;
import sdpl.analysis.formula.Formula;
import sdpl.analysis.listing.LastDerivative;
import sdpl.analysis.listing.Lister;
import sdpl.analysis.listing.Pass;
import sdpl.analysis.listing.Row;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.syntax.Term;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Detail;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Outcome;
import sdpl.semantics.reverse.Strategy;

/**
 * {@code :explain}: the trace, its reverse and the answer, on one screen.
 *
 * @param subject the term as the user wrote it
 * @param derivative the one whose story is told: the last, if there is any
 * @param pass its lines; or with no derivative, those of the whole term
 * @param formula null if that is long, or is not about the whole term
 */
public record ExplainReport(
    String subject,
    Program program,
    @Nullable LastDerivative derivative,
    Pass pass,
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
          "It shows the trace C, and the sweep back through it that is R(C), with every value. Try"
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
    LastDerivative last =
        LastDerivative.of(program, interpreter.settings(), interpreter.newBudget()).orElse(null);
    return new ExplainReport(
        subject,
        program,
        last,
        last == null
            ? Lister.listTerm(program, interpreter.settings(), interpreter.newBudget(), true)
            : last.pass(),
        printer,
        outcome,
        last != null && last.isTheAnswer() && outcome.value() != null
            ? shortFormula(interpreter, program, last.earlier())
            : null,
        outcome.value() == null ? List.of() : warnings(interpreter, program, last));
  }

  /** The conclusion has the plain value, and the table has its own. Either can be wrong. */
  private static List<Warning> warnings(
      Interpreter interpreter, Program program, @Nullable LastDerivative last) {
    List<Warning> plain = interpreter.warnings(program);
    if (!plain.isEmpty() || last == null) {
      return plain;
    }
    return last.pass()
        .derivative()
        .map(shown -> last.warnings(shown, program, interpreter))
        .orElse(plain);
  }

  private static @Nullable Formula shortFormula(
      Interpreter interpreter, Program program, int differentiation) {
    try {
      CheckedFormula checked = CheckedFormula.of(interpreter, program, differentiation, 2_000);
      Formula formula = checked.formula();
      return checked.verdict() != CheckedFormula.Verdict.ROUNDED
              && formula.term().size + formula.region().stream().mapToLong(part -> part.size).sum()
                  <= LONGEST_FORMULA
          ? formula
          : null;
    } catch (Failure tooLong) {
      return null;
    }
  }

  /** Whether the term's value is just the derivative whose story is told. */
  public boolean endsWithPass() {
    return derivative != null && derivative.isTheAnswer();
  }

  @Override
  public void write(Page page) {
    Story story = new Story(this, isShort(page), page);
    page.figure(
        story,
        () -> {
          writeSections(story, page);
          if (story.isShort()) {
            page.paragraph(Story.HOW_TO_SEE_EVERY_LINE, Style.DIM);
          }
        });
    Failures.warn(warnings, page);
  }

  private boolean isShort(Page page) {
    if (page.detail != Detail.AUTO) {
      return page.detail == Detail.BRIEF;
    }
    if (pass.length() > Page.SCREEN_LINES) {
      return true;
    }
    Page trial = page.trial();
    writeSections(new Story(this, false, trial), trial);
    return trial.lines().size() > Page.SCREEN_LINES;
  }

  private void writeSections(Story story, Page page) {
    List<Story.Section> sections = story.sections();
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
      RowsText.write(sections.get(i).rows(), printer, page);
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
        new Story(
                this,
                isShort(blank),
                new Page(blank.width, false, paper.digits(), blank.maxLines, blank.detail))
            .sections();
    for (int i = 0; i < sections.size(); i++) {
      tex.paragraph(
          "\\textbf{" + (i + 1) + ".} " + PaperNotation.words(sections.get(i).sentence()));
      tex.table(sections.get(i).rows().stream().map(row -> cells(row, paper)).toList());
    }
    return tex.finish();
  }

  private static List<String> cells(ShownRow row, Printer paper) {
    List<String> cells = new ArrayList<>();
    for (Function<Printer, String> formula : row.formulas()) {
      String text = formula.apply(paper);
      cells.add(text.isEmpty() ? "" : "$" + text + "$");
    }
    if (row.value() != null) {
      cells.add("$" + paper.print(row.value()) + "$");
    }
    cells.add(
        row.hasFailed()
            ? "no value"
            : "{\\footnotesize " + PaperNotation.words(row.remark()) + "}");
    return cells;
  }

  @Override
  public void describe(Json json) {
    Printer standalone = printer.unnamed();
    json.field("trace", standalone.print(trace()));
    if (derivative != null) {
      json.strings(
              "variables",
              pass.inputs().stream().map(input -> requireNonNull(input.binder()).name).toList())
          .field("point", pass.point());
    }
    if (outcome.value() != null) {
      json.field("reverse", standalone.print(reverse(outcome.value())));
      json.field("value", outcome.value());
    }
    Failures.warn(warnings, json);
  }

  private Term trace() {
    List<Row> lines = pass.lines(0, pass.length());
    return program.term().type == Type.BOOL && derivative == null && !lines.isEmpty()
        ? Row.term(lines, lines.get(lines.size() - 1).term())
        : pass.trace();
  }

  /** A closed term with no derivative in it, and with the value of the whole. */
  private Term reverse(Value value) {
    if (derivative == null) {
      return trace();
    }
    return derivative.isTheAnswer() && pass.isReversed()
        ? pass.reverse().term()
        : Term.Constant.of(value);
  }

  @Override
  public @Nullable Failure failure() {
    return outcome.failure();
  }
}
