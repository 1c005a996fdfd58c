package sdpl.repl.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Rows whose columns line up. */
public final class Table {
  private static final int GAP = 2;

  /** A column is not wrapped to less than this. */
  private static final int NARROWEST = 12;

  private final Page page;
  private final List<List<Line>> rows = new ArrayList<>();
  private final List<Integer> widths = new ArrayList<>();

  private boolean hasHead;

  /** The rows that go right across the table, by their indices. */
  private final Set<Integer> notes = new HashSet<>();

  public Table(Page page) {
    this.page = page;
  }

  /** The table with the most significant digits that fit the page, and with four if none do. */
  public static Table withDigitsThatFit(Page page, int columns, IntFunction<Table> withDigits) {
    Table table = withDigits.apply(page.digits);
    for (int fewer : List.of(6, 4)) {
      if (table.width() > columns && fewer < page.digits) {
        table = withDigits.apply(fewer);
      }
    }
    return table;
  }

  /** A row of words, which has no say in the widths of the columns. */
  public Table note(String text) {
    notes.add(rows.size());
    rows.add(List.of(page.draft().add(text, Style.DIM)));
    return this;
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
    return total(widths);
  }

  private static int total(List<Integer> widths) {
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

  /** The same in text alone, from a margin, where a cell that is too wide goes on underneath. */
  public void writeWrapped(int margin, boolean numbers) {
    List<Integer> narrowed = new ArrayList<>(widths);
    while (total(narrowed) > page.width - margin && Collections.max(narrowed) > NARROWEST) {
      int widest = narrowed.lastIndexOf(Collections.max(narrowed));
      narrowed.set(widest, narrowed.get(widest) - 1);
    }
    for (int i = 0; i < rows.size(); i++) {
      List<Line> cells = rows.get(i);
      if (notes.contains(i)) {
        page.wrap(page.draft().padTo(margin), cells.get(0).text(false), Style.DIM, margin);
        continue;
      }
      List<List<Line>> pieces =
          IntStream.range(0, cells.size())
              .mapToObj(column -> cells.get(column).wrapped(narrowed.get(column), 2))
              .toList();
      int height = pieces.stream().mapToInt(List::size).max().orElse(1);
      for (int level = 0; level < height; level++) {
        List<Line> slice = new ArrayList<>();
        for (List<Line> cell : pieces) {
          slice.add(level < cell.size() ? cell.get(level) : page.draft());
        }
        page.add(aligned(slice, narrowed, margin, numbers));
      }
    }
  }

  private void writeRows(boolean numbers) {
    rows.forEach(cells -> page.add(aligned(cells, widths, 0, numbers)));
  }

  private Line aligned(List<Line> cells, List<Integer> columns, int margin, boolean numbers) {
    Line line = page.draft();
    int start = margin;
    for (int i = 0; i < cells.size(); i++) {
      Line cell = cells.get(i);
      if (cell.width() > 0) {
        line.padTo(start + (numbers && i > 0 ? columns.get(i) - cell.width() : 0)).add(cell);
      }
      start += columns.get(i) + GAP;
    }
    return line;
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
