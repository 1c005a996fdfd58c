package sdpl.homework.written;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers and the guides of a pasted {@code :tree}. */
final class TreeMargins {
  private static final Pattern ROW =
      Pattern.compile(
          "\\h*([0-9]+)\\h\\h((?:[⋮:]([0-9]+)"
              + " )?)((?:[│|\\h]\\h\\h)*)([├+][─-]\\h|[└`][─-]\\h)?([EBSTR]-\\p{L}+\\h.*)");

  /**
   * More of a judgment that was broken before its turnstile or its arrow: {@code │ ⊢ x * y ⇝ C}.
   */
  private static final Pattern GOES_ON = Pattern.compile("[│|\\h]*?\\h((?:[⊢⇒⇝]|\\|-|[=~]>)\\h.*)");

  private TreeMargins() {}

  /**
   * Joins each row that takes several lines, and gives the indices of the lines that this empties.
   */
  static Set<Integer> joinBrokenRows(List<String> lines) {
    Set<Integer> emptied = new HashSet<>();
    int row = 0;
    for (int i = 1; i < lines.size(); i++) {
      String start = lines.get(row);
      Matcher rest = GOES_ON.matcher(lines.get(i));
      if (rest.matches() && ROW.matcher(start).matches() && !Symbols.ARROW.matcher(start).find()) {
        lines.set(row, start + " " + rest.group(1));
        lines.set(i, "");
        emptied.add(i);
      } else {
        row = i;
      }
    }
    return emptied;
  }

  /** Takes them off the lines, and gives the depth of each row by its index. */
  static Map<Integer, Integer> strip(List<String> lines, Set<Integer> emptied) {
    Map<Integer, Integer> depths = new HashMap<>();
    List<Matcher> rows = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i <= lines.size(); i++) {
      if (emptied.contains(i)) {
        continue;
      }
      Matcher row = ROW.matcher(i < lines.size() ? lines.get(i) : "");
      boolean isRow = row.matches();
      if (!rows.isEmpty()
          && (isRow
              ? row.group(1).equals("1")
              : i == lines.size() || !lines.get(i).matches("[⋮:] .*"))) {
        // Lines that somebody has numbered by hand have no guides, and go by their indentation.
        boolean isPasted =
            rows.size() == 1
                || rows.stream().anyMatch(each -> each.group(5) != null)
                || rows.stream().allMatch(each -> each.group(4).isEmpty());
        List<Integer> found = depthsOf(rows);
        for (int k = 0; k < rows.size(); k++) {
          lines.set(places.get(k), rows.get(k).group(6));
          depths.put(places.get(k), isPasted ? found.get(k) : rows.get(k).group(4).length());
        }
        rows.clear();
        places.clear();
      }
      if (isRow) {
        rows.add(row);
        places.add(i);
      }
    }
    return depths;
  }

  /**
   * In a flat tree, a last premise has no branch of its own, and stands straight under its
   * conclusion.
   */
  private static List<Integer> depthsOf(List<Matcher> rows) {
    boolean isFlat = rows.stream().skip(1).anyMatch(row -> row.group(5) == null);
    List<Integer> depths = new ArrayList<>(List.of(0));
    Map<Integer, Integer> newestAtLevel = new HashMap<>(Map.of(0, 0));
    for (Matcher row : rows.subList(1, rows.size())) {
      int rails =
          row.group(3) == null
              ? row.group(4).length() / 3
              : Integer.parseInt(row.group(3).substring(0, Math.min(6, row.group(3).length())));
      int depth = isFlat ? newestAtLevel.getOrDefault(rails, 0) + 1 : rails + 1;
      newestAtLevel.put(
          row.group(5) != null && row.group(5).matches("[├+].*") ? rails + 1 : rails, depth);
      depths.add(depth);
    }
    return depths;
  }
}
