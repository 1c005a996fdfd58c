package sdpl.repl.session;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import sdpl.repl.text.Page;

/** The inputs and outputs of a run, as a transcript would have them. */
final class Log {
  private final List<String> lines = new ArrayList<>();

  void add(String prompt, String input, List<String> output) {
    lines.addAll(Prompts.around(prompt, input));
    // Echoed in an error, the user's own text could pass for a prompt.
    output.forEach(line -> lines.add(Prompts.isPrompted(line) ? Page.ANY_LINES : line));
  }

  int length() {
    return lines.size();
  }

  /** Forgets all that came after an earlier {@link #length}. */
  void cutTo(int length) {
    lines.subList(length, lines.size()).clear();
  }

  List<String> lines() {
    return Collections.unmodifiableList(lines);
  }
}
