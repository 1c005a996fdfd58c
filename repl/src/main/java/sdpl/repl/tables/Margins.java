package sdpl.repl.tables;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Clears away what stands around a table's cells: comments, rulers, fences and labels. Lines keep
 * their numbers.
 */
final class Margins {
  private static final Pattern RULER =
      Pattern.compile("[-=_+|:~*#\\h]*?(?:[-=_#*]{3}|\\|\\h*:?-+:?\\h*\\|)[-=_+|:~*#\\h]*");
  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("(?i)#(n/a|[a-z/0]+[!?]).*");
  private static final Pattern LABEL =
      Pattern.compile("(?i)^\\h*(?:data|columns|variables|fields):\\h+(?=\\p{L})");
  private static final Pattern STARTS_WITH_A_NUMBER = Pattern.compile("\\h*[-+.0-9].*");
  private static final Pattern HAS_A_NUMBER =
      Pattern.compile("(.*[\\h,;|\"])?[-+]?\\.?[0-9][-+.,0-9eEdD]*([\\h,;|\"].*)?");

  private Margins() {}

  static List<String> cleared(List<String> text) {
    // Excel can put the separator on a line, and a chat adds fences.
    List<String> lines = new ArrayList<>(text);
    lines.replaceAll(line -> line.matches("\"?sep=.\"?|```\\w*") ? "" : line);
    clearRulers(lines);
    // Where most rows start so, as with #ff0000, the sign is a part of their labels.
    boolean marksLabels =
        2 * lines.stream().filter(line -> line.matches("#[^#\\h].*")).count()
            > lines.stream().filter(line -> !line.isBlank()).count() + 1;
    Predicate<String> isComment =
        line ->
            line.strip().matches("#(\\h.*|#.*)?")
                || (line.strip().startsWith("#")
                    && !marksLabels
                    && !SPREADSHEET_ERROR.matcher(line.strip()).matches());
    Set<Integer> headings = headingsInComments(lines, isComment);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (isComment.test(line)) {
        line = headings.contains(i) ? line.strip().replaceFirst("^#+", "") : "";
      }
      lines.set(i, LABEL.matcher(withoutComment(line)).replaceFirst(""));
    }
    return lines;
  }

  /** Among the rows, a line of dashes may be a gap, and so it stays. */
  private static void clearRulers(List<String> lines) {
    IntPredicate hasNumber = i -> HAS_A_NUMBER.matcher(lines.get(i)).matches();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      boolean isAmongRows =
          i > 0
              && i + 1 < lines.size()
              && line.strip().matches("-+")
              && hasNumber.test(i - 1)
              && hasNumber.test(i + 1);
      if (line.length() < 2_000 && RULER.matcher(line).matches() && !isAmongRows) {
        lines.set(i, "");
      }
    }
  }

  /** numpy and gnuplot put the header, and perhaps units, in comments just above the first row. */
  private static Set<Integer> headingsInComments(List<String> lines, Predicate<String> isComment) {
    int first =
        IntStream.range(0, lines.size())
            .filter(i -> !lines.get(i).isBlank() && !isComment.test(lines.get(i)))
            .findFirst()
            .orElse(0);
    Set<Integer> headings = new HashSet<>();
    for (int i = first - 1; i >= 0; i--) {
      String words = lines.get(i).strip().replaceFirst("^#+", "");
      if (words.isBlank()) {
        continue;
      }
      boolean isTight = lines.get(i).matches("#[^#\\h].*");
      boolean isOverNumbers =
          STARTS_WITH_A_NUMBER.matcher(lines.get(first)).matches()
              || (isTight && HAS_A_NUMBER.matcher(lines.get(first)).matches());
      if (!isOverNumbers || HAS_A_NUMBER.matcher(words).matches()) {
        break;
      }
      headings.add(i);
      if (!Layout.areUnits(List.of(words.strip().split("[\\h,;]+", -1)))) {
        break;
      }
    }
    return headings;
  }

  /** In {@code Lot 5 #2,3.5} the sign is in a label: the separator comes only after it. */
  private static String withoutComment(String line) {
    int at = line.indexOf('#');
    if (at <= 0 || SPREADSHEET_ERROR.matcher(line.substring(at)).matches()) {
      return line;
    }
    String front = line.substring(0, at);
    String rest = line.substring(at);
    boolean endsACell =
        front.matches("(.*[\\h,;|])?[-+.0-9][-+.,0-9eEdD]* *")
            || (front.endsWith(" ") && rest.matches("# [^,;\t|]+"));
    boolean hasCellsAfter =
        Stream.of(",", ";", "\t", "|")
            .anyMatch(
                separator ->
                    rest.matches(".*[" + separator + "]\\h*[-+.0-9]+")
                        || (rest.contains(separator)
                            && !front.contains(separator)
                            && !rest.startsWith("# ")));
    boolean isQuoted = front.chars().filter(c -> c == '"').count() % 2 == 1;
    return endsACell && !hasCellsAfter && !isQuoted ? front.stripTrailing() : line;
  }
}
