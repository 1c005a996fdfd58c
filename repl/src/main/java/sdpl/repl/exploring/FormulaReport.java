package sdpl.repl.exploring;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sdpl.analysis.explore.CheckedFormula;
import sdpl.analysis.formula.Formula;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.print.Printer;
import sdpl.language.syntax.Program;
import sdpl.language.typing.Definitions;
import sdpl.numeric.fast.DerivativeProbe;
import sdpl.repl.report.Failures;
import sdpl.repl.report.RegionText;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.SamplePoints;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.semantics.reverse.Strategy;

/** {@code :formula}. */
public record FormulaReport(
    Formula formula,
    boolean isAccurate,
    Printer printer,
    List<Warning> warnings,
    Optional<String> chosen)
    implements Report {
  public static final Command FORMULA =
      Command.view(
          "formula",
          "M",
          Argument.TERM,
          "a derivative as a formula, and where that holds",
          "Try :formula grad[2](x. x * x * x). For :formula f' it chooses a point.",
          FormulaReport::of);

  /**
   * A formula comes from one trace, and so needs a point. With none given, it takes the first that
   * has a value.
   */
  private static Report of(Session session, Span term) {
    Definitions definitions = session.interpreter().definitions();
    Optional<String> function =
        Lexer.isBlank(term.text())
            ? Optional.empty()
            : SamplePoints.functionWithoutAPoint(Syntax.term(term).tree(), definitions);
    if (function.isEmpty()) {
      return at(session, term, Optional.empty());
    }
    List<Failure> failures = new ArrayList<>();
    for (String point : SamplePoints.of(function.get(), definitions)) {
      String call = function.get() + point;
      try {
        return at(session, Source.of(call).whole(), Optional.of(call));
      } catch (Failure failure) {
        if (!failure.isAboutTheTerm()) {
          throw failure;
        }
        failures.add(failure);
      }
    }
    throw failures
        .get(0)
        .note("It has no value at the points that were tried. Give it one where it has.");
  }

  private static Report at(Session session, Span term, Optional<String> chosen) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    List<Warning> warnings =
        interpreter.with(interpreter.settings().with(Strategy.LINEAR)).evaluate(program).warnings();
    int differentiation =
        DerivativeProbe.numberOfResult(() -> interpreter.fastMachine(program))
            .orElseThrow(() -> Failures.notADerivative(term));
    CheckedFormula checked =
        CheckedFormula.of(interpreter, program, differentiation, Formula.MOST_OPERATIONS);
    Formula formula = checked.formula();
    // The formula has been tried for itself, so how the plain value was rounded is beside the
    // point.
    List<Warning> own =
        new ArrayList<>(
            warnings.stream()
                .filter(
                    warning ->
                        warning.exact() == null
                            || checked.verdict() == CheckedFormula.Verdict.ROUNDED)
                .toList());
    if (checked.verdict() == CheckedFormula.Verdict.ROUNDED
        && own.stream().allMatch(Warning::isOfATie)) {
      own.add(
          new Warning(
              "rounding has got into this formula, and made it wrong.",
              List.of(),
              List.of("A constant or a branch was settled in doubles."),
              null));
    }
    return new FormulaReport(
        formula,
        checked.verdict() != CheckedFormula.Verdict.INACCURATE,
        formula.printer(interpreter.definitions()),
        own,
        chosen);
  }

  @Override
  public void write(Page page) {
    if (formula.term().size + formula.region().stream().mapToLong(part -> part.size).sum()
        <= MathMl.MOST_NODES) {
      page.figure(() -> new MathMl(printer).of(formula), () -> writeText(page));
    } else {
      writeText(page);
    }
    chosen.ifPresent(
        call ->
            page.paragraph(
                "This is from the trace of " + call + ". Another point may take other branches.",
                Style.DIM));
    if (!isAccurate) {
      page.paragraph(
          "In doubles, this formula loses digits that the derivative itself keeps.", Style.DIM);
    }
    Failures.warn(warnings, page);
  }

  private void writeText(Page page) {
    String text = TermText.of(formula.term(), printer, 0, page);
    String where =
        formula.region().size() > page.width
            ? "\n"
            : "    " + RegionText.inline(formula.region(), printer);
    if (!(text + where).contains("\n") && page.widthOf(text + where) <= page.width) {
      page.line()
          .add(text, Style.RESULT)
          .add(where, formula.region().isEmpty() ? Style.DIM : Style.PLAIN);
    } else {
      page.code(text, 0);
      RegionText.write("", formula.region(), printer, page);
    }
  }

  @Override
  public void describe(Json json) {
    chosen.ifPresent(call -> json.field("chosen", call));
    json.field("formula", printer.print(formula.term()))
        .field("accurate", isAccurate)
        .strings("variables", formula.variables());
    RegionText.describe(formula.region(), printer, json);
    Failures.warn(warnings, json);
  }
}
