package sdpl.repl.session;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import sdpl.explore.Adjoints;
import sdpl.explore.Approximants;
import sdpl.explore.CrossCheck;
import sdpl.explore.Curve;
import sdpl.explore.Interval;
import sdpl.explore.Matrix;
import sdpl.explore.Plot;
import sdpl.failure.Failure;
import sdpl.failure.Span;
import sdpl.fast.Spotlight;
import sdpl.formula.Formula;
import sdpl.interpreter.Interpreter;
import sdpl.interpreter.Tracing;
import sdpl.machine.Differentiation;
import sdpl.parse.Expr;
import sdpl.parse.Syntax;
import sdpl.primitive.Primitives;
import sdpl.repl.view.AdjointsReport;
import sdpl.repl.view.ApproximantsReport;
import sdpl.repl.view.CheckReport;
import sdpl.repl.view.DomainsReport;
import sdpl.repl.view.FormulaReport;
import sdpl.repl.view.MatrixReport;
import sdpl.repl.view.PlotReport;
import sdpl.repl.view.Report;
import sdpl.reverse.Strategy;
import sdpl.syntax.Program;
import sdpl.syntax.Term;
import sdpl.syntax.Terms;
import sdpl.syntax.Type;

/** The commands that answer questions about a derivative, or about a term's meaning. */
final class ExploreCommands {
  private ExploreCommands() {}

  static Report formula(Session session, Span term) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    List<Span> ties =
        interpreter.with(interpreter.settings().with(Strategy.LINEAR)).evaluate(program).ties();
    int differentiation =
        Spotlight.numberOfResult(interpreter.fastMachine(program))
            .orElseThrow(() -> notADerivative(term));
    Formula formula =
        Formula.of(interpreter.fastMachine(program), differentiation, Formula.MOST_OPERATIONS);
    List<String> hidden =
        Primitives.names().stream()
            .filter(name -> interpreter.definitions().entries().find(name) != null)
            .filter(
                name ->
                    Terms.any(
                        formula.term(),
                        part ->
                            part instanceof Term.Op op
                                && !op.symbol.binary()
                                && op.symbol.name().equals(name)))
            .toList();
    return session.showing(new FormulaReport(formula, hidden, ties));
  }

  static Report adjoints(Session session, Span term) {
    Program program = session.program(term);
    Tracing tracing = new Tracing(session.interpreter(), program);
    if (tracing.failure() != null) {
      throw tracing.failure();
    }
    List<Differentiation> all =
        tracing.entries().stream()
            .map(Tracing.Entry::differentiation)
            .filter(Objects::nonNull)
            .toList();
    if (all.isEmpty()) {
      throw notADerivative(term);
    }
    List<Adjoints.Row> rows = Adjoints.of(session.interpreter(), all.get(all.size() - 1));
    return session.showing(
        new AdjointsReport(
            rows,
            DerivationCommands.printer(session, program),
            all.size() - 1,
            session.interpreter().ties(program)));
  }

  private static Failure notADerivative(Span term) {
    return Failure.error("this term is not a derivative")
        .at(term.isEmpty() ? null : term)
        .note("Give one such as f'(2) or grad[2](x. x * x).");
  }

  static Report matrix(Session session, Span text, Expr.Mode mode) {
    Program program = session.interpreter().program(Syntax.matrix(text, mode));
    return session.showing(
        new MatrixReport(
            mode == Expr.Mode.HESSIAN
                ? Matrix.hessian(session.interpreter(), program)
                : Matrix.jacobian(session.interpreter(), program)));
  }

  static Report plot(Session session, Span text) {
    if (text.isEmpty()) {
      throw Failure.error(":plot needs something to draw")
          .note("Try :plot sin(x) / x from -10 to 10.");
    }
    Interpreter interpreter = session.interpreter();
    Syntax.Parsed<Syntax.Curves> parsed = Syntax.curves(text);
    List<Curve> curves =
        parsed.tree().terms().stream()
            .map(term -> Curve.of(interpreter, parsed.with(term)))
            .toList();
    for (int i = 0; i < curves.size(); i++) {
      if (curves.get(i).body().term().type != Type.REAL) {
        throw Failure.error(
                parsed.tree().terms().get(i).span(), "a curve must be a real, and this is a tuple")
            .note("Give each part as a curve of its own, with commas between them.");
      }
    }
    List<Expr> ends = parsed.tree().range();
    return session.showing(
        new PlotReport(
            Plot.of(
                interpreter,
                curves,
                ends.isEmpty() ? null : Interval.of(interpreter, parsed.with(ends)))));
  }

  static Report check(Session session, Span term) {
    return session.showing(
        new CheckReport(CrossCheck.of(session.interpreter(), session.program(term))));
  }

  static Report approx(Session session, Span text) {
    Interpreter interpreter = session.interpreter();
    Syntax.Parsed<Syntax.Curves> parsed = Inputs.isEmpty(text.text()) ? null : Syntax.curves(text);
    if (parsed == null || parsed.tree().range().isEmpty()) {
      Program program = session.program(text);
      Approximants approximants = Approximants.of(interpreter, program);
      return session.showing(
          new ApproximantsReport(
              approximants,
              approximants.failure() == null ? interpreter.ties(program) : List.of()));
    }
    if (parsed.tree().terms().size() > 1) {
      throw Failure.error(parsed.tree().terms().get(1).span(), ":approx takes one function");
    }
    Curve curve = Curve.of(interpreter, parsed.with(parsed.tree().terms().get(0)));
    Interval range = Interval.of(interpreter, parsed.with(parsed.tree().range()));
    Interpreter share =
        interpreter.with(
            interpreter
                .settings()
                .withSteps(
                    Math.max(1, interpreter.settings().steps() / (10 * DomainsReport.POINTS))));
    return session.showing(
        new DomainsReport(
            range,
            IntStream.range(0, DomainsReport.POINTS)
                .mapToObj(
                    cell ->
                        Approximants.least(
                            share,
                            curve.at(DomainsReport.pointAt(range, cell)),
                            DomainsReport.DEEPEST))
                .toList()));
  }
}
