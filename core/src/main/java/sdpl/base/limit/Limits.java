package sdpl.base.limit;

import sdpl.base.failure.Failure;

/** The fixed limits. docs/commands.md lists them for users. */
public final class Limits {
  public static final int INPUT_BYTES = 16 << 20;

  public static final int NESTING = 10_000;
  public static final int TYPE_SIZE = 1_000_000;
  public static final long DEFAULT_STEPS = 500_000_000;
  public static final int NODES = 2_000_000;

  private Limits() {}

  /**
   * How much of one input is kept while it is read. In a small heap, more would end the reading.
   */
  public static long bytesHeld(Host host) {
    return Math.min(INPUT_BYTES, host.memory() / 12);
  }

  public static Failure outOfStack() {
    return new Failure(
        Failure.Kind.STOPPED, "out of memory for the stack: this is nested too deeply");
  }

  public static Failure inputTooLong() {
    return Failure.limit("one input or file may hold at most 16 MB");
  }

  public static Failure outOfMemory() {
    return new Failure(Failure.Kind.STOPPED, "out of memory")
        .note(
            "A recursion may lack its base case. If not, a terminal can have more: JAVA_OPTS=-Xmx8g"
                + " sdpl");
  }

  /** A count as people write it: 2,000,000. */
  public static String count(long number) {
    StringBuilder digits = new StringBuilder(Long.toString(number));
    for (int at = digits.length() - 3; at > 0; at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** A count with its noun: "1 step", "2,000 steps". */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }
}
