package sdpl.repl.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.limit.Limits;
import sdpl.limit.Watch;
import sdpl.repl.file.Disk;
import sdpl.repl.file.Sandbox;
import sdpl.repl.file.TextFile;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.repl.transcript.Exchange;
import sdpl.repl.transcript.Mismatch;
import sdpl.repl.transcript.Transcript;
import sdpl.repl.transcript.Update;
import sdpl.repl.view.Failures;
import sdpl.repl.view.Report;

/**
 * The result of running a transcript from a clean state, in a sandbox.
 *
 * @param definitions the inputs that would make its definitions again
 * @param updated whether the file has been rewritten to mend the mismatches
 */
public record Replay(
    String name,
    Transcript transcript,
    List<Mismatch> mismatches,
    List<String> definitions,
    boolean updated)
    implements Report {
  private static final int MOST_DIFF_LINES = 8;
  private static final int DEEPEST = 4;

  /** Replays a transcript that was read from a file, or with no file, from the jar. */
  public static Replay of(
      String name,
      @Nullable Path file,
      List<String> lines,
      long mostSteps,
      Watch watch,
      int depth) {
    Transcript transcript = read(name, lines);
    if (depth > DEEPEST) {
      throw Failure.error("transcripts may replay each other at most " + DEEPEST + " deep");
    }
    try (Sandbox sandbox = new Sandbox(file)) {
      Session session = new Session(sandbox, mostSteps, watch);
      session.replayDepth = depth + 1;
      List<Mismatch> mismatches = new ArrayList<>();
      for (Exchange exchange : transcript.exchanges()) {
        Mismatch.of(exchange, output(exchange, session)).ifPresent(mismatches::add);
        watch.check();
      }
      return new Replay(name, transcript, mismatches, session.state.inputs(), false);
    }
  }

  static Transcript read(String name, List<String> lines) {
    Transcript transcript = Transcript.of(lines);
    if (transcript.exchanges().isEmpty()) {
      throw Failure.error(name + " has no inputs")
          .note(
              "An input is a line that starts with the prompt, in a fenced block that is tagged"
                  + " sdpl.");
    }
    return transcript;
  }

  private static List<String> output(Exchange exchange, Session session) {
    if (exchange.prompt().equals(Exchange.PROMPT)) {
      session.leaveDialogue();
    }
    if (!exchange.prompt().equals(session.prompt())) {
      return Reply.of(
              Failures.report(
                  Failure.error("no :" + exchange.prompt().replace("> ", "") + " is under way")))
          .recorded();
    }
    session.hasQuit = false;
    session.submit(Source.of(exchange.input()));
    return session.lastOutput();
  }

  /**
   * Mends the file. It refuses if a line that would go looks like something that a person wrote.
   */
  public Replay update(Path path, TextFile file) {
    mismatches.forEach(Handwriting::refuseToLose);
    Disk.write(path, name, Update.of(file, transcript, mismatches));
    return new Replay(name, transcript, mismatches, definitions, true);
  }

  @Override
  public void write(Page page) {
    String inputs = Limits.count(transcript.exchanges().size(), "input");
    transcript.strayLines().stream()
        .findFirst()
        .ifPresent(
            line ->
                page.line()
                    .add(
                        name + ":" + line + ": this prompt is in no sdpl block, so it was not run",
                        Style.WARNING));
    if (updated) {
      mismatches.stream()
          .filter(mismatch -> !mismatch.exchange().output().isEmpty())
          .forEach(mismatch -> writeDiff(mismatch, page));
      page.line()
          .add(
              name + ": " + inputs + ", " + Limits.count(mismatches.size(), "output") + " updated");
    } else if (mismatches.isEmpty()) {
      page.line().add(name + ": " + inputs + ", all as expected");
    } else {
      mismatches.forEach(mismatch -> writeDiff(mismatch, page));
    }
  }

  private void writeDiff(Mismatch mismatch, Page page) {
    page.line()
        .add(
            name + ":" + mismatch.line() + (updated ? ": rewritten" : ": the output differs"),
            Style.BOLD);
    page.add(
        page.draft()
            .add(
                "  "
                    + Exchange.inputLines(mismatch.exchange().prompt(), mismatch.exchange().input())
                        .get(0),
                Style.DIM));
    List<Mismatch.Edit> changes =
        mismatch.edits().stream().filter(edit -> edit.kind() != Mismatch.Kind.KEEP).toList();
    changes.stream()
        .limit(MOST_DIFF_LINES)
        .forEach(
            edit ->
                page.line()
                    .add(
                        (edit.kind() == Mismatch.Kind.DROP ? "  - " : "  + ") + edit.line(),
                        edit.kind() == Mismatch.Kind.DROP ? Style.RED : Style.GREEN));
    if (changes.size() > MOST_DIFF_LINES) {
      page.line()
          .add("  and " + Limits.count(changes.size() - MOST_DIFF_LINES, "more line"), Style.DIM);
    }
  }

  @Override
  public void describe(Json json) {
    json.field("file", name)
        .field("inputs", transcript.exchanges().size())
        .field("updated", updated);
    if (failure() != null) {
      json.field("line", mismatches.get(0).line());
    }
    json.objects(
        "mismatches",
        mismatches,
        mismatch ->
            json.field("line", mismatch.line())
                .field("input", mismatch.exchange().input())
                .strings("expected", mismatch.exchange().output())
                .strings("actual", mismatch.actual()));
  }

  @Override
  public @Nullable Failure failure() {
    return updated || mismatches.isEmpty()
        ? null
        : Failure.error(
            mismatches.size()
                + " of "
                + Limits.count(transcript.exchanges().size(), "output")
                + " in "
                + name
                + (mismatches.size() == 1 ? " differs" : " differ"));
  }
}
