package sdpl.base.failure;

import org.jspecify.annotations.Nullable;

/**
 * The text of one input.
 *
 * @param file the file that it came from, if any
 * @param firstLine the line of that file or stream on which the text starts, from 1
 */
public record Source(String text, @Nullable String file, int firstLine) {
  public static Source of(String text) {
    return new Source(text, null, 1);
  }

  public Span whole() {
    return new Span(this, 0, text.length());
  }
}
