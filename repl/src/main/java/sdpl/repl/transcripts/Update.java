package sdpl.repl.transcripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.repl.file.TextFile;
import sdpl.repl.text.Glyphs;

/** Rewrites the outputs of a transcript that differ, and keeps every other byte. */
public final class Update {
  private Update() {}

  public static byte[] of(TextFile file, Transcript transcript, List<Mismatch> mismatches) {
    List<String> lines = new ArrayList<>(List.of(file.text().split("(?<=\n)|(?<=\r)(?!\n)")));
    String usualEnd = endOf(lines.get(0)).isEmpty() ? "\n" : endOf(lines.get(0));
    boolean unterminated = endOf(lines.get(lines.size() - 1)).isEmpty();
    if (unterminated) {
      lines.add(lines.remove(lines.size() - 1) + usualEnd);
    }
    List<String> text = new ArrayList<>();
    int next = 0;
    for (Mismatch mismatch : mismatches) {
      while (next < mismatch.exchange().outputLine() - 1) {
        text.add(lines.get(next++));
      }
      for (Mismatch.Edit edit : mismatch.edits()) {
        switch (edit.kind()) {
          case KEEP -> text.add(lines.get(next++));
          case DROP -> refuseIfUnfenced(transcript, ++next, edit.line());
          case ADD -> {
            String line = file.canHold(edit.line()) ? edit.line() : Glyphs.ascii(edit.line());
            text.add(
                (mismatch.exchange().margin() + line).stripTrailing() + endOf(lines.get(next - 1)));
          }
        }
      }
    }
    text.addAll(lines.subList(next, lines.size()));
    String whole = joined(text);
    String updated =
        unterminated ? whole.substring(0, whole.length() - endOf(whole).length()) : whole;
    requireSameInputs(transcript, updated);
    return file.encode(updated);
  }

  /** With no closing fence, nothing tells old output from the prose after it. */
  private static void refuseIfUnfenced(Transcript transcript, int number, String line) {
    if (transcript.unfencedLines().contains(number) && !line.isBlank()) {
      throw Failure.error(
              new Source(line, null, number).whole(),
              "line "
                  + number
                  + " would be lost, in a block that has no closing fence, so the file is left as"
                  + " it was")
          .note("Close the block where its output ends.");
    }
  }

  /** Where line ends are mixed, a CR and then an empty line's LF would be read as one line end. */
  private static String joined(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(
          line.equals("\n") && !text.isEmpty() && text.charAt(text.length() - 1) == '\r'
              ? "\r"
              : line);
    }
    return text.toString();
  }

  /** An output can look like a fence or a prompt. Then it is better to change nothing. */
  private static void requireSameInputs(Transcript before, String updated) {
    Transcript after = Transcript.of(new TextFile(updated, UTF_8, false).lines());
    Function<Transcript, List<Map.Entry<Prose, String>>> kept =
        transcript ->
            transcript.exchanges().stream()
                .map(exchange -> Map.entry(exchange.prose(), exchange.input()))
                .toList();
    if (!kept.apply(before).equals(kept.apply(after))
        || !before.epilogue().equals(after.epilogue())) {
      throw Failure.error("an output looks like a fence or a prompt, so the file is left as it was")
          .note("Use a longer fence, or write ... for that output.");
    }
  }

  private static String endOf(String line) {
    if (line.endsWith("\r\n")) {
      return "\r\n";
    }
    if (line.endsWith("\n")) {
      return "\n";
    }
    return line.endsWith("\r") ? "\r" : "";
  }
}
