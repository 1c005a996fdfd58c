package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.parse.Lexer;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;

/**
 * The exchanges in a Markdown text.
 *
 * @param epilogue the prose after the last of them
 * @param strayLines the lines that have a prompt, but are in no block of ours
 */
public record Transcript(List<Exchange> exchanges, String epilogue, List<Integer> strayLines) {
  private static final Pattern FENCE =
      Pattern.compile(
          "([\\h>]*+(?:(?:[-+*]|[0-9]{1,9}[.)])\\h++){0,9})(`{3,}+(?=[^`]*$)|~{3,}+)\\h*+([^\\h]*+).*",
          Pattern.DOTALL);

  public static Transcript of(List<String> lines) {
    Reader reader = new Reader(lines);
    if (lines.stream().noneMatch(line -> FENCE.matcher(line).matches())) {
      reader.block(0, lines.size(), "");
    } else {
      reader.document();
    }
    return new Transcript(reader.exchanges, reader.takeProse(), reader.strayLines);
  }

  /** The inputs in a text that was typed or pasted. A paste can have prompts and outputs. */
  public static List<Source> inputsIn(String text, Session session) {
    List<String> lines = text.lines().toList();
    if (lines.stream().anyMatch(Prompts::isPrompted)) {
      return of(lines.stream().filter(line -> !line.matches("\\h*(```|~~~).*")).toList())
          .exchanges
          .stream()
          .map(exchange -> Source.of(exchange.input()))
          .toList();
    }
    Inputs inputs = Inputs.of(session, lines, null);
    List<Source> all = new ArrayList<>();
    for (Optional<Source> next = inputs.nextWhole(); next.isPresent(); next = inputs.nextWhole()) {
      all.add(next.get());
    }
    return all;
  }

  private static final class Reader {
    private final List<String> lines;
    private final List<Exchange> exchanges = new ArrayList<>();
    private final StringBuilder prose = new StringBuilder();
    private final List<Integer> strayLines = new ArrayList<>();

    Reader(List<String> lines) {
      this.lines = lines;
    }

    void document() {
      for (int next = 0; next < lines.size(); ) {
        Matcher fence = FENCE.matcher(lines.get(next));
        int end = fence.matches() ? closing(next, fence) : next;
        if (end > next && isOurs(fence)) {
          block(next + 1, end, fence.group(1).replaceAll("[^\\h>]", " "));
        } else {
          for (int i = next; i <= end && i < lines.size(); i++) {
            prose.append(lines.get(i)).append('\n');
            if (Prompts.isPrompted(lines.get(i))) {
              strayLines.add(i + 1);
            }
          }
        }
        next = end + 1;
      }
    }

    private static boolean isOurs(Matcher fence) {
      return fence.group(3).equalsIgnoreCase("sdpl");
    }

    /** If one of our blocks ran on into the prose, an update would take that prose for output. */
    private int closing(int start, Matcher opening) {
      int next = start + 1;
      for (; next < lines.size(); next++) {
        Matcher fence = FENCE.matcher(lines.get(next));
        if (fence.matches() && fence.group(2).startsWith(opening.group(2))) {
          if (fence.group(3).isEmpty()) {
            return next;
          }
          if (isOurs(opening) || isOurs(fence)) {
            break;
          }
        }
      }
      if (next == lines.size() && !isOurs(opening)) {
        return next;
      }
      throw Failure.error(
          new Source(lines.get(start), null, start + 1).whole(),
          "the block that opens on line " + (start + 1) + " is never closed");
    }

    void block(int start, int end, String margin) {
      List<String> block =
          lines.subList(start, end).stream().map(line -> inside(line, margin)).toList();
      for (int next = 0; next < block.size(); ) {
        int first = next++;
        Matcher prompted = Prompts.PROMPTED.matcher(block.get(first));
        if (!prompted.matches()) {
          continue;
        }
        StringBuilder input = new StringBuilder(prompted.group(3));
        for (int last = endOfInput(block, next); next < last; next++) {
          input.append('\n').append(Prompts.without(block.get(next)));
        }
        int outputStart = next;
        int outputEnd = next;
        for (; next < block.size() && !Prompts.isPrompted(block.get(next)); next++) {
          outputEnd =
              Matching.isBlank(block.get(next)) || block.get(next).startsWith("#")
                  ? outputEnd
                  : next + 1;
        }
        // An output has the margin of its own input, which need not be that of the fence.
        String own =
            lines
                .get(start + first)
                .substring(0, lines.get(start + first).indexOf(prompted.group(2)));
        List<String> output =
            lines.subList(start + outputStart, start + outputEnd).stream()
                .map(line -> inside(line, own))
                .toList();
        exchanges.add(
            new Exchange(
                takeProse(),
                start + first + 1,
                own,
                prompted.group(2) + " ",
                input.toString(),
                start + outputStart + 1,
                output));
      }
    }

    /**
     * A bare "..." after the last line of an input is not a blank continuation, but stands for any
     * output.
     */
    private static int endOfInput(List<String> block, int from) {
      int end = from;
      for (int next = from;
          next < block.size() && Prompts.isContinuation(block.get(next));
          next++) {
        end = Prompts.without(block.get(next)).isBlank() ? end : next + 1;
      }
      return end;
    }

    /** A line without the margin, which it may have less of, or spell with other spaces. */
    private static String inside(String line, String margin) {
      if (line.startsWith(margin)) {
        return line.substring(margin.length());
      }
      int width = margin.replace("\t", "    ").length();
      int cut = 0;
      for (int column = 0;
          cut < line.length()
              && column < width
              && (Lexer.isSpace(line.charAt(cut))
                  || (line.charAt(cut) == '>' && margin.contains(">")));
          cut++) {
        column += line.charAt(cut) == '\t' ? 4 : 1;
      }
      return line.substring(cut);
    }

    String takeProse() {
      String text = prose.toString().strip();
      prose.setLength(0);
      return text;
    }
  }
}
