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
