package sdpl.homework.written;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sdpl.homework.written.Manuscript.Entry;

/**
 * The names that a writer gives to terms and to environments, which are put back into the steps.
 * {@code Let M = …} holds from there on. {@code where C = …} holds for the steps just above it.
 */
final class Abbreviations {
  private static final String NAME = "[A-ZρΓ][\\p{L}0-9₀-₉_'′]{0,4}|rho[0-9]+";
  private static final Pattern NAMING =
      Pattern.compile(
          "\\h*(?:([Ww]here|with|and|Let|Define|Write|Put|let(?=\\h+(?:ρ|Γ|rho[0-9])))\\h+)?("
              + NAME
              + ")\\h*(?::=|=|≡)\\h*(.+)");
  private static final Pattern WORD =
      Pattern.compile("(?<![\\p{L}0-9_.-])\\p{L}[\\p{L}0-9₀-₉_'′]*+(?!-)");

  /** The steps that are still to be written out. */
  private final List<Entry> waiting = new ArrayList<>();

  private final Map<String, String> above = new HashMap<>();
  private final Map<String, String> below = new HashMap<>();
  private final Map<String, String> comingUp = new HashMap<>();

  /** The first word of the lines of names that are being read. */
  private String opening = "";

  static boolean isNaming(String line) {
    return NAMING.matcher(line).matches()
        && !Symbols.TURNSTILE.matcher(line).find()
        && !Symbols.ARROW.matcher(line).find()
        && !line.matches("[^=]*\\..*=.*");
  }

  /** Takes in a line of steps. Its last may end in a {@code where}. */
  void use(List<Entry> row) {
    if (!below.isEmpty() || !comingUp.isEmpty()) {
      writeOut();
    }
    opening = "";
    waiting.addAll(row);
    String text = row.get(row.size() - 1).text;
    Matcher naming = NAMING.matcher(StepText.of(text).remark());
    if (naming.matches()
        && "where".equals(naming.group(1))
        && text.indexOf(naming.group(2)) < text.lastIndexOf(naming.group(2))) {
      below.put(naming.group(2), naming.group(3));
    }
  }

  /** Takes in one name, or several that are divided by semicolons or commas. */
  void define(String text) {
    String divided = text.replaceAll("(?:,|\\hand)\\h+(?=(?:and\\h+)?(?:" + NAME + ")\\h*=)", ";");
    for (String each : Symbols.split(divided.replaceFirst("[.,:]$", ""), ';')) {
      Matcher naming = NAMING.matcher(each.replace(";", ", "));
      if (naming.matches()) {
        opening =
            naming.group(1) == null || naming.group(1).equals("and") ? opening : naming.group(1);
        (isForTheStepsAbove(naming.group(2)) ? below : comingUp)
            .put(naming.group(2), naming.group(3));
      }
    }
  }

  private boolean isForTheStepsAbove(String name) {
    if (waiting.isEmpty()) {
      return false;
    }
    boolean isWanted =
        Stream.concat(waiting.stream().map(entry -> entry.text), below.values().stream())
            .anyMatch(text -> text.contains(name));
    return opening.matches("[Ww]here|with")
        || (isWanted && !above.containsKey(name) && opening.isEmpty());
  }

  /** Puts the names back into the steps that are waiting. */
  void writeOut() {
    Map<String, String> names = new HashMap<>(comingUp);
    names.putAll(above);
    names.putAll(below);
    boolean isFlat = waiting.stream().anyMatch(entry -> Excerpts.areIn(entry.text));
    for (Entry entry : waiting) {
      if (isFlat) {
        entry.marks.add(Claim.Mark.FLAT);
      }
      entry.text = expanded(Excerpts.expanded(entry.text, names), names);
    }
    above.putAll(comingUp);
    waiting.clear();
    below.clear();
    comingUp.clear();
  }

  /** A name can stand for a text with other names in it, so this takes several rounds. */
  private static String expanded(String step, Map<String, String> names) {
    String text = step;
    for (int round = 0; round < names.size() && text.length() < Manuscript.LONGEST_STEP; round++) {
      String remark = StepText.of(text).remark();
      int end =
          remark.strip().startsWith("where") && text.endsWith(remark)
              ? text.length() - remark.length()
              : text.length();
      String judgment = text.substring(0, end);
      String next =
          WORD.matcher(judgment)
              .replaceAll(
                  word ->
                      Matcher.quoteReplacement(
                          meaning(word.group(), judgment.startsWith("[", word.end()), names)));
      if (next.equals(judgment)) {
        break;
      }
      text = next + text.substring(end);
    }
    return text;
  }

  private static String meaning(String word, boolean isIndexed, Map<String, String> names) {
    String meaning = names.get(word);
    if (meaning != null && word.matches("(ρ|Γ|rho).*")) {
      // A step under a named environment still sees what its conclusion hands down.
      return "{env, " + meaning + "}";
    }
    return meaning == null || isIndexed ? word : "(" + meaning + ")";
  }
}
