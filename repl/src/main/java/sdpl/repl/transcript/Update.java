package sdpl.repl.transcript;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import sdpl.failure.Failure;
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
    StringBuilder text = new StringBuilder();
    int next = 0;
    for (Mismatch mismatch : mismatches) {
      while (next < mismatch.exchange().outputLine() - 1) {
        text.append(lines.get(next++));
      }
      for (Mismatch.Edit edit : mismatch.edits()) {
        switch (edit.kind()) {
          case KEEP -> text.append(lines.get(next++));
          case DROP -> next++;
          case ADD ->
              text.append(
                      (mismatch.exchange().margin()
                              + (file.canHold(edit.line())
                                  ? edit.line()
                                  : Glyphs.ascii(edit.line())))
                          .stripTrailing())
                  .append(endOf(lines.get(next - 1)));
        }
      }
    }
    lines.subList(next, lines.size()).forEach(text::append);
    String updated =
        unterminated
            ? text.substring(0, text.length() - endOf(text.toString()).length())
            : text.toString();
    requireSameInputs(transcript, updated);
    return file.encode(updated);
  }

  /** An output can look like a fence or a prompt. Then it is better to change nothing. */
  private static void requireSameInputs(Transcript before, String updated) {
    Function<Transcript, List<String>> kept =
        transcript ->
            Stream.concat(
                    transcript.exchanges().stream()
                        .flatMap(exchange -> Stream.of(exchange.prose(), exchange.input())),
                    Stream.of(transcript.epilogue()))
                .toList();
    if (!kept.apply(before)
        .equals(kept.apply(Transcript.of(new TextFile(updated, UTF_8, false).lines())))) {
      throw Failure.error("an output looks like a fence or a prompt, so the file is left as it was")
          .note("Use a longer fence, or write ... for that output.");
    }
  }

  private static String endOf(String line) {
    return line.endsWith("\r\n")
        ? "\r\n"
        : line.endsWith("\n") ? "\n" : line.endsWith("\r") ? "\r" : "";
  }
}
