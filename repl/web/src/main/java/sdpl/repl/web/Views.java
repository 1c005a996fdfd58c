package sdpl.repl.web;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.repl.derivations.ExplainReport;
import sdpl.repl.derivations.ProofTree;
import sdpl.repl.derivations.Story;
import sdpl.repl.general.Exporting;
import sdpl.repl.report.Format;
import sdpl.repl.report.Report;
import sdpl.repl.session.Options;
import sdpl.repl.session.Session;
import sdpl.repl.text.Figure;

/**
 * What the cells show, kept so that a tree can be opened further, a point dragged and a view
 * exported.
 */
final class Views {
  /** Past so many steps in all, the oldest large trees are let go before a new input runs. */
  private static final int MOST_STEPS = 400_000;

  private record View(
      Report report, Options options, List<ProofTree> trees, List<Optional<Slider>> sliders) {}

  private final Map<Integer, View> byCell = new LinkedHashMap<>();

  void keep(int cell, Report report, List<Figure> figures, Session session) {
    byCell.put(
        cell,
        new View(
            report,
            session.options(),
            figures.stream()
                .filter(ProofTree.class::isInstance)
                .map(ProofTree.class::cast)
                .toList(),
            figures.stream()
                .filter(Story.class::isInstance)
                .map(story -> Slider.of(((Story) story).report, session.interpreter()))
                .toList()));
  }

  void forget(int cell) {
    byCell.remove(cell);
    long held = byCell.values().stream().mapToLong(Views::stepsHeld).sum();
    for (Iterator<View> oldest = byCell.values().iterator();
        held > MOST_STEPS && oldest.hasNext(); ) {
      long steps = stepsHeld(oldest.next());
      if (steps > MOST_STEPS / 100) {
        held -= steps;
        oldest.remove();
      }
    }
  }

  ProofTree tree(int cell, int which) {
    return of(cell).trees.get(which);
  }

  Optional<Slider> slider(int cell, int which) {
    return of(cell).sliders.get(which);
  }

  /** After a drag, an export is of what the cell shows now. */
  void replace(int cell, Report report) {
    View view = of(cell);
    if (view.report instanceof ExplainReport) {
      byCell.put(cell, new View(report, view.options, view.trees, view.sliders));
    }
  }

  Options options(int cell) {
    return of(cell).options;
  }

  String export(int cell, String extension) {
    return Exporting.contents(
        of(cell).report, Format.valueOf(extension.toUpperCase(Locale.ROOT)), options(cell));
  }

  private View of(int cell) {
    return Optional.ofNullable(byCell.get(cell))
        .orElseThrow(
            () -> Failure.error("this view is no longer in memory").note("Run its input again."));
  }

  private static long stepsHeld(View view) {
    return view.trees.stream().mapToLong(ProofTree::stepsHeld).max().orElse(0);
  }
}
