package sdpl.homework.written;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.homework.written.Manuscript.Entry;

/** Divides a line on which premises stand side by side. */
final class StepRow {
  private static final Pattern GAP = Pattern.compile("\\h{2,}|;\\h");

  private StepRow() {}

  static List<Entry> of(String line, int number) {
    List<Entry> row = new ArrayList<>();
    for (int start = 0; start < line.length(); ) {
      start =
          line.length() - line.substring(start).replaceFirst("^[\\h\u200b\ufeff]+", "").length();
      int end = endOfStep(line, start);
      row.add(
          new Entry(
              number,
              row.isEmpty() ? Markup.indentation(line) : start,
              line.substring(start, end).strip()));
      start = end;
    }
    return row;
  }

  /**
   * The next step starts at the last gap before its turnstile, or before that at its rule's name.
   */
  private static int endOfStep(String line, int start) {
    int result = startOfResult(line, start);
    Matcher turnstile = Symbols.TURNSTILE.matcher(line);
    int end = line.length();
    if (!turnstile.find(result)) {
      return end;
    }
    Matcher gap = GAP.matcher(line);
    for (int at = result; gap.find(at) && gap.start() < turnstile.start(); at = gap.end()) {
      boolean followsAResult = !line.substring(result, gap.start()).isBlank();
      boolean followsARule =
          end < line.length()
              && line.substring(end, gap.start()).strip().matches(Symbols.LABEL + ":");
      boolean isInBrackets =
          line.substring(gap.end(), turnstile.start())
                  .chars()
                  .map(c -> Symbols.nesting((char) c))
                  .sum()
              != 0;
      if (followsAResult && !followsARule && !isInBrackets) {
        end = gap.end();
      }
    }
    return end;
  }

  /** Just after the step's own arrow, or in a typing judgment its turnstile. */
  private static int startOfResult(String line, int start) {
    boolean isTyping = StepText.of(line.substring(start)).kind() == StepText.Kind.TYPING;
    Matcher turnstile = Symbols.TURNSTILE.matcher(line);
    if (isTyping && turnstile.find(start)) {
      return turnstile.end();
    }
    Matcher arrow = Symbols.ARROW.matcher(line);
    return arrow.find(start) ? arrow.end() : line.length();
  }
}
