package sdpl.homework.written;

import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads how a brief tree points at a part of a trace that is listed under it. */
final class Excerpts {
  /**
   * {@code C[t1..t3]}; {@code C₂[t4..]}, which goes to the end; or {@code C[t1..t2 in (t1, t2)]}.
   */
  private static final Pattern EXCERPT =
      Pattern.compile(
          "(C[0-9₀-₉]*)\\[([^\\s.\\[\\]]+)\\.\\.([^\\s.\\[\\]]*)(?: in ([^\\[\\]]+))?]");

  /**
   * {@code let t1 = sin(x) in }, or {@code let (a, b) = p in }. A flat line has no {@code let}
   * inside.
   */
  private static final Pattern LET = Pattern.compile("\\G\\h*let \\(*([^\\s,()]+)[^=]*= .+? in ");

  private Excerpts() {}

  static boolean areIn(String text) {
    return EXCERPT.matcher(text).find();
  }

  /**
   * The text with each excerpt written out. One that points at nothing stays, to be found faulty.
   */
  static String expanded(String text, Map<String, String> traces) {
    return EXCERPT
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(lines(found, traces.getOrDefault(found.group(1), ""))));
  }

  private static String lines(MatchResult excerpt, String trace) {
    String last = excerpt.group(3);
    int start = -1;
    int end = 0;
    for (Matcher let = LET.matcher(trace); let.find(); ) {
      start = let.group(1).equals(excerpt.group(2)) ? let.start() : start;
      end = let.end();
      if (start >= 0 && let.group(1).equals(last)) {
        return "("
            + trace.substring(start, end)
            + Objects.requireNonNullElse(excerpt.group(4), last)
            + ")";
      }
    }
    return start >= 0 && last.isEmpty() ? "(" + trace.substring(start) + ")" : excerpt.group();
  }
}
