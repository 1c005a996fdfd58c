package sdpl.repl.derivations;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import sdpl.derivation.Derivation;
import sdpl.derivation.Step;

/** Chooses the steps of a tree that fit a number of lines. */
final class Folding {
  /**
   * A step that is shown.
   *
   * @param hidden how many steps under it are not
   * @param skippedBefore how many steps just before it are left out, on the way to a failure
   */
  record Row(Step step, int hidden, int skippedBefore) {}

  private static final int KEPT_AT_TOP = 3;

  private Folding() {}

  static List<Row> rows(Derivation derivation, Step root, int lines) {
    Step failed = derivation.failedStep();
    boolean hidesTheFailure = root.result() == null && derivation.end(root) - root.index > lines;
    return (failed != null && hidesTheFailure)
        ? towards(failed, derivation, root, lines)
        : fromTheTop(derivation, root, lines);
  }

  /** Opens steps breadth first, so that what is shown is the outline of the whole. */
  private static List<Row> fromTheTop(Derivation derivation, Step root, int lines) {
    List<Step> shown = new ArrayList<>(List.of(root));
    int opened = 0;
    for (;
        opened < shown.size()
            && shown.size() + derivation.premises(shown.get(opened)).size() <= lines;
        opened++) {
      shown.addAll(derivation.premises(shown.get(opened)));
    }
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      rows.add(i < opened ? new Row(shown.get(i), 0, 0) : closed(derivation, shown.get(i)));
    }
    rows.sort(Comparator.comparingInt(row -> row.step.index));
    return rows;
  }

  /** The path from the root to a step, with the finished premises along it closed. */
  private static List<Row> towards(Step target, Derivation derivation, Step root, int lines) {
    List<Step> path = new ArrayList<>();
    for (Step step = target; step != null && step.depth >= root.depth; step = step.parent) {
      path.add(step);
    }
    Collections.reverse(path);
    List<Row> rows = new ArrayList<>();
    int next = root.index;
    for (int i = 0; i < path.size(); i++) {
      Step step = path.get(i);
      if (i < KEPT_AT_TOP || i >= path.size() - Math.max(1, lines / 2 - KEPT_AT_TOP)) {
        rows.add(new Row(step, 0, step.index - next));
        next = i + 1 < path.size() ? path.get(i + 1).index : derivation.size();
        derivation.premises(step).stream()
            .filter(premise -> premise.result() != null)
            .forEach(premise -> rows.add(closed(derivation, premise)));
      }
    }
    return rows;
  }

  private static Row closed(Derivation derivation, Step step) {
    return new Row(step, derivation.end(step) - step.index - 1, 0);
  }
}
