package sdpl.homework.written;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;

/**
 * A text, sorted into steps and definitions. Headings, remarks and bars only say how the steps are
 * grouped.
 *
 * @param paragraphs the steps, divided where anything but a bar stands between two
 * @param parts the named parts that a paragraph refers to, and has a copy of
 */
public record Manuscript(
    List<List<Entry>> paragraphs, List<List<Entry>> parts, List<Source> definitions) {
  /** A step that grows past this many characters is not read any further. */
  static final int LONGEST_STEP = 1 << 20;

  /** One step, perhaps from several lines. Entries are compared by identity. */
  public static final class Entry {
    public final int line;
    int lastLine;
    int column;
    String text;

    /** What the closing line of a pasted tree says of it. */
    final Set<Claim.Mark> marks = EnumSet.noneOf(Claim.Mark.class);

    /** The rule's name beside the bar over it. */
    @Nullable String barLabel;

    /** The step under the bar that is under it. */
    @Nullable Entry below;

    Entry(int line, int column, String text) {
      this.line = line;
      this.lastLine = line;
      this.column = column;
      this.text = text;
    }

    public boolean isDeeperThan(Entry other) {
      return column > other.column;
    }

    boolean overlaps(int from, int to) {
      return column < to && from < column + text.length();
    }
  }

  public static Manuscript of(List<String> lines) {
    return new ManuscriptReader(lines).read();
  }

  public List<Entry> entries() {
    return paragraphs.stream().flatMap(List::stream).toList();
  }
}
