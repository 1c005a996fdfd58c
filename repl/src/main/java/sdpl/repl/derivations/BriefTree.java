package sdpl.repl.derivations;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import sdpl.derivation.Step;
import sdpl.print.Elision;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;

/** Draws a derivation briefly, in the roomiest way that fits one screen. */
final class BriefTree {
  private static final int MOST_LINES_OF_A_NAME = 3;
  private static final String WHERE = "where ";

  /**
   * @param isTight whether definitions share lines
   */
  private record Attempt(Outline.Omits omits, boolean isFlat, boolean isTight) {}

  private static final List<Attempt> ATTEMPTS =
      List.of(
          new Attempt(Outline.Omits.BOOKKEEPING, false, false),
          new Attempt(Outline.Omits.BOOKKEEPING, true, false),
          new Attempt(Outline.Omits.BOOKKEEPING, true, true),
          new Attempt(Outline.Omits.REPEATS, true, true),
          new Attempt(Outline.Omits.BRANCHES, true, true));

  private BriefTree() {}

  static void write(TreeReport tree, Step root, Page page) {
    boolean mayFit =
        new Outline(tree, Outline.Omits.BRANCHES, root).stepsUnder(root, Page.SCREEN_LINES).size()
            < Page.SCREEN_LINES;
    page.addAll(
        ATTEMPTS.stream()
            .filter(attempt -> mayFit)
            .map(attempt -> draw(tree, root, attempt, page.blank(page.width)))
            .filter(Page::fitsOneScreen)
            .findFirst()
            .orElseGet(() -> draw(tree, root, ATTEMPTS.get(0), page.blank(page.width))));
  }

  private static Page draw(TreeReport tree, Step root, Attempt attempt, Page page) {
    Outline outline = new Outline(tree, attempt.omits, root);
    TreeText text = new TreeText(outline, page);
    TreeText.Frame frame = text.frame(root, attempt.isFlat);
    Blackboard board =
        new Blackboard(
            tree, frame.rows().stream().map(Folding.Row::step).toList(), page, frame::room);
    text.write(
        frame,
        (step, columns) ->
            JudgmentText.line(step, board.judgment(step, tree.printer()), columns, page));
    writeDefinitions(board, tree, attempt.isTight, page);
    List<String> omitted = new ArrayList<>();
    if (frame.rows().size() + frame.rows().stream().mapToInt(Folding.Row::hidden).sum()
        < tree.derivation().end(root) - root.index) {
      omitted.add(attempt.omits.inWords);
    }
    if (frame.rows().stream().anyMatch(row -> row.hidden() > 0)) {
      omitted.add(frame.isFlat() ? "[+n]" : "the steps counted in [+n]");
    }
    String closing =
        (omitted.isEmpty() ? "" : "Left out: " + String.join(" and ", omitted) + ". ")
            + (tree.recording() == null ? "" : ":node N opens step N.");
    String flat = " Last premises are unindented.";
    if (!omitted.isEmpty() || frame.isFlat()) {
      page.paragraph(
          frame.isFlat() && page.widthOf(closing + flat) <= page.width ? closing + flat : closing,
          Style.DIM);
    }
    return page;
  }

  private static void writeDefinitions(
      Blackboard board, TreeReport tree, boolean isTight, Page page) {
    List<String> lines = new ArrayList<>();
    int room = page.width - WHERE.length();
    for (Blackboard.Definition definition : board.definitions()) {
      String meaning = definition.meaning().apply(tree.printer());
      boolean isLong =
          meaning.contains(Elision.ELLIPSIS)
              || (meaning.length() > MOST_LINES_OF_A_NAME * room
                  && page.maxLines != Page.ALL_LINES);
      String entry =
          definition.name()
              + (isLong
                  ? " is long"
                      + (tree.recording() == null
                          ? ""
                          : ": see :node " + definition.step().number())
                  : " = " + meaning);
      OptionalInt shared =
          IntStream.range(0, lines.size())
              .filter(
                  i -> (isTight || isLong) && page.widthOf(lines.get(i) + ";  " + entry) <= room)
              .findFirst();
      if (shared.isPresent()) {
        lines.set(shared.getAsInt(), lines.get(shared.getAsInt()) + ";  " + entry);
      } else {
        lines.add(entry);
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      page.wrap(
          page.draft().add(i == 0 ? WHERE : "", Style.DIM).padTo(WHERE.length()),
          lines.get(i),
          Style.PLAIN,
          WHERE.length() + 5);
    }
  }
}
