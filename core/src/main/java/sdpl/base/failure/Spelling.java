package sdpl.base.failure;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Guesses what a misspelt word was meant to be. */
public final class Spelling {
  private static final int LONGEST_WORD = 40;

  private Spelling() {}

  /** Adds "Did you mean …?" to the failure, if some known word is near enough. */
  public static Failure suggest(Failure failure, String word, Collection<String> known) {
    if (word.length() > LONGEST_WORD) {
      return failure;
    }
    int allowed = Math.min(2, (word.length() + 1) / 3);
    return known.stream()
        .filter(other -> !other.equals(word) && Math.abs(other.length() - word.length()) <= allowed)
        .filter(other -> distance(word, other) <= allowed)
        .min(
            Comparator.comparingInt((String other) -> distance(word, other))
                .thenComparing(Comparator.naturalOrder()))
        .map(nearest -> failure.note("Did you mean " + nearest + "?"))
        .orElse(failure);
  }

  private static int distance(String first, String second) {
    return distance(
        first.toLowerCase(Locale.ROOT).chars().boxed().toList(),
        second.toLowerCase(Locale.ROOT).chars().boxed().toList());
  }

  /** Edit distance, where swapping two neighbours is one edit. */
  public static <T> int distance(List<T> a, List<T> b) {
    int[][] edits = new int[a.size() + 1][b.size() + 1];
    for (int i = 0; i <= a.size(); i++) {
      for (int j = 0; j <= b.size(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.get(i - 1).equals(b.get(j - 1)) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.get(i - 1).equals(b.get(j - 2))
            && a.get(i - 2).equals(b.get(j - 1))) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.size()][b.size()];
  }
}
