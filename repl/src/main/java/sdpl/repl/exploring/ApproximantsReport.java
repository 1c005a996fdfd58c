package sdpl.repl.exploring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.Approximants;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.language.parse.Lexer;
import sdpl.language.parse.Syntax;
import sdpl.language.syntax.Program;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Outcomes;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.run.interpreter.Interpreter;

/** {@code :approx M}. */
public record ApproximantsReport(Approximants approximants, List<Warning> warnings)
    implements Report {
  public static final Command APPROX =
      Command.view(
          "approx",
          "M",
          Argument.CURVES,
          "the approximants of M, up to the first that is defined",
          "With a function and a range, as in :approx f from 0 to 10, it shows the domain growing"
              + " with n.",
          ApproximantsReport::of);

  private static Report of(Session session, Span text) {
    Interpreter interpreter = session.interpreter();
    Syntax.Parsed<Syntax.Curves> parsed = Lexer.isBlank(text.text()) ? null : Syntax.curves(text);
    if (parsed != null && !parsed.tree().range().isEmpty()) {
      return DomainsReport.of(interpreter, parsed);
    }
    Program program = session.program(text);
    Approximants approximants = Approximants.of(interpreter, program);
    return new ApproximantsReport(
        approximants, approximants.failure() == null ? interpreter.warnings(program) : List.of());
  }

  @Override
  public void write(Page page) {
    Table table = new Table(page).row(Style.BOLD, "n", "machine", "denotation");
    int columns = (page.width - 12) / 2;
    int next = 0;
    for (Approximants.Approximant row : approximants.rows()) {
      if (row.n() > next) {
        table.row(Style.DIM, "⋮");
      }
      table.row(
          row.operational().value() == null ? Style.DIM : Style.RESULT,
          Integer.toString(row.n()),
          Outcomes.brief(row.operational(), columns, page),
          Outcomes.brief(row.denotational(), columns, page));
      next = row.n() + 1;
    }
    table.write(false);
    approximants.least().ifPresent(n -> page.paragraph("It is defined from n = " + n + " on."));
    if (failure() != null && requireNonNull(failure()).kind() == Failure.Kind.UNDEFINED) {
      page.paragraph("The term is undefined, and so is every approximant.");
    }
    Failures.warn(warnings, page);
  }

  @Override
  public void describe(Json json) {
    approximants.least().ifPresent(n -> json.field("least", n));
    Failures.warn(warnings, json);
    json.objects(
        "approximants",
        approximants.rows(),
        row -> {
          json.field("n", row.n());
          Outcomes.describe("operational", row.operational(), json);
          Outcomes.describe("denotational", row.denotational(), json);
        });
  }

  @Override
  public @Nullable Failure failure() {
    return approximants.failure();
  }
}
