package sdpl.repl.transcripts;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.commonmark.node.Document;
import org.commonmark.node.FencedCodeBlock;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexer;
import sdpl.repl.session.Inputs;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;

/**
 * The exchanges in a Markdown text.
 *
 * @param epilogue the prose after the last of them
 * @param strayLines the lines that have a prompt, but are in no block of ours
 * @param unfencedLines the lines of blocks that have no closing fence, and end with their list item
 *     or quotation
 */
public record Transcript(
    List<Exchange> exchanges,
    Prose epilogue,
    List<Integer> strayLines,
    Set<Integer> unfencedLines) {
  /** {@code sdpl}, and the same as Pandoc and Quarto write it. */
  private static final Pattern OUR_TAG =
      Pattern.compile("(?is)sdpl([\\h{,:].*)?|\\{\\h*sdpl[\\h,}].*|\\{(.*\\h)?\\.sdpl[\\h}].*");

  /** What quotations and lists put before a line. */
  private static final String MARGIN = "[-+*>.)0-9\\h]*+";

  private static final Pattern FENCED = Pattern.compile(MARGIN + "(```|~~~).*", Pattern.DOTALL);
  private static final Pattern PROMPTED =
      Pattern.compile(MARGIN + "(sdpl|step|quiz)>.*", Pattern.DOTALL);

  public static Transcript of(List<String> text) {
    List<String> lines = withoutFrontMatter(text);
    Reader reader = new Reader(lines);
    if (!isMarkdown(lines)) {
      // Text that was copied from a terminal is no Markdown.
      reader.block(0, lines);
    } else {
      reader.prose.read(Markdown.PARSER.parse(String.join("\n", lines) + "\n"), "");
    }
    return new Transcript(
        reader.exchanges,
        reader.prose.take(),
        IntStream.range(0, lines.size())
            .filter(i -> !reader.isRun.get(i) && PROMPTED.matcher(lines.get(i)).matches())
            .mapToObj(i -> i + 1)
            .toList(),
        reader.unfencedLines);
  }

  /**
   * A site's settings in YAML, between two lines of dashes at the top. Blank lines keep their
   * place.
   */
  private static List<String> withoutFrontMatter(List<String> text) {
    List<String> lines = new ArrayList<>(text);
    if (text.size() > 2
        && text.get(0).stripTrailing().equals("---")
        && text.get(1).matches("[-\\w\"']+:(\\h.*)?")) {
      int end =
          IntStream.range(2, text.size())
              .filter(i -> text.get(i).matches("(---|\\.\\.\\.)\\h*"))
              .findFirst()
              .orElse(-1);
      lines.subList(0, end + 1).replaceAll(line -> "");
    }
    return lines;
  }

  /** A text that is all prose, whatever blocks it has. */
  public static Prose prose(String markdown) {
    ProseReader reader = new ProseReader(block -> false);
    reader.read(Markdown.PARSER.parse(markdown + "\n"), "");
    return reader.take();
  }

  public static boolean isMarkdown(List<String> lines) {
    return lines.stream().anyMatch(line -> FENCED.matcher(line).matches());
  }

  /**
   * Whether Enter submits a buffer. Two empty lines give up on an incomplete input, and show what
   * it lacks.
   */
  public static boolean isReady(String buffer, Session session) {
    List<Source> inputs = buffer.endsWith("\n\n") ? List.of() : inputsIn(buffer, session);
    return inputs.isEmpty() || Inputs.isComplete(inputs.get(inputs.size() - 1).text(), session);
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
    private final ProseReader prose = new ProseReader(this::take);
    private final BitSet isRun = new BitSet();
    private final Set<Integer> unfencedLines = new HashSet<>();

    Reader(List<String> lines) {
      this.lines = lines;
    }

    private boolean take(FencedCodeBlock fenced) {
      if (!OUR_TAG.matcher(fenced.getInfo().replaceFirst("^\\h+", "")).matches()) {
        return false;
      }
      int opening = fenced.getSourceSpans().get(0).getLineIndex();
      List<String> block = fenced.getLiteral().lines().toList();
      // If a forgotten fence let the block run on into the prose, an update would take that for
      // output.
      String fence =
          String.valueOf(fenced.getFenceCharacter())
              .repeat(Objects.requireNonNullElse(fenced.getOpeningFenceLength(), 3));
      if ((fenced.getClosingFenceLength() == null && fenced.getParent() instanceof Document)
          || block.stream().anyMatch(line -> line.strip().startsWith(fence))) {
        throw Failure.error(
            new Source(lines.get(opening), null, opening + 1).whole(),
            "the block that opens on line " + (opening + 1) + " is never closed");
      }
      if (fenced.getClosingFenceLength() == null) {
        IntStream.range(0, block.size()).forEach(i -> unfencedLines.add(opening + 2 + i));
      }
      block(opening + 1, block);
      return true;
    }

    /**
     * Reads the lines of a block, which are without their margins, and start at an index of the
     * file.
     */
    void block(int start, List<String> block) {
      isRun.set(start, start + block.size());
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
            block.subList(outputStart, outputEnd).stream()
                .map(line -> inside(line, prompted.group(1)))
                .toList();
        exchanges.add(
            new Exchange(
                prose.take(),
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
          cut < line.length() && column < width && Lexer.isSpace(line.charAt(cut));
          cut++) {
        column += line.charAt(cut) == '\t' ? 4 : 1;
      }
      return line.substring(cut);
    }
  }
}
