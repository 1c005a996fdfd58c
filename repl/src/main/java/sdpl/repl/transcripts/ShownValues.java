package sdpl.repl.transcripts;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sdpl.language.print.Printer;
import sdpl.language.value.Numbers;
import sdpl.language.value.Value;

/**
 * Compares texts in which a value may be rounded, or cut with "…". Such a value is right if what it
 * shows is right.
 */
final class ShownValues {
  private static final String NUMBER = "-?[0-9]++(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?";
  private static final String CUT = "...";

  /** A number, or the mark of a cut. */
  private static final Pattern ELEMENT = Pattern.compile(NUMBER + "|\\.\\.\\.");

  /** A run of those with only commas and brackets between: {@code ..., 0.6652), (1, 2}. */
  private static final Pattern VALUE =
      Pattern.compile("(?<![\\w.])(?:" + ELEMENT + ")(?:[(),\\s]++(?:" + ELEMENT + "))*+");

  /** The fewest digits that a view ever rounded to. It left out the zeros at the end of them. */
  private static final int FEWEST_DIGITS = 3;

  private ShownValues() {}

  static boolean isCut(String text) {
    return text.contains(CUT);
  }

  /** Whether a text shows this value and no other. */
  static boolean shows(String text, Value value) {
    // A line that was cut at the margin can end in the middle of a number.
    return agree(text.replaceFirst("[-+0-9.e]*\\.\\.\\.$", CUT), Printer.PLAIN.print(value));
  }

  /** Whether two texts in ASCII have the same words, around values that could be the same. */
  static boolean agree(String shown, String actual) {
    List<List<String>> ours = values(actual);
    List<List<String>> theirs = values(shown);
    return words(shown).equals(words(actual))
        && IntStream.range(0, ours.size()).allMatch(i -> agree(theirs.get(i), ours.get(i)));
  }

  private static String words(String text) {
    return VALUE.matcher(text).replaceAll("0").replaceAll("[()\\s]+", "");
  }

  private static List<List<String>> values(String text) {
    return VALUE
        .matcher(text)
        .results()
        .map(value -> ELEMENT.matcher(value.group()).results().map(MatchResult::group).toList())
        .toList();
  }

  /** A cut stands for any elements. */
  private static boolean agree(List<String> shown, List<String> actual) {
    // meets[j] says whether what has been read of the one can be the first j of the other.
    boolean[] meets = new boolean[actual.size() + 1];
    meets[0] = true;
    for (String element : shown) {
      boolean[] next = new boolean[meets.length];
      for (int j = 1; j < meets.length; j++) {
        boolean isOurCut = actual.get(j - 1).equals(CUT);
        if (element.equals(CUT) || isOurCut) {
          next[j] = meets[j - 1] || (isOurCut && meets[j]) || (element.equals(CUT) && next[j - 1]);
        } else {
          next[j] = meets[j - 1] && couldBeEqual(element, actual.get(j - 1));
        }
      }
      meets = next;
    }
    return meets[actual.size()];
  }

  private static boolean couldBeEqual(String shown, String actual) {
    double difference = Math.abs(Numbers.parse(shown) - Numbers.parse(actual));
    return difference <= Math.max(slack(shown), slack(actual));
  }

  /** How far a number can be from what it was rounded from. */
  private static double slack(String numeral) {
    double number = Math.abs(Numbers.parse(numeral));
    if (number == 0 || !Double.isFinite(number)) {
      return 0;
    }
    BigDecimal written = new BigDecimal(numeral);
    int digits =
        Math.max(written.precision(), written.scale() == 0 ? FEWEST_DIGITS + 1 : FEWEST_DIGITS);
    double unit = Numbers.parse("1e" + (written.precision() - written.scale() - digits));
    return Math.max(0.5001 * unit, 1e-9 * number);
  }
}
