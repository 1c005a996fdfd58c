package sdpl.repl.transcripts;

import java.util.Arrays;
import java.util.List;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Span;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Session;

/** {@code :save}. */
public final class Saving {
  public static final Command SAVE =
      Command.plain(
          "save",
          "FILE",
          Argument.PATH,
          "write a transcript (.md), or the definitions (.sdpl)",
          "To replace a file that exists, write :save --force FILE.",
          Saving::save);

  private Saving() {}

  private static Report save(Session session, Span argument) {
    FileName.Target target = FileName.target(session, argument, "save", List.of("md", "sdpl"));
    boolean isTranscript = target.extension().equals("md");
    List<String> lines = isTranscript ? session.log() : session.script();
    if (lines.isEmpty()) {
      throw Failure.error("there is nothing to save yet");
    }
    return target.write(isTranscript ? fenced(lines) : String.join("\n", lines) + "\n", false);
  }

  /** A block whose fence is longer than any run of backticks in it. */
  public static String fenced(List<String> lines) {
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
