package sdpl.homework.written;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import sdpl.base.failure.Spelling;

/** Tells a term that was copied with a slip from another term altogether. */
public final class Likeness {
  /** Brackets are left out: they are what writers most often drop, or add for clarity. */
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}_‹][\\p{L}0-9_'›]*|[0-9.]+|[^\\s()\\[\\]⟨⟩]");

  private static final int MOST_WORDS = 500;

  private Likeness() {}

  /** How many words have to change, if that is only one, or at most one in four. */
  public static OptionalInt slips(String written, String wanted) {
    List<String> ours = words(wanted);
    int slips = Spelling.distance(words(written), ours);
    return slips <= Math.max(1, ours.size() / 4) && slips < ours.size()
        ? OptionalInt.of(slips)
        : OptionalInt.empty();
  }

  private static List<String> words(String text) {
    return WORD.matcher(text).results().limit(MOST_WORDS).map(MatchResult::group).toList();
  }
}
