package sdpl.repl.exploring;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import sdpl.analysis.explore.CrossCheck;
import sdpl.analysis.explore.FiniteDifferences;
import sdpl.base.failure.Failure;
import sdpl.language.print.ValueText;
import sdpl.language.value.Numbers;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Outcomes;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** {@code :check}: one term by each semantics, and the verdict. */
public record CheckReport(CrossCheck cross) implements Report {
  public static final Command CHECK =
      Command.view(
          "check",
          "M",
          Argument.TERM,
          "M by the machine, against its meaning over the reals",
          "It adds finite differences, where they converge. Try :check sin'(1).",
          (session, term) ->
              new CheckReport(CrossCheck.of(session.interpreter(), session.program(term))));

  private static final int COLUMN = 23;

  @Override
  public void write(Page page) {
    int room = page.width - COLUMN;
    row("machine, linear sweep", Outcomes.brief(cross.linear(), room, page), page);
    row(
        "machine, Figure 6",
        cross.paper().isUnknown()
            ? "too large to build"
            : Outcomes.brief(cross.paper(), room, page),
        page);
    String whyNone =
        cross.transformed().is(Failure.Kind.ERROR)
            ? "not possible: see :transform"
            : "too long to run";
    row(
        "source transformation",
        cross.transformed().is(Failure.Kind.ERROR) || cross.transformed().isUnknown()
            ? whyNone
            : Outcomes.brief(cross.transformed(), room, page),
        page);
    row("Figure 7, exactly", Outcomes.brief(cross.exact().rounded(), room, page), page);
    FiniteDifferences.Estimate estimate = cross.differences();
    if (estimate != null) {
      String mark =
          switch (estimate.guards()) {
            case CLEAR -> "";
            case SHORTENED -> " (with short steps: longer ones cross a guard or leave a domain)";
            case CROSSED -> " (they cross a guard)";
          };
      row(
          "finite differences",
          showsDifferences()
              ? ValueText.fitted(estimate.value(), page.digits, room - 8)
                  + " ± "
                  + Numbers.rounded(estimate.error(), 1)
                  + mark
              : "do not converge" + mark,
          page);
    }
    page.paragraph(verdict(), agrees() ? Style.RESULT : Style.ERROR);
    Failures.warn(cross.warnings(), page);
  }

  private boolean showsDifferences() {
    return cross.differences() != null && requireNonNull(cross.differences()).hasConverged();
  }

  private String verdict() {
    return switch (cross.verdict()) {
      case AGREE ->
          "The semantics agree."
              + (cross.atTie()
                  ? " A derivative was taken at a tie, though, where both go by branches."
                  : "");
      case BOTH_UNDEFINED -> "The semantics agree: the term is undefined by both.";
      case BOTH_OVERFLOW -> "The semantics agree: the true value is past the range of doubles.";
      case UNKNOWN ->
          "No verdict: "
              + (cross.linear().isUnknown()
                  ? "the machine did not finish."
                  : "the true value is not known.");
      case WRONG -> "They disagree: the machine's answer is wrong.";
      case WRONG_BY_RULES ->
          "They disagree: plain evaluation is right, but the rules, as :tree applies them, lose"
              + " digits.";
      case WRONG_BY_FIGURE_SIX ->
          "They disagree: the sweep is right, but Figure 6 gives a wrong answer in doubles.";
      case WRONG_BY_TRANSFORMATION ->
          "They disagree: the machine is right, but the transformed program gives a wrong answer.";
      case WRONG_AT_TIE ->
          "They disagree: this derivative is wrong. It was taken by branches at a tie, which the"
              + " paper's theorems rule out.";
    };
  }

  private boolean agrees() {
    return cross.verdict().compareTo(CrossCheck.Verdict.BOTH_OVERFLOW) <= 0;
  }

  private static void row(String label, String text, Page page) {
    page.wrap(page.draft().add(label, Style.DIM).padTo(COLUMN), text, Style.PLAIN, COLUMN);
  }

  @Override
  public void describe(Json json) {
    Outcomes.describe("operational", cross.linear(), json);
    Outcomes.describe("paper", cross.paper(), json);
    Outcomes.describe("transformed", cross.transformed(), json);
    Outcomes.describe("denotational", cross.exact().rounded(), json);
    FiniteDifferences.Estimate estimate = cross.differences();
    if (estimate != null && showsDifferences()) {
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
    Failures.warn(cross.warnings(), json);
    if (cross.warnings().isEmpty() && cross.exact().failure() == null) {
      json.field("exact", cross.exact().decimals());
    }
  }

  @Override
  public @Nullable Failure failure() {
    return cross.exact().isKnown() ? null : cross.exact().failure();
  }
}
