package sdpl.repl.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The prompts in front of inputs, as they stand on a screen, in a paste and in a transcript. */
public final class Prompts {
  public static final String MAIN = "sdpl> ";
  public static final String CONTINUATION = "  ... ";

  /** The margin, the prompt and the input. */
  public static final Pattern PROMPTED =
      Pattern.compile("(\\h*+)((?:sdpl|step|quiz)>)\\h?(.*)", Pattern.DOTALL);

  private static final Pattern CONTINUED =
      Pattern.compile("(?:\\h++|(?=\\S+\\h+\\S))(?:\\.\\.\\.|…)(?:\\h(.*))?", Pattern.DOTALL);

  private Prompts() {}

  public static boolean isPrompted(String line) {
    return line.contains(">") && PROMPTED.matcher(line).matches();
  }

  public static boolean isContinuation(String line) {
    return CONTINUED.matcher(line).matches();
  }

  /** A line without the prompt or the continuation mark that it was copied with. */
  public static String without(String line) {
    Matcher prompted = PROMPTED.matcher(line);
    Matcher continued = CONTINUED.matcher(line);
    if (prompted.matches()) {
      return prompted.group(3);
    }
    return continued.matches() ? Objects.requireNonNullElse(continued.group(1), "") : line;
  }

  /** An input with a prompt before each of its lines. */
  public static List<String> around(String prompt, String input) {
    List<String> lines = new ArrayList<>();
    for (String line : input.split("\n", -1)) {
      lines.add(((lines.isEmpty() ? prompt : CONTINUATION) + line).stripTrailing());
    }
    return lines;
  }
}
