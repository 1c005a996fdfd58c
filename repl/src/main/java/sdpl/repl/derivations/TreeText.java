package sdpl.repl.derivations;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.derivation.Derivation;
import sdpl.derivation.Step;
import sdpl.limit.Limits;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.value.Result;

/** Draws a derivation, one step to a line, with each conclusion above its premises. */
public final class TreeText {
  private static final String RAIL = "│  ";

  private final Derivation derivation;
  private final JudgmentText judgments;
  private final Page page;

  public TreeText(Derivation derivation, JudgmentText judgments, Page page) {
    this.derivation = derivation;
    this.judgments = judgments;
    this.page = page;
  }

  /** The tree under a step, folded to the page's height. */
  void write(Step root, String howToOpen) {
    List<Folding.Row> rows = Folding.rows(derivation, root, page.maxLines);
    int deepest = rows.stream().mapToInt(row -> row.step().depth).max().orElseThrow() - root.depth;
    boolean flattened = deepest * RAIL.length() > page.width / 5;
    int lastNumber = rows.get(rows.size() - 1).step().number();
    for (Folding.Row row : rows) {
      Step step = row.step();
      if (row.skippedBefore() > 0) {
        page.add(page.draft().add("⋮ " + Limits.count(row.skippedBefore(), "step"), Style.DIM));
      }
      Line tail =
          page.draft()
              .add(row.hidden() > 0 ? " [+" + Limits.count(row.hidden()) + "]" : "", Style.DIM)
              .add(step == derivation.failedStep() ? " ✗" : "", Style.ERROR);
      String guides =
          step == root ? "" : flattened ? flatGuides(step, root.level) : nestedGuides(step, root);
      page.add(row(step, step.result(), lastNumber, guides, tail, Style.DIM));
    }
    if (flattened) {
      page.paragraph(
          "To save room, a last premise stands straight under its conclusion.", Style.DIM);
    }
    int hidden = derivation.end(root) - root.index - rows.size();
    if (hidden > 0) {
      page.paragraph(
          Limits.count(hidden)
              + " of "
              + Limits.count(hidden + rows.size(), "step")
              + " are hidden, at the marks [+n]. "
              + howToOpen,
          Style.DIM);
    }
  }

  /** The newest steps up to the current one, with only the results that are known by then. */
  public void writeWindow(Step current, int height) {
    List<Step> steps =
        derivation.steps().subList(Math.max(0, current.number() - height), current.number());
    int baseLevel =
        Math.max(0, steps.stream().mapToInt(step -> step.level).min().orElseThrow() - 1);
    for (Step step : steps) {
      Result result = step.isFinishedWithin(current.number()) ? step.result() : null;
      Line row =
          row(
              step,
              result,
              current.number(),
              step.parent == null ? "" : flatGuides(step, baseLevel),
              page.draft().add(step == current ? " ←" : "", Style.BOLD),
              step == current ? Style.CURRENT : Style.DIM);
      page.add(row);
    }
  }

  private Line row(
      Step step,
      @Nullable Result result,
      int lastNumber,
      String guides,
      Line tail,
      Style numberStyle) {
    String number = Integer.toString(step.number());
    Line line =
        page.draft()
            .padTo(Integer.toString(lastNumber).length() - number.length())
            .add(number, numberStyle);
    line.add("  " + guides, Style.DIM)
        .add(step.rule.toString(), RuleBook.styleOf(step.rule))
        .add("  ");
    return line.add(
            judgments.fit(
                step, result, Math.max(8, page.width - line.width() - tail.width()), page))
        .add(tail);
  }

  private static String nestedGuides(Step step, Step root) {
    StringBuilder guides = new StringBuilder(step.isLastPremise() ? "└─ " : "├─ ");
    for (Step above = step.parent; above != null && above != root; above = above.parent) {
      guides.insert(0, above.isLastPremise() ? "   " : RAIL);
    }
    return guides.toString();
  }

  /**
   * A last premise with premises of its own is not indented, so a long chain of them stays in
   * place.
   */
  private String flatGuides(Step step, int baseLevel) {
    int rails = step.level - baseLevel - (step.isLastPremise() ? 0 : 1);
    String branch = !step.isLastPremise() ? "├─ " : step.rule.premises == 0 ? "└─ " : "";
    int most = Math.max(1, page.width / 5 / RAIL.length());
    return (rails <= most ? RAIL.repeat(rails) : "⋮" + rails + " " + RAIL.repeat(most - 1))
        + branch;
  }
}
