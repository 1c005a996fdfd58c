package sdpl.repl.transcripts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sdpl.repl.report.Report;
import sdpl.repl.text.Html;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;

/** The text between the inputs of a lesson, as blocks that any front end can draw. */
public record Prose(List<Block> blocks) implements Report {
  /** What a block is. */
  public enum Kind {
    HEADING,
    PARAGRAPH,
    CODE,
    TABLE,
    RULE
  }

  /** How a run of text is set. */
  public enum Face {
    PLAIN,
    EMPHASIS,
    STRONG,
    CODE,
    ADDRESS
  }

  /** Some text in one face. */
  public record Run(String text, Face face) {}

  /**
   * One block.
   *
   * @param marker what stands before its first line, for the lists and quotations that it is in
   * @param margin what stands before the others
   * @param isTight whether it follows the block before with no gap
   * @param rows its lines, each a list of cells; only a table has more than one cell to a line
   */
  public record Block(
      Kind kind, String marker, String margin, boolean isTight, List<List<List<Run>>> rows) {}

  public Prose followedBy(String sentence) {
    return new Prose(
        Stream.concat(
                blocks.stream(),
                Stream.of(
                    new Block(
                        Kind.PARAGRAPH,
                        "",
                        "",
                        false,
                        List.of(List.of(List.of(new Run(sentence, Face.PLAIN)))))))
            .toList());
  }

  /** Links are shown as their addresses, and lead nowhere: the text could be a stranger's. */
  public String html() {
    return blocks.stream()
        .map(
            block ->
                block.marker.isEmpty()
                    ? html(block)
                    : Html.element(
                        "div.labelled.item",
                        Html.text("span.dim", block.marker.replace("- ", "• ")) + html(block)))
        .collect(joining());
  }

  private static String html(Block block) {
    Function<List<Run>, String> cell =
        runs ->
            runs.stream()
                .map(
                    run ->
                        Html.text(
                            switch (run.face) {
                              case PLAIN -> "span";
                              case EMPHASIS -> "em";
                              case STRONG -> "strong";
                              case CODE -> "code";
                              case ADDRESS -> "span.dim";
                            },
                            run.text))
                .collect(joining());
    Stream<String> lines = block.rows.stream().flatMap(row -> row.stream().limit(1)).map(cell);
    return switch (block.kind) {
      case RULE -> "<hr>";
      case HEADING -> Html.element("h2", lines.collect(joining(" ")));
      case PARAGRAPH -> Html.element("p", lines.collect(joining("<br>")));
      case CODE -> Html.element("pre", lines.collect(joining("\n")));
      case TABLE ->
          Html.each(
              "table",
              block.rows,
              row ->
                  Html.each(
                      "tr",
                      row,
                      runs ->
                          Html.element(row == block.rows.get(0) ? "th" : "td", cell.apply(runs))));
    };
  }

  @Override
  public void write(Page page) {
    for (Block block : blocks) {
      if (!block.isTight || block == blocks.get(0)) {
        page.line();
      }
      switch (block.kind) {
        case RULE ->
            page.line()
                .add(
                    block.marker + "─".repeat(Math.max(3, page.width / 2 - block.marker.length())),
                    Style.DIM);
        case CODE ->
            block.rows.forEach(
                row ->
                    page.line()
                        .add(
                            (row == block.rows.get(0) ? block.marker : block.margin) + "  ",
                            Style.DIM)
                        .add(row.get(0).get(0).text));
        case TABLE -> writeTable(block, page);
        case HEADING, PARAGRAPH ->
            block.rows.forEach(
                row ->
                    wrap(
                        row == block.rows.get(0) ? block.marker : block.margin,
                        block,
                        row.get(0),
                        page));
      }
    }
    page.line();
  }

  /** A table that is too wide becomes a list, with a paragraph for each row. */
  private static void writeTable(Block block, Page page) {
    Page cells = page.blank(page.width - block.margin.length() - 2);
    Table table = new Table(cells);
    for (List<List<Run>> row : block.rows) {
      table.row(
          row.stream()
              .map(
                  cell -> {
                    Line line = page.draft();
                    cell.forEach(
                        run ->
                            line.add(
                                marked(run),
                                row == block.rows.get(0) ? Style.BOLD : styleOf(run, block)));
                    return line;
                  })
              .toList());
    }
    if (table.width() <= cells.width) {
      table.write(false);
      cells.lines().forEach(line -> page.line().add(block.margin + "  ", Style.DIM).add(line));
      return;
    }
    for (List<List<Run>> row : block.rows) {
      wrap(
          block.margin + "- ",
          new Block(Kind.PARAGRAPH, "", block.margin + "  ", true, List.of()),
          row.stream()
              .flatMap(
                  cell ->
                      Stream.concat(
                          Stream.of(new Run(cell == row.get(0) ? "" : " │ ", Face.PLAIN)),
                          cell.stream()))
              .toList(),
          page);
    }
  }

  private static void wrap(String marker, Block block, List<Run> runs, Page page) {
    List<Line> words = new ArrayList<>(List.of(page.draft()));
    for (Run run : runs) {
      // An input that is to be copied stays on one line, if there is room for it.
      boolean staysWhole =
          run.face == Face.CODE && page.widthOf(block.margin + marked(run)) < page.width - 4;
      String[] parts = staysWhole ? new String[] {marked(run)} : marked(run).split(" ", -1);
      for (int i = 0; i < parts.length; i++) {
        if (i > 0) {
          words.add(page.draft());
        }
        words.get(words.size() - 1).add(parts[i], styleOf(run, block));
      }
    }
    Line line = page.line().add(marker, Style.DIM);
    String space = "";
    for (Line word : words) {
      if (!space.isEmpty() && line.width() + 1 + word.width() > page.width) {
        line = page.line().add(block.margin, Style.DIM);
        space = "";
      }
      line.add(space).add(word);
      space = " ";
    }
  }

  /** Code keeps its marks, since there may be no colour to tell it by. */
  private static String marked(Run run) {
    return run.face == Face.CODE ? "`" + run.text + "`" : run.text;
  }

  private static Style styleOf(Run run, Block block) {
    return switch (run.face) {
      case PLAIN -> block.kind == Kind.HEADING ? Style.BOLD : Style.PLAIN;
      case EMPHASIS -> Style.ITALIC;
      case STRONG -> Style.BOLD;
      case CODE -> Style.KEYWORD;
      case ADDRESS -> Style.DIM;
    };
  }
}
