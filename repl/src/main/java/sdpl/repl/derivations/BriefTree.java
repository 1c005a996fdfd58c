package sdpl.repl.derivations;

import java.util.ArrayList;
import java.util.List;
import sdpl.language.print.Elision;
import sdpl.repl.text.Fold;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.derivation.Step;

/** Draws a derivation briefly, in the roomiest way that fits one screen. */
final class BriefTree {
  private static final int MOST_LINES_OF_A_NAME = 8;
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

  /** For a tree that no attempt brings onto one screen. */
  private static final Attempt TALL = new Attempt(Outline.Omits.BOOKKEEPING, false, true);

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
            .orElseGet(() -> draw(tree, root, TALL, page.blank(page.width))));
  }

  private static Page draw(TreeReport tree, Step root, Attempt attempt, Page page) {
    Outline outline = new Outline(tree, attempt.omits, root);
    TreeText text = new TreeText(outline, page);
    TreeText.Frame frame = text.frame(root, attempt.isFlat);
    Blackboard board =
        new Blackboard(
            tree, frame.rows().stream().map(Folding.Row::step).toList(), page, frame::room, true);
    text.write(
        frame,
        (step, columns) ->
            JudgmentText.lines(step, board.judgment(step, tree.printer()), columns, page));
    writeDefinitions(board.definitions(), tree, attempt.isTight, page);
    String closing = closing(tree, root, frame, attempt);
    String flat = " Last premises are unindented.";
    if (frame.isFlat() && page.widthOf(closing + flat) <= page.width) {
      closing += flat;
    }
    if (!closing.isEmpty()) {
      page.paragraph(closing.strip(), Style.DIM);
    }
    return page;
  }

  private static String closing(TreeReport tree, Step root, TreeText.Frame frame, Attempt attempt) {
    boolean hasCounts = frame.rows().stream().anyMatch(row -> row.hidden() > 0);
    if (tree.recording() == null) {
      return hasCounts ? "Left out: the steps counted in [+n]." : "";
    }
    return frame.rows().size() == tree.derivation().end(root) - root.index && root.index == 0
        ? ""
        : "Left out: "
            + attempt.omits.inWords
            + (hasCounts ? ", [+n]" : "")
            + ". :node N opens step N.";
  }

  private static void writeDefinitions(
      List<Blackboard.Definition> definitions, TreeReport tree, boolean isTight, Page page) {
    List<String> lines = new ArrayList<>();
    int room = page.width - WHERE.length();
    for (Blackboard.Definition definition : definitions) {
      List<String> entry = linesOf(definition, tree, isTight, page);
      String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
      String shared = last + ";  " + entry.get(0);
      if (isTight && entry.size() == 1 && last.matches("\\S.*") && page.widthOf(shared) <= room) {
        lines.set(lines.size() - 1, shared);
      } else {
        lines.addAll(entry);
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      page.draft()
          .add(i == 0 ? WHERE : "", Style.DIM)
          .padTo(WHERE.length())
          .add(lines.get(i))
          .wrapped(page.width, WHERE.length() + 5)
          .forEach(page::add);
    }
  }

  /** A trace has one {@code let} to a line, or as many as fit. */
  private static List<String> linesOf(
      Blackboard.Definition definition, TreeReport tree, boolean isTight, Page page) {
    int room = page.width - WHERE.length();
    Step step = definition.step();
    if (step != null) {
      String meaning = definition.meaning(tree.printer());
      boolean isLong =
          (meaning.contains(Elision.ELLIPSIS) && definition.name().matches("[MCD].*"))
              || (meaning.length() > MOST_LINES_OF_A_NAME * room
                  && page.maxLines != Page.ALL_LINES);
      String whereToLook = tree.recording() == null ? "" : ": see :node " + step.number();
      return List.of(definition.name() + (isLong ? " is long" + whereToLook : " = " + meaning));
    }
    String head = definition.name() + " = ";
    String margin = " ".repeat(page.widthOf(head));
    List<String> lines = new ArrayList<>();
    Fold.of(definition.pieces(), page.maxLines)
        .forEach(
            "line",
            piece -> {
              String let = piece.apply(tree.printer());
              String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
              if (isTight && last.endsWith(" in") && page.widthOf(last + " " + let) <= room) {
                lines.set(lines.size() - 1, last + " " + let);
              } else {
                lines.add((lines.isEmpty() ? head : margin) + let);
              }
            },
            note -> lines.add(margin + note));
    return lines;
  }
}
