package sdpl.repl.transcripts;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;
import sdpl.language.primitive.Totality;
import sdpl.repl.file.Sandbox;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Failures;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.text.Json;
import sdpl.repl.text.Page;
import sdpl.repl.text.Style;
import sdpl.semantics.machine.Settings;

/**
 * The result of running a transcript from a clean state, in a sandbox.
 *
 * @param outdated the outputs that pass only with a note
 * @param definitions the inputs that would make its definitions again
 * @param encoding what to say of the file's encoding, if the replay fails
 * @param updated whether the file has been rewritten to mend the mismatches
 */
public record Replay(
    String name,
    Transcript transcript,
    List<Mismatch> mismatches,
    List<Mismatch> outdated,
    List<String> definitions,
    List<Note> notes,
    @Nullable String encoding,
    boolean updated)
    implements Report {
  private static final int MOST_DIFF_LINES = 8;
  private static final int DEEPEST = 4;
  private static final int MOST_NOTES = 8;

  /** Something to know about a line, which is no mismatch. */
  public record Note(int line, String message) {}

  /** Replays a file. */
  public static Replay of(
      String name, StoredFile file, TextFile text, Session outer, long mostSteps) {
    Replay replay = of(name, file, text.lines(), outer, mostSteps);
    return new Replay(
        name,
        replay.transcript,
        replay.mismatches,
        replay.outdated,
        replay.definitions,
        replay.notes,
        text.doubt(),
        false);
  }

  public static final Command REPLAY =
      Command.plain(
          "replay",
          "FILE",
          Argument.PATH,
          "check a transcript, and keep its definitions",
          "It runs from a clean state, under your limit on steps, and cannot write to your files.",
          Replay::keepingDefinitions);

  /** Replays a transcript inside another session. With no file, it can read none. */
  public static Replay of(
      String name, @Nullable StoredFile file, List<String> lines, Session outer, long mostSteps) {
    Transcript transcript = read(name, lines);
    if (outer.depth() > DEEPEST) {
      throw Failure.error("transcripts may replay each other at most " + DEEPEST + " deep");
    }
    Session session = outer.apart(new Sandbox(file), mostSteps);
    List<Mismatch> mismatches = new ArrayList<>();
    List<Mismatch> outdated = new ArrayList<>();
    List<Note> notes = new ArrayList<>();
    for (int line : transcript.strayLines()) {
      notes.add(new Note(line, "this prompt is in no sdpl block, so it was not run"));
    }
    for (Rehearsal.Result result :
        Rehearsal.of(transcript, session, () -> outer.apart(new Sandbox(file), mostSteps))) {
      if (result.verdict() == Verdict.DIFFERENT) {
        mismatches.add(Mismatch.of(result.exchange(), result.output()));
      } else if (result.verdict() != Verdict.SAME) {
        outdated.add(Mismatch.of(result.exchange(), result.output()));
        notes.add(new Note(result.exchange().line(), "note: " + result.verdict().note));
      }
    }
    notes.sort(Comparator.comparingInt(Note::line));
    return new Replay(name, transcript, mismatches, outdated, session.script(), notes, null, false);
  }

  /** The same, where an output that would pass with a note does not. */
  public Replay strictly() {
    List<Mismatch> all =
        Stream.concat(mismatches.stream(), outdated.stream())
            .sorted(Comparator.comparingInt(mismatch -> mismatch.exchange().line()))
            .toList();
    return new Replay(name, transcript, all, List.of(), definitions, notes, encoding, updated);
  }

  /**
   * The transcript runs apart, so that our definitions cannot upset it, nor its {@code :reset} us.
   */
  private static Report keepingDefinitions(Session session, Span argument) {
    String name = FileName.of(argument, "replay FILE.md");
    StoredFile file = session.fileToRead(name);
    Settings settings = session.interpreter().settings();
    Replay replay = of(name, file, TextFile.read(file, name), session, settings.steps());
    Deque<String> definitions = new ArrayDeque<>(replay.definitions());
    if (!definitions.isEmpty()) {
      // They start from partial, as the transcript did, and then ours comes back.
      Predicate<String> endsTotal =
          setting ->
              definitions.stream()
                  .filter(input -> input.startsWith(":set " + setting))
                  .reduce((a, b) -> b)
                  .filter(last -> last.endsWith("total"))
                  .isPresent();
      Totality atTheEnd = new Totality(endsTotal.test("comparisons"), endsTotal.test("kinks"));
      definitions.addAll(settings.totality().commandsFrom(atTheEnd));
      Totality.PARTIAL.commandsFrom(settings.totality()).forEach(definitions::addFirst);
    }
    List<Reply> replies =
        session.submitAll(() -> Optional.ofNullable(definitions.poll()).map(Source::of));
    Failure failure = replies.isEmpty() ? null : replies.get(replies.size() - 1).failure();
    return failure == null
        ? replay
        : Failures.report(failure.note("The definitions of " + name + " are not kept."));
  }

  public static Transcript read(String name, List<String> lines) {
    Transcript transcript = Transcript.of(lines);
    if (transcript.exchanges().isEmpty()) {
      throw Failure.error(name + " has no inputs")
          .note(
              "An input is a line that starts with the prompt, in a fenced block that is tagged"
                  + " sdpl.");
    }
    return transcript;
  }

  public static Failure notUnderWay(String prompt) {
    return Failure.error("no :" + prompt.replace("> ", "") + " is under way");
  }

  /**
   * Mends the file. It refuses if a line that would go looks like something that a person wrote.
   */
  public Replay update(StoredFile file, TextFile text, Session session) {
    mismatches.forEach(mismatch -> Handwriting.refuseToLose(mismatch, session));
    file.write(name, Update.of(text, transcript, mismatches));
    return new Replay(name, transcript, mismatches, outdated, definitions, notes, encoding, true);
  }

  @Override
  public void write(Page page) {
    String inputs = Limits.count(transcript.exchanges().size(), "input");
    notes.stream()
        .limit(MOST_NOTES)
        .forEach(
            note -> page.line().add(name + ":" + note.line + ": " + note.message, Style.WARNING));
    if (notes.size() > MOST_NOTES) {
      page.line()
          .add(name + ": " + Limits.count(notes.size() - MOST_NOTES, "more note"), Style.WARNING);
    }
    if (updated) {
      mismatches.stream()
          .filter(mismatch -> !mismatch.exchange().output().isEmpty())
          .forEach(mismatch -> writeDiff(mismatch, page));
      page.line()
          .add(
              name + ": " + inputs + ", " + Limits.count(mismatches.size(), "output") + " updated");
    } else if (mismatches.isEmpty()) {
      page.line().add(name + ": " + inputs + ", all as expected");
      if (!outdated.isEmpty()) {
        page.paragraph("To bring it up to date, use sdpl replay --update.", Style.DIM);
      }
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
                    + Prompts.around(mismatch.exchange().prompt(), mismatch.exchange().input())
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
    json.objects(
        "notes", notes, note -> json.field("line", note.line).field("message", note.message));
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
                    + (mismatches.size() == 1 ? " differs" : " differ"))
            .remedy(encoding);
  }
}
