package sdpl.repl.teaching;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.limit.Limits;
import sdpl.language.print.Elision;
import sdpl.language.rule.Rule;
import sdpl.language.syntax.Term;
import sdpl.language.value.Value;
import sdpl.repl.derivations.FlatSteps;
import sdpl.repl.derivations.JudgmentText;
import sdpl.repl.derivations.Outline;
import sdpl.repl.derivations.RuleBook;
import sdpl.repl.derivations.TreeReport;
import sdpl.repl.derivations.TreeText;
import sdpl.repl.report.Report;
import sdpl.repl.text.Json;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;
import sdpl.semantics.machine.Differentiation;
import sdpl.semantics.reverse.Strategy;

/**
 * One step of the stepper.
 *
 * @param clause the clause of R that is shown in place of the step, if any
 */
public record StepReport(
    TreeReport tree,
    Outline outline,
    Step step,
    int known,
    boolean isLast,
    String notice,
    @Nullable TreeReport clauses,
    @Nullable Step clause,
    @Nullable Failure failure)
    implements Report {
  private static final int MOST_LINES = 2;

  @Override
  public void write(Page page) {
    Step shown = clause == null ? step : clause;
    WalkPosition position = new WalkPosition(tree, step, known);
    if (!notice.isEmpty()) {
      page.paragraph(notice, Style.WARNING);
    }
    String phase = clause == null ? position.phase() : "building R(C)";
    String title =
        clause == null
            ? "Step " + step.number()
            : "Clause " + clause.number() + " of " + requireNonNull(clauses).derivation().size();
    page.add(
        page.draft()
            .add(title + ": ", Style.BOLD)
            .add(shown.rule.toString(), RuleBook.styleOf(shown.rule))
            .add("  (" + phase + (outline.isBrief() ? "; brief)" : ")"), Style.DIM));
    boolean isFolded = clause == null && isFlat() && outline.counted(step) > 0;
    if (isFolded) {
      page.add(page.draft().padTo(2).add(judgments().fit(step, null, page.width - 2, page)));
    } else if (clause == null) {
      GoalText goal = new GoalText(step, judgments(), page);
      goal.writeTerm();
      goal.writeFigure();
    } else {
      page.add(page.draft().padTo(2).add(tree.judgments().fit(clause, null, page.width - 2, page)));
      RuleBook.draw(clause.rule, RuleBook.of(clause.rule), page);
    }
    page.paragraph("  " + (isFolded ? whatIsFolded() : RuleBook.of(shown.rule).sentence()));
    List<Step> finished =
        new WalkPosition(tree, shown, clause == null ? known : clause.number())
            .finished().stream()
                .filter(each -> clause != null || !isFlat() || outline.shows(each))
                .toList();
    if (clause == null) {
      writeTrace(position, finished, page);
    }
    writeResults(finished, page);
    if (isLast && clause == null && failure() == null) {
      page.paragraph("The derivation is complete.", Style.BOLD);
    }
  }

  /** The tree as far as this step. */
  public void writeTree(Page page, int height) {
    if (clause == null) {
      new TreeText(outline, page).writeWindow(step, known, height, judgments());
    } else {
      new TreeText(Outline.of(requireNonNull(clauses), false), page)
          .writeWindow(clause, clause.number(), height, tree.judgments());
    }
  }

  private String whatIsFolded() {
    String what = "The tuple is taken apart";
    if (outline.evaluatesReverse(step)) {
      what = "R(C) is evaluated like any term";
    } else if (FlatSteps.evaluatesATrace(step)) {
      what = "The trace is evaluated for its value";
    }
    return what
        + ", in "
        + Limits.count(outline.folded(step), "more step")
        + ". To see them, goto "
        + (step.number() + 1)
        + ".";
  }

  /**
   * A step that a brief walk passes over can still be asked for. It has the machine's own names.
   */
  private boolean isFlat() {
    return outline.isBrief() && outline.shows(step);
  }

  private JudgmentText judgments() {
    return isFlat() ? tree.briefJudgments() : tree.judgments();
  }

  private void writeTrace(WalkPosition position, List<Step> finished, Page page) {
    Elision elision = new Elision(tree.printer());
    int room = page.width - GoalText.LABEL;
    Optional<Step> reversed =
        finished.stream().anyMatch(each -> each.rule == Rule.S_RD)
            ? position.lastReversed()
            : Optional.empty();
    Optional<Differentiation> built = reversed.flatMap(tree::differentiationAt);
    if (built.isPresent()) {
      Term trace =
          isFlat()
              ? requireNonNull(tree.listed()).passOf(reversed.get()).trace()
              : built.get().trace();
      page.add(GoalText.label("C", page).add(elision.fit(trace, room), Style.SYMBOLIC));
      page.add(
          GoalText.label("R(C)", page)
              .add(
                  built.get().reverse().by() == Strategy.PAPER
                      ? "is by Figure 6. Type clauses to step through it."
                      : "is by the linear sweep.",
                  Style.DIM));
      return;
    }
    position
        .traceSoFar(isFlat())
        .ifPresent(
            lines -> {
              Deque<String> newest = new ArrayDeque<>(List.of("…"));
              int used = 1;
              for (int i = lines.size() - 1; i >= 0 && !newest.getFirst().startsWith("("); i--) {
                String let =
                    "let "
                        + tree.printer().print(lines.get(i).variable())
                        + " = "
                        + elision.fit(lines.get(i).bound(), room / 2)
                        + " in";
                used += let.length() + 1;
                newest.push(
                    used < MOST_LINES * room - room / 2
                        ? let
                        : "(" + Limits.count(i + 1) + " more)");
              }
              page.wrap(
                  GoalText.label("C", page),
                  String.join(" ", newest),
                  Style.SYMBOLIC,
                  GoalText.LABEL);
            });
  }

  /** A last premise can finish a long chain of rules at once. Only the ends of that are shown. */
  private void writeResults(List<Step> finished, Page page) {
    for (int i = 0; i < finished.size(); i++) {
      Step each = finished.get(i);
      if (i < MOST_LINES || i == finished.size() - 1) {
        String others = i > MOST_LINES ? " (and " + Limits.count(i - MOST_LINES) + " between)" : "";
        Line line =
            page.draft()
                .add("  ✓ ", Style.RESULT)
                .add(each.number() + " " + each.rule + JudgmentText.arrowOf(each));
        page.add(
            line.add(
                    (clause == null ? judgments() : tree.judgments())
                        .resultOf(
                            each,
                            requireNonNull(each.result()),
                            page.width - line.width() - others.length(),
                            page.digits),
                    Style.RESULT)
                .add(others, Style.DIM));
      }
    }
  }

  @Override
  public void describe(Json json) {
    json.field("node", step.number())
        .field("rule", (clause == null ? step : clause).rule.toString())
        .field("depth", step.depth)
        .field("last", isLast);
    if (clause != null) {
      json.field("clause", clause.number());
    }
    if (isLast && tree.derivation().step(0).result() instanceof Value value) {
      json.field("value", value);
    }
    Report.super.describe(json);
  }

  @Override
  public Report view() {
    return clause == null ? tree : requireNonNull(clauses);
  }
}
