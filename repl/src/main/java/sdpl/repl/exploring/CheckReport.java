package sdpl.repl.exploring;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.explore.CrossCheck;
import sdpl.explore.FiniteDifferences;
import sdpl.explore.Outcome;
import sdpl.failure.Failure;
import sdpl.repl.report.Outcomes;
import sdpl.repl.report.Report;
import sdpl.repl.report.TermText;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.value.Numbers;

/** {@code :check}: one term by each semantics, and the verdict. */
public record CheckReport(CrossCheck check) implements Report {
  public static final Command CHECK =
      Command.view(
          "check",
          "M",
          Argument.TERM,
          "M by both semantics and by finite differences",
          "Try :check sin'(1).",
          (session, term) ->
              new CheckReport(CrossCheck.of(session.interpreter(), session.program(term))));

  private static final int COLUMN = 23;

  @Override
  public void write(Page page) {
    row("machine, linear sweep", Outcomes.brief(check.linear(), page.width - COLUMN, page), page);
    row(
        "machine, Figure 6",
        check.paper().isUnknown()
            ? "too large to build"
            : Outcomes.brief(check.paper(), page.width - COLUMN, page),
        page);
    row(
        "denotation, Figure 7",
        Outcomes.brief(check.denotation(), page.width - COLUMN, page),
        page);
    FiniteDifferences.Estimate estimate = check.differences();
    if (estimate != null) {
      String mark =
          switch (estimate.guards()) {
            case CLEAR -> "";
            case SHORTENED -> " (with short steps: longer ones cross a guard or leave a domain)";
            case CROSSED -> " (they cross a guard)";
          };
      row(
          "finite differences",
          TermText.of(estimate.value(), page.digits, page.width - COLUMN - 8)
              + " ± "
              + Numbers.rounded(estimate.error(), 1)
              + mark,
          page);
    } else if (check.noDifferences() != null) {
      row("finite differences", "none: " + check.noDifferences().message(), page);
    }
    page.paragraph(verdict(), agrees() ? Style.RESULT : Style.ERROR);
  }

  private String verdict() {
    return switch (check.verdict()) {
      case AGREE ->
          "The semantics agree."
              + (check.atTie()
                  ? " A derivative was taken at a tie, though, where both go by branches."
                  : check.differencesDiffer()
                      ? " The finite differences are too rough to confirm it."
                      : "");
      case BOTH_UNDEFINED -> "The semantics agree: the term is undefined by both.";
      case OVERFLOW ->
          "A result is past the range of doubles. That is no disagreement about the meaning.";
      case UNKNOWN -> "No verdict: a run did not finish.";
      case DISAGREE ->
          "The semantics disagree. Unless rounding decided a comparison or cancelled the digits,"
              + " that is a fault in sdpl.";
      case WRONG_AT_TIE ->
          "They disagree: this derivative is wrong. It was taken by branches at the tie of a total"
              + " comparison, which the paper's theorems rule out.";
    };
  }

  private boolean agrees() {
    return check.verdict().compareTo(CrossCheck.Verdict.OVERFLOW) <= 0;
  }

  private static void row(String label, String text, Page page) {
    page.wrap(page.draft().add(label, Style.DIM).padTo(COLUMN), text, Style.PLAIN, COLUMN);
  }

  @Override
  public void describe(Json json) {
    Outcomes.describe("operational", check.linear(), json);
    Outcomes.describe("paper", check.paper(), json);
    Outcomes.describe("denotational", check.denotation(), json);
    FiniteDifferences.Estimate estimate = check.differences();
    if (estimate != null) {
      json.nested(
          "differences",
          () ->
              json.field("value", estimate.value())
                  .field("error", estimate.error())
                  .field("crossesGuard", estimate.guards() == FiniteDifferences.Guards.CROSSED));
    }
    if (failure() == null) {
      json.field("agree", agrees());
    }
    json.field("verdict", verdict());
  }

  @Override
  public @Nullable Failure failure() {
    return Stream.of(check.linear(), check.denotation())
        .filter(Outcome::isUnknown)
        .findFirst()
        .map(Outcome::failure)
        .orElse(null);
  }
}
