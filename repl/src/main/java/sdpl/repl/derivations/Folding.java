package sdpl.repl.derivations;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import sdpl.base.limit.Limits;
import sdpl.semantics.derivation.Step;

/** Chooses the steps of a tree that fit a number of lines. */
final class Folding {
  /**
   * A step that is shown.
   *
   * @param hidden how many steps under it are not
   * @param skippedBefore how many steps just before it are left out, on the way to a failure
   */
  record Row(Step step, int hidden, int skippedBefore) {}

  /** A deeper tree is drawn flat at any width, so a line needs no place but its own. */
  static final int DEEPEST_NESTED = 1_000;

  private static final int KEPT_AT_TOP = 3;

  private Folding() {}

  static List<Row> rows(Outline outline, Step root, int lines) {
    boolean hidesTheFailure =
        root.result() == null
            && outline.stepsUnder(root, Math.min(lines, Limits.NODES) + 1).size() > lines;
    return (outline.derivation.failedStep() != null && hidesTheFailure)
        ? towardsTheFailure(outline, root, lines)
        : fromTheTop(outline, root, lines);
  }

  /** Opens steps breadth first, so that what is shown is the outline of the whole. */
  private static List<Row> fromTheTop(Outline outline, Step root, int lines) {
    List<Step> shown = new ArrayList<>(List.of(root));
    int opened = 0;
    for (;
        opened < shown.size() && shown.size() + outline.premises(shown.get(opened)).size() <= lines;
        opened++) {
      shown.addAll(outline.premises(shown.get(opened)));
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      rows.add(
          i < opened
              ? new Row(shown.get(i), outline.counted(shown.get(i)), 0)
              : closed(outline, shown.get(i)));
    }
    rows.sort(Comparator.comparingInt(row -> row.step.index));
    return rows;
  }

  /** The path from the root to the step that failed, with the finished premises along it closed. */
  private static List<Row> towardsTheFailure(Outline outline, Step root, int lines) {
    List<Step> path = new ArrayList<>(List.of(root));
    Deque<List<Step>> latest = new ArrayDeque<>();
    for (int i = 0; i < path.size(); i++) {
      List<Step> premises = outline.premises(path.get(i));
      for (Step premise : premises) {
        if (premise.result() == null) {
          path.add(premise);
        }
      }
      // The middle of a long path is not shown, and its places could fill the heap.
      if (i > DEEPEST_NESTED) {
        latest.addLast(premises);
      }
      if (latest.size() > lines + 1L) {
        latest.removeFirst().forEach(outline::forgetPlace);
      }
    }
    List<Row> rows = new ArrayList<>();
    int next = root.index;
    for (int i = 0; i < path.size(); i++) {
      Step step = path.get(i);
      if (i < KEPT_AT_TOP || i >= path.size() - Math.max(1, lines / 2 - KEPT_AT_TOP)) {
        rows.add(new Row(step, outline.counted(step), step.index - next));
        next = i + 1 < path.size() ? path.get(i + 1).index : outline.derivation.size();
        outline.premises(step).stream()
            .filter(premise -> premise.result() != null)
            .forEach(premise -> rows.add(closed(outline, premise)));
      }
    }
    return rows;
  }

  private static Row closed(Outline outline, Step step) {
    return new Row(
        step,
        outline.premises(step).isEmpty()
            ? outline.counted(step)
            : outline.derivation.end(step) - step.index - 1,
        0);
  }
}
