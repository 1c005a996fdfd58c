package sdpl.base.failure;

/** The characters of a source from {@code start} up to, and not including, {@code end}. */
public record Span(Source source, int start, int end) {
  public String text() {
    return source.text().substring(start, end);
  }

  public Span to(Span last) {
    return new Span(source, start, last.end);
  }

  /** A part of this span, by offsets from its start. */
  public Span part(int from, int to) {
    return new Span(source, start + from, start + to);
  }

  public Span from(int offset) {
    return new Span(source, start + offset, end);
  }

  public Span stripped() {
    String text = text();
    int length = text.stripTrailing().length();
    return part(length - text.strip().length(), length);
  }

  public boolean isEmpty() {
    return start == end;
  }

  public int line() {
    return source.firstLine()
        + (int) source.text().chars().limit(start).filter(c -> c == '\n').count();
  }

  /** Counted in code points, from 1. */
  public int column() {
    return source.text().codePointCount(lineStart(), start) + 1;
  }

  /** The whole line on which this span starts. */
  public Span wholeLine() {
    int newline = source.text().indexOf('\n', start);
    return new Span(source, lineStart(), newline < 0 ? source.text().length() : newline);
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }
}
