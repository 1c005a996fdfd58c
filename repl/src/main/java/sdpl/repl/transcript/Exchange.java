package sdpl.repl.transcript;

import java.util.ArrayList;
import java.util.List;

/**
 * An input of a transcript, and the output that is expected of it.
 *
 * @param prose the text between the last block and this input
 * @param line where the input starts, from 1
 * @param margin what stands before each line, as in a list item or a quotation
 * @param outputLine where the output starts, or would start
 */
public record Exchange(
    String prose,
    int line,
    String margin,
    String prompt,
    String input,
    int outputLine,
    List<String> output) {
  public static final String PROMPT = "sdpl> ";
  public static final String CONTINUATION = "  ... ";

  /** An input as it stands in a transcript. */
  public static List<String> inputLines(String prompt, String input) {
    List<String> lines = new ArrayList<>();
    for (String line : input.split("\n", -1)) {
      lines.add(((lines.isEmpty() ? prompt : CONTINUATION) + line).stripTrailing());
    }
    return lines;
  }
}
