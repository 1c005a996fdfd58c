package sdpl.repl.derivations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import sdpl.base.limit.Limits;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;

/** Draws a derivation, one step to a line, with each conclusion above its premises. */
public final class TreeText {
  private static final String RAIL = "│  ";

  private final Outline outline;
  private final Page page;

  /** The lines of a tree, each without its judgment yet. */
  record Frame(
      List<Folding.Row> rows,
      Map<Step, Line> heads,
      Map<Step, Line> tails,
      Map<Step, String> rails,
      boolean isFlat,
      int width) {
    int room(Step step) {
      return Math.max(
          8,
          width
              - requireNonNull(heads.get(step)).width()
              - requireNonNull(tails.get(step)).width());
    }
  }

  public TreeText(Outline outline, Page page) {
    this.outline = outline;
    this.page = page;
  }

  /** The whole tree under a step, folded to the page's height. */
  static void writeInFull(TreeReport tree, Step root, String howToOpen, Page page) {
    TreeText text = new TreeText(Outline.of(tree, false), page);
    Frame frame = text.frame(root, false);
    text.write(
        frame,
        (step, columns) -> List.of(tree.judgments().fit(step, step.result(), columns, page)));
    if (frame.isFlat) {
      page.paragraph(
          "To save room, a last premise stands straight under its conclusion.", Style.DIM);
    }
    int hidden = tree.derivation().end(root) - root.index - frame.rows.size();
    if (hidden > 0) {
      page.paragraph(
          Limits.count(hidden)
              + " of "
              + Limits.count(hidden + frame.rows.size(), "step")
              + " are hidden, at the marks [+n]. "
              + howToOpen,
          Style.DIM);
    }
  }

  Frame frame(Step root, boolean mustBeFlat) {
    List<Folding.Row> rows = Folding.rows(outline, root, page.maxLines);
    Outline.Place top = outline.place(root);
    int deepest =
        rows.stream().mapToInt(row -> outline.place(row.step()).depth()).max().orElseThrow()
            - top.depth();
    boolean isFlat =
        mustBeFlat
            || deepest > Folding.DEEPEST_NESTED
            || deepest * RAIL.length() > page.width / (outline.isBrief() ? 3 : 5);
    int lastNumber = rows.get(rows.size() - 1).step().number();
    Frame frame =
        new Frame(rows, new HashMap<>(), new HashMap<>(), new HashMap<>(), isFlat, page.width);
    Step failure = outline.failure();
    for (Folding.Row row : rows) {
      Step step = row.step();
      boolean isLeaf =
          outline.isBrief() ? outline.premises(step).isEmpty() : step.rule.premises == 0;
      String guides = "";
      if (step != root) {
        guides =
            isFlat
                ? flatGuides(outline.place(step), isLeaf, top.level())
                : nestedGuides(step, root);
      }
      frame.heads.put(step, head(step, lastNumber, guides, Style.DIM));
      frame.rails.put(
          step,
          " ".repeat(Integer.toString(lastNumber).length() + 2)
              + guides.replace("├─", "│ ").replaceAll("[^│]", " ")
              + (isLeaf ? "" : "│"));
      frame.tails.put(
          step,
          page.draft()
              .add(row.hidden() > 0 ? " [+" + Limits.count(row.hidden()) + "]" : "", Style.DIM)
              .add(step == failure ? " ✗" : "", Style.ERROR));
    }
    return frame;
  }

  /** A judgment can take more than one line. */
  void write(Frame frame, BiFunction<Step, Integer, List<Line>> judgment) {
    for (Folding.Row row : frame.rows) {
      Step step = row.step();
      if (row.skippedBefore() > 0) {
        page.add(page.draft().add("⋮ " + Limits.count(row.skippedBefore(), "step"), Style.DIM));
      }
      Line head = requireNonNull(frame.heads.get(step));
      List<Line> pieces = judgment.apply(step, frame.room(step));
      Line line = page.draft().add(head).add(pieces.get(0));
      for (Line piece : pieces.subList(1, pieces.size())) {
        page.add(line);
        line = page.draft().add(requireNonNull(frame.rails.get(step)), Style.DIM);
        line.padTo(head.width()).add(piece);
      }
      page.add(line.add(requireNonNull(frame.tails.get(step))));
    }
  }

  /** The newest steps up to the current one, with only the results that so many steps give. */
  public void writeWindow(Step current, int known, int height, JudgmentText judgments) {
    Deque<Step> steps = new ArrayDeque<>(List.of(current));
    while (steps.size() < height && steps.getFirst().index > 0) {
      steps.push(outline.before(steps.getFirst().index));
    }
    int baseLevel =
        Math.max(0, steps.stream().mapToInt(step -> step.level).min().orElseThrow() - 1);
    for (Step step : steps) {
      Outline.Place place =
          new Outline.Place(step.parent, step.isLastPremise(), step.depth, step.level);
      String guides =
          step.parent == null ? "" : flatGuides(place, step.rule.premises == 0, baseLevel);
      Line line = head(step, current.number(), guides, step == current ? Style.CURRENT : Style.DIM);
      Line tail = page.draft().add(step == current ? " ←" : "", Style.BOLD);
      int room = Math.max(8, page.width - line.width() - tail.width());
      page.add(
          line.add(
                  judgments.fit(
                      step, step.isFinishedWithin(known) ? step.result() : null, room, page))
              .add(tail));
    }
  }

  private Line head(Step step, int lastNumber, String guides, Style numberStyle) {
    String number = Integer.toString(step.number());
    return page.draft()
        .padTo(Integer.toString(lastNumber).length() - number.length())
        .add(number, numberStyle)
        .add("  " + guides, Style.DIM)
        .add(step.rule.toString(), RuleBook.styleOf(step.rule))
        .add("  ");
  }

  private String nestedGuides(Step step, Step root) {
    StringBuilder guides = new StringBuilder(outline.place(step).isLast() ? "└─ " : "├─ ");
    for (Step above = outline.place(step).parent();
        above != null && above != root;
        above = outline.place(above).parent()) {
      guides.insert(0, outline.place(above).isLast() ? "   " : RAIL);
    }
    return guides.toString();
  }

  /**
   * A last premise with premises of its own is not indented, so a long chain of them stays in
   * place.
   */
  private String flatGuides(Outline.Place place, boolean isLeaf, int baseLevel) {
    int rails = place.level() - baseLevel - (place.isLast() ? 0 : 1);
    String lastBranch = isLeaf ? "└─ " : "";
    String branch = place.isLast() ? lastBranch : "├─ ";
    int most = Math.max(1, page.width / 5 / RAIL.length());
    return (rails <= most ? RAIL.repeat(rails) : "⋮" + rails + " " + RAIL.repeat(most - 1))
        + branch;
  }
}
