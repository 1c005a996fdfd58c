package sdpl.repl.exploring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.base.failure.Warning;
import sdpl.base.limit.Limits;
import sdpl.language.print.ValueText;
import sdpl.language.syntax.Program;
import sdpl.language.value.Numbers;
import sdpl.language.value.Type;
import sdpl.language.value.Value;
import sdpl.numeric.real.Provenance;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Outcomes;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.run.interpreter.Interpreter;
import sdpl.run.truth.Accuracy;
import sdpl.run.truth.Exact;
import sdpl.run.truth.Outcome;
import sdpl.semantics.reverse.Strategy;

/**
 * {@code :exact}: the true value, and how the doubles did.
 *
 * @param data the values from long runs that the term rests on
 */
public record ExactReport(Exact exact, Outcome doubles, List<String> data) implements Report {
  public static final Command EXACT =
      Command.view(
          "exact",
          "M",
          Argument.TERM,
          "the true value, over the real numbers",
          "A constant means its decimal, and pi means π. Try :exact grad[1e-8](x. (exp(x) - 1) /"
              + " x).",
          ExactReport::of);

  private static Report of(Session session, Span term) {
    Program program = session.program(term);
    Interpreter interpreter = session.interpreter();
    Outcome doubles =
        Outcome.of(
            interpreter.watch(),
            () ->
                interpreter.settings().reverse() == Strategy.PAPER
                    ? interpreter.byRules(program)
                    : interpreter.fastMachine(program).run());
    return new ExactReport(
        Exact.of(program, interpreter.settings().totality(), interpreter.newBudget()),
        doubles,
        Provenance.dataIn(program));
  }

  @Override
  public void write(Page page) {
    if (exact.failure() == null) {
      Page lines = page.blank(page.width);
      lines.wrap(
          lines.draft(),
          exact.decimals().written(number -> number) + " : " + exact.type(),
          Style.RESULT,
          1);
      page.folded(lines.lines(), "line", page::add);
      if (exact.numbers().stream().anyMatch(number -> number.sign() == 0 && !number.isZero())) {
        page.paragraph(
            "A 0 here may not be proven: it cannot be told from 0, " + Exact.EFFORT + ".",
            Style.DIM);
      }
    }
    Value value = doubles.value();
    String given =
        value == null
            ? requireNonNull(doubles.failure()).kind().status
            : ValueText.of(value, Numbers.EXACT, page.width / 2);
    page.paragraph(
        "Doubles give "
            + given
            + rightDigits()
                .map(
                    digits ->
                        digits == Accuracy.ALL_DIGITS
                            ? ", which is as near as they can be"
                            : ", with " + Limits.count(digits, "right digit"))
                .orElse("")
            + ".");
    if (!data.isEmpty()) {
      page.paragraph(
          "A value from a long run is taken as it stands: " + String.join(", ", data) + ".",
          Style.DIM);
    }
    Failures.warn(warnings(), page);
  }

  private List<Warning> warnings() {
    return exact.atTie() ? List.of(Warning.atTie(List.of())) : List.of();
  }

  private Optional<Integer> rightDigits() {
    return Optional.ofNullable(doubles.value())
        .filter(value -> exact.failure() == null && exact.type() != Type.BOOL)
        .map(value -> Accuracy.rightDigits(value, exact));
  }

  @Override
  public void describe(Json json) {
    if (exact.failure() == null) {
      json.field("exact", exact.decimals()).field("type", exact.type().toString());
    }
    Outcomes.describe("doubles", doubles, json);
    rightDigits().ifPresent(digits -> json.field("digits", digits));
    Failures.warn(warnings(), json);
  }

  @Override
  public @Nullable Failure failure() {
    return exact.failure();
  }
}
