package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sdpl.repl.transcripts.Matching.Parsed;

/** An output that is not as expected, with the fewest edits that would make it so. */
public record Mismatch(Exchange exchange, List<String> actual, List<Edit> edits) {
  /** Past this many pairs of lines, the whole output is replaced. */
  private static final long MOST_PAIRS = 4_000_000;

  private static final int DROP_OR_ADD = 4;

  /** What happens to a line. */
  public enum Kind {
    KEEP,
    DROP,
    ADD
  }

  /** An expected line that stays or goes, or an actual line that comes in. */
  public record Edit(Kind kind, String line) {}

  static Mismatch of(Exchange exchange, List<String> output) {
    List<Parsed> expected = exchange.output().stream().map(Parsed::of).toList();
    List<Parsed> actual = output.stream().map(Parsed::of).toList();
    return new Mismatch(exchange, output, edits(exchange.output(), expected, output, actual));
  }

  /**
   * The line of the file at which the first edit falls; or that of the input, if it has no output.
   */
  public int line() {
    int kept = (int) edits.stream().takeWhile(edit -> edit.kind == Kind.KEEP).count();
    return exchange.output().isEmpty()
        ? exchange.line()
        : exchange.outputLine() + Math.min(kept, exchange.output().size() - 1);
  }

  /**
   * Edit distance, where a wildcard covers any lines for nothing, and a changed line is cheapest
   * replaced.
   */
  private static List<Edit> edits(
      List<String> before, List<Parsed> expected, List<String> after, List<Parsed> actual) {
    int n = expected.size();
    int m = actual.size();
    if ((long) n * m > MOST_PAIRS) {
      return Stream.concat(
              before.stream().map(line -> new Edit(Kind.DROP, line)),
              after.stream().map(line -> new Edit(Kind.ADD, line)))
          .toList();
    }
    int[][] cost = new int[n + 1][m + 1];
    for (int e = n; e >= 0; e--) {
      for (int a = m; a >= 0; a--) {
        if (e < n && expected.get(e).isWildcard()) {
          cost[e][a] = a == m ? cost[e + 1][a] : Math.min(cost[e + 1][a], cost[e][a + 1]);
        } else if (e == n || a == m) {
          cost[e][a] = e < n ? DROP_OR_ADD + cost[e + 1][a] : DROP_OR_ADD * (m - a);
        } else {
          cost[e][a] =
              Math.min(
                  change(expected.get(e), actual.get(a)) + cost[e + 1][a + 1],
                  DROP_OR_ADD + Math.min(cost[e + 1][a], cost[e][a + 1]));
        }
      }
    }
    List<Edit> edits = new ArrayList<>();
    for (int e = 0, a = 0; e < n || a < m; ) {
      if (e < n && expected.get(e).isWildcard()) {
        if (a < m && cost[e][a] == cost[e][a + 1]) {
          a++;
        } else {
          edits.add(new Edit(Kind.KEEP, before.get(e++)));
        }
      } else if (e < n
          && a < m
          && cost[e][a] == change(expected.get(e), actual.get(a)) + cost[e + 1][a + 1]) {
        edits.addAll(
            expected.get(e).allows(actual.get(a))
                ? List.of(new Edit(Kind.KEEP, before.get(e)))
                : List.of(new Edit(Kind.DROP, before.get(e)), new Edit(Kind.ADD, after.get(a))));
        e++;
        a++;
      } else if (e < n && cost[e][a] == DROP_OR_ADD + cost[e + 1][a]) {
        edits.add(new Edit(Kind.DROP, before.get(e++)));
      } else {
        edits.add(new Edit(Kind.ADD, after.get(a++)));
      }
    }
    return edits;
  }

  private static int change(Parsed expected, Parsed actual) {
    if (expected.allows(actual)) {
      return 0;
    }
    int differing =
        (int)
            IntStream.range(0, Math.min(expected.text().length(), actual.text().length()))
                .filter(i -> expected.text().charAt(i) != actual.text().charAt(i))
                .limit(2)
                .count();
    if (differing == 1 && expected.text().length() == actual.text().length()) {
      return 1;
    }
    return expected.words().equals(actual.words()) ? 2 : 3;
  }
}
