package sdpl.base.failure;

import java.util.Collection;
import java.util.Comparator;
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

  /** Edit distance without regard to case, where swapping two neighbours is one edit. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
