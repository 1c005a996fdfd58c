package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One line of styled text. Whatever is added is made safe for a terminal first. */
public final class Line {
  private record Segment(String text, Style style) {}

  private final boolean ascii;
  private final List<Segment> segments = new ArrayList<>();
  private int width;
  private boolean varies;
  private boolean isCut;

  /** What a browser shows for this line, and for those beside it that have the same figure. */
  @Nullable Figure figure;

  Line(boolean ascii) {
    this.ascii = ascii;
  }

  public Line add(String text) {
    return add(text, Style.PLAIN);
  }

  public Line add(String text, Style style) {
    String shown = Glyphs.safe(ascii ? Glyphs.ascii(text) : text);
    if (!shown.isEmpty()) {
      segments.add(new Segment(shown, style));
    }
    width += Glyphs.width(shown);
    isCut |= text.contains("…") || text.contains("⋮ ") || text.contains(" are hidden");
    return this;
  }

  public Line add(Line other) {
    segments.addAll(other.segments);
    width += other.width;
    isCut |= other.isCut;
    return this;
  }

  public Line padTo(int column) {
    return add(" ".repeat(Math.max(0, column - width)));
  }

  public int width() {
    return width;
  }

  /** Marks a line that differs from run to run, such as a timing. A transcript has "..." for it. */
  public Line varying() {
    varies = true;
    return this;
  }

  /** Whether it has one of the marks for something that was left out for want of room. */
  boolean isCut() {
    return isCut;
  }

  boolean varies() {
    return varies;
  }

  /** This line, cut short with "…" if it is too wide. */
  public Line clipped(int columns) {
    if (width <= columns) {
      return this;
    }
    Line ellipsis = new Line(ascii).add("…", Style.DIM);
    Line clipped = new Line(ascii);
    for (Segment segment : segments) {
      String start = Glyphs.prefix(segment.text, columns - ellipsis.width - clipped.width);
      clipped.add(start, segment.style);
      if (start.length() < segment.text.length()) {
        break;
      }
    }
    return clipped.add(ellipsis);
  }

  /**
   * This line, broken to fit at spaces that are inside few brackets. The later lines are indented.
   */
  public List<Line> wrapped(int columns, int indent) {
    if (width <= columns) {
      return List.of(this);
    }
    List<Line> words = words();
    List<Line> lines = new ArrayList<>();
    for (int start = 0; start < words.size(); ) {
      Line line = new Line(ascii).padTo(start == 0 ? 0 : indent);
      int end = bestBreak(words, start, columns - line.width);
      words.subList(start, end).forEach(line::add);
      lines.add(line.stripped());
      start = end;
    }
    return lines;
  }

  /** Where the next line starts. A break too near the start would waste a line. */
  private static int bestBreak(List<Line> words, int start, int columns) {
    int best = start + 1;
    int shallowest = Integer.MAX_VALUE;
    int depth = 0;
    int used = 0;
    for (int i = start; i < words.size(); i++) {
      String word = words.get(i).text(false);
      if (used + Glyphs.width(word) > columns) {
        return best;
      }
      used += words.get(i).width;
      depth += word.replaceAll("[^(\\[]", "").length() - word.replaceAll("[^)\\]]", "").length();
      if (used < columns / 3) {
        best = i + 1;
      } else if (depth <= shallowest) {
        best = i + 1;
        shallowest = depth;
      }
    }
    return words.size();
  }

  /** Each word keeps the spaces after it. */
  private List<Line> words() {
    List<Line> words = new ArrayList<>(List.of(new Line(ascii)));
    for (Segment segment : segments) {
      for (String piece : segment.text.split("(?<= )(?! )", -1)) {
        words.get(words.size() - 1).add(piece, segment.style);
        if (piece.endsWith(" ")) {
          words.add(new Line(ascii));
        }
      }
    }
    words.removeIf(word -> word.width == 0);
    return words;
  }

  private Line stripped() {
    int length = Glyphs.width(text(false));
    Line stripped = new Line(ascii);
    segments.forEach(
        segment ->
            stripped.add(Glyphs.prefix(segment.text, length - stripped.width), segment.style));
    return stripped;
  }

  public String text(boolean colour) {
    StringBuilder text = new StringBuilder();
    segments.forEach(
        segment -> text.append(colour ? segment.style.paint(segment.text) : segment.text));
    return text.toString().stripTrailing();
  }

  public String html() {
    return segments.stream()
        .map(segment -> Html.styled(segment.text, segment.style))
        .collect(joining());
  }
}
