package sdpl.base.failure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What came of running a term again over the reals, and any reasons to doubt its answer. */
public record Check(Verdict verdict, List<Warning> warnings) {
  public static final Check RIGHT = new Check(Verdict.RIGHT, List.of());
  public static final Check SKIPPED = new Check(Verdict.NO, List.of());

  /** These are the values of the JSON field {@code checked}. */
  public enum Verdict {
    RIGHT,
    WRONG,

    /** It was tried, and neither could be proven. */
    UNDECIDED,

    /** The run was too long to try. */
    NO;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The same, with some other warnings first. */
  public Check after(List<Warning> others) {
    return new Check(verdict, Stream.concat(others.stream(), warnings.stream()).toList());
  }
}
