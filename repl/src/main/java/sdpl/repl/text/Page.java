package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** The text of one answer, for a screen of some width. */
public final class Page {
  /** For {@link #maxLines}: fold nothing. */
  public static final int ALL_LINES = Integer.MAX_VALUE;

  /** The width of a transcript, and of output that goes to no terminal. */
  public static final int STANDARD_WIDTH = 100;

  /** In a transcript, this line stands for any lines. */
  public static final String ANY_LINES = "...";

  /** The height of a small terminal. */
  public static final int SCREEN_LINES = 24;

  private static final int NARROWEST = 20;

  public final int width;
  public final boolean ascii;

  /** The significant digits of computed numbers. */
  public final int digits;

  /** The height at which one tree, term or table is folded. */
  public final int maxLines;

  public final Detail detail;

  private final List<Line> lines = new ArrayList<>();

  public Page(int width, boolean ascii, int digits, int maxLines, Detail detail) {
    this.detail = detail;
    this.width = Math.max(NARROWEST, width);
    this.ascii = ascii;
    this.digits = digits;
    this.maxLines = maxLines;
  }

  /** An empty page like this one, of another width. */
  public Page blank(int otherWidth) {
    return new Page(otherWidth, ascii, digits, maxLines, detail);
  }

  /** An empty page for trying whether something fits one screen. */
  public Page trial() {
    return new Page(width, ascii, digits, Math.min(maxLines, SCREEN_LINES + 1), Detail.FULL);
  }

  /** Whether a view is to be brief, given how it is written in full. */
  public boolean wantsBrief(Consumer<Page> inFull) {
    if (detail != Detail.AUTO) {
      return detail == Detail.BRIEF;
    }
    Page trial = trial();
    inFull.accept(trial);
    return !trial.fitsOneScreen();
  }

  public boolean fitsOneScreen() {
    return lines.size() <= SCREEN_LINES && lines.stream().noneMatch(Line::isCut);
  }

  /** A line that is not on the page yet. */
  public Line draft() {
    return new Line(ascii);
  }

  /** A new line at the foot of the page. */
  public Line line() {
    Line line = draft();
    lines.add(line);
    return line;
  }

  /** Adds a line, cut to the width. */
  public void add(Line line) {
    lines.add(line.clipped(width));
  }

  public void addAll(Page other) {
    lines.addAll(other.lines);
  }

  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  public int widthOf(String text) {
    return draft().add(text).width();
  }

  public void paragraph(String text) {
    paragraph(text, Style.PLAIN);
  }

  /** Wraps at spaces, and keeps the indentation that the text starts with. */
  public void paragraph(String text, Style style) {
    int indent = text.length() - text.stripLeading().length();
    figure(
        () -> Html.element(indent > 0 ? "p.note" : "p", Html.styled(text.strip(), style)),
        () -> wrap(draft().padTo(indent), text.strip(), style, indent));
  }

  /** Wraps a text that follows a label. Later lines are indented. */
  public void wrap(Line label, String text, Style style, int indent) {
    figure(
        () ->
            Html.element(
                "div.labelled",
                Html.element("span", label.html())
                    + Html.element("span", Html.styled(text, style))),
        () -> addWords(label, text, style, indent));
  }

  private void addWords(Line label, String text, Style style, int indent) {
    Line line = line().add(label);
    String space = "";
    for (String word : text.split(" ", -1)) {
      if (line.width() + widthOf(space + word) > width
          && line.width() > Math.min(indent, width / 3)) {
        line = line().padTo(Math.min(indent, width / 3));
        space = "";
      }
      line.add(space + word, style);
      space = " ";
    }
  }

  /** Lines of a term, as they are. Past the height for folding, the middle is left out. */
  public void code(String text, int indent) {
    folded(
        text.lines().toList(),
        "line",
        each ->
            line().padTo(indent).add(each).figure =
                () -> Html.element("pre", " ".repeat(indent) + Html.code(each)));
  }

  /** Writes some lines, which a browser shows as a figure instead. */
  public void figure(Figure figure, Runnable asText) {
    int first = lines.size();
    asText.run();
    lines.subList(first, lines.size()).forEach(line -> line.figure = figure);
  }

  /** The page as a browser shows it. A line that is in no figure is one of its own. */
  public List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    for (Line line : lines) {
      if (line.figure == null) {
        figures.add(() -> Html.element("pre", line.html()));
      } else if (figures.isEmpty() || figures.get(figures.size() - 1) != line.figure) {
        figures.add(line.figure);
      }
    }
    return figures;
  }

  /** Writes each item, or if they are too many, the first and the last of them. */
  public <T> void folded(List<T> items, String noun, Consumer<T> write) {
    Fold.of(items, maxLines).forEach(noun, write, note -> paragraph("  " + note, Style.DIM));
  }

  public String text(boolean colour) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line.text(colour)).append('\n'));
    return text.toString();
  }

  /** A web page with these lines, in their colours. */
  public String html(String title) {
    return "<!doctype html>\n"
        + "<html lang=\"en\">\n"
        + "<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width\">\n"
        + "<title>"
        + Glyphs.markup(title)
        + "</title>\n<style>\n"
        + Scripts.styles()
        + "</style>\n<body class=\"exported\">\n<h1>"
        + Glyphs.markup(title)
        + "</h1>\n<pre>\n"
        + lines.stream().map(line -> line.html() + "\n").collect(joining())
        + "</pre>\n</html>\n";
  }

  /** The lines as a transcript holds them. */
  public List<String> recorded() {
    return lines.stream().map(line -> line.varies() ? ANY_LINES : line.text(false)).toList();
  }
}
