package sdpl.repl.transcript;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The inputs and outputs of a run, as a transcript would have them. */
public final class Log {
  private final List<String> lines = new ArrayList<>();

  public void add(String prompt, String input, List<String> output) {
    lines.addAll(Exchange.inputLines(prompt, input));
    // Echoed in an error, the user's own text could pass for a prompt.
    output.forEach(line -> lines.add(Transcript.isPrompted(line) ? Matching.ANY_LINES : line));
  }

  public int length() {
    return lines.size();
  }

  /** Forgets all that came after an earlier {@link #length}. */
  public void cutTo(int length) {
    lines.subList(length, lines.size()).clear();
  }

  public String markdown() {
    int longestRun =
        lines.stream()
            .flatMap(line -> Arrays.stream(line.split("[^`]+", -1)))
            .mapToInt(String::length)
            .max()
            .orElse(0);
    String fence = "`".repeat(Math.max(3, longestRun + 1));
    return fence + "sdpl\n" + String.join("\n", lines) + "\n" + fence + "\n";
  }
}
