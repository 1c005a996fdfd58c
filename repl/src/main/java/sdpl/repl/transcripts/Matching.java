package sdpl.repl.transcripts;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sdpl.language.parse.Lexer;
import sdpl.language.value.Numbers;
import sdpl.language.value.Tolerance;
import sdpl.repl.text.Glyphs;
import sdpl.repl.text.Page;

/** When a line of output counts as the one that a transcript expects. */
final class Matching {

  private static final Pattern NUMBER =
      Pattern.compile("-?[0-9]++(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?");
  private static final Tolerance NUMBERS = new Tolerance(1e-9, 0);

  /** A line as its numbers and the text between them. */
  record Parsed(String text, String words, List<Double> numbers, boolean hasTabs) {
    static Parsed of(String line) {
      // Symbols are compared in ASCII, because a file in Windows-1252 cannot hold them.
      String text = Glyphs.ascii(line).replaceAll("(?!\\t)\\h", " ").stripTrailing();
      return new Parsed(
          text,
          NUMBER.matcher(text).replaceAll("0"),
          NUMBER.matcher(text).results().map(number -> Numbers.parse(number.group())).toList(),
          text.contains("\t"));
    }

    boolean isWildcard() {
      return text.strip().equals(Page.ANY_LINES);
    }

    /** Whether this expected line allows an actual one. */
    boolean allows(Parsed actual) {
      if (actual.text.equals(Page.ANY_LINES)) {
        return text.startsWith("time");
      }
      // We print no tabs, so a tab is an editor's way to save some spaces.
      boolean sameWords =
          hasTabs
              ? words.replaceAll("\\s+", " ").equals(actual.words.replaceAll("\\s+", " "))
              : words.equals(actual.words);
      return text.equals(actual.text)
          || (sameWords
              && IntStream.range(0, numbers.size())
                  .allMatch(
                      i ->
                          Double.isFinite(numbers.get(i))
                              && NUMBERS.close(numbers.get(i), actual.numbers.get(i))));
    }
  }

  private Matching() {}

  /**
   * An output as it was before short runs checked themselves. A warning goes on over indented
   * lines.
   */
  static List<String> withoutWarningsOfRounding(List<String> output) {
    List<String> kept = new ArrayList<>();
    boolean isWarning = false;
    for (String line : output) {
      isWarning =
          line.startsWith(" ")
              ? isWarning
              : line.startsWith("warning: ") && !line.contains("taken at a tie");
      if (!isWarning) {
        kept.add(line);
      }
    }
    return kept;
  }

  static boolean isBlank(String line) {
    return line.chars().allMatch(c -> Lexer.isSpace((char) c));
  }

  /** The lines as one text, as they are compared. */
  static String inAscii(List<String> lines) {
    return lines.stream().map(line -> Parsed.of(line).text).collect(joining("\n"));
  }

  static boolean matches(List<String> expected, List<String> actual) {
    return allows(
        expected.stream().map(Parsed::of).toList(), actual.stream().map(Parsed::of).toList());
  }

  /** Whether the output is as expected. On a mismatch, the newest wildcard takes one more line. */
  private static boolean allows(List<Parsed> expected, List<Parsed> actual) {
    int e = 0;
    int afterWildcard = 0;
    int resumeAt = 0;
    for (int a = 0; a < actual.size(); ) {
      if (e < expected.size() && expected.get(e).isWildcard()) {
        afterWildcard = ++e;
        resumeAt = a;
      } else if (e < expected.size() && expected.get(e).allows(actual.get(a))) {
        e++;
        a++;
      } else if (afterWildcard > 0) {
        e = afterWildcard;
        a = ++resumeAt;
      } else {
        return false;
      }
    }
    return expected.subList(e, expected.size()).stream().allMatch(Parsed::isWildcard);
  }
}
