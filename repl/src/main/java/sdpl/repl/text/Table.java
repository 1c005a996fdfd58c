package sdpl.repl.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Rows whose columns line up. */
public final class Table {
  private static final int GAP = 2;

  private final Page page;
  private final List<List<Line>> rows = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  private boolean hasHead;

  public Table(Page page) {
    this.page = page;
  }

  public Table row(Style style, String... cells) {
    hasHead |= rows.isEmpty() && style == Style.BOLD;
    return row(Arrays.stream(cells).map(cell -> page.draft().add(cell, style)).toList());
  }

  public Table row(List<Line> cells) {
    rows.add(cells);
    for (int i = 0; i < cells.size(); i++) {
      if (i == widths.size()) {
        widths.add(0);
      }
      widths.set(i, Math.max(widths.get(i), cells.get(i).width()));
    }
    return this;
  }

  public int width() {
    return widths.stream().mapToInt(width -> width + GAP).sum() - GAP;
  }

  /**
   * Writes the rows. The first cell of each goes left, and the rest go right if they are numbers.
   */
  public void write(boolean numbers) {
    page.figure(() -> html(numbers), () -> writeRows(numbers));
  }

  public String html(boolean numbers) {
    return Html.each(
        numbers ? "table.numbers" : "table",
        rows,
        row ->
            Html.each(
                "tr",
                row,
                cell ->
                    Html.element(
                        hasHead && row == rows.get(0) && cell.width() > 0 ? "th" : "td",
                        cell.html())));
  }

  private void writeRows(boolean numbers) {
    for (List<Line> cells : rows) {
      Line line = page.draft();
      int column = 0;
      for (int i = 0; i < cells.size(); i++) {
        line.padTo(column + (numbers && i > 0 ? widths.get(i) - cells.get(i).width() : 0))
            .add(cells.get(i));
        column += widths.get(i) + GAP;
      }
      page.add(line);
    }
  }

  /** Writes names with their descriptions, which wrap. */
  public static void glossary(Page page, Map<String, String> entries) {
    String markup =
        Html.each(
            "dl",
            List.copyOf(entries.entrySet()),
            entry -> Html.text("dt", entry.getKey()) + Html.text("dd", entry.getValue()));
    page.figure(() -> markup, () -> writeEntries(page, entries));
  }

  private static void writeEntries(Page page, Map<String, String> entries) {
    int column =
        Math.min(
            page.width / 3,
            entries.keySet().stream().mapToInt(page::widthOf).max().orElse(0) + 2 * GAP);
    entries.forEach(
        (name, description) -> {
          Line label = page.draft().padTo(GAP).add(name, Style.BOLD);
          if (label.width() + GAP > column) {
            page.wrap(page.draft().padTo(GAP), name, Style.BOLD, 2 * GAP);
            label = page.draft();
          }
          page.wrap(label.padTo(column), description, Style.PLAIN, column);
        });
  }
}
