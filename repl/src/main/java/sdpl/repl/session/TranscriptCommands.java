package sdpl.repl.session;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sdpl.failure.Failure;
import sdpl.failure.Source;
import sdpl.failure.Span;
import sdpl.interpreter.Interpreter;
import sdpl.repl.file.TextFile;
import sdpl.repl.text.Style;
import sdpl.repl.text.Table;
import sdpl.repl.transcript.Course;
import sdpl.repl.view.Failures;
import sdpl.repl.view.Report;

/** {@code :replay} and {@code :play}. */
final class TranscriptCommands {
  private TranscriptCommands() {}

  /**
   * The transcript runs apart, so that our definitions cannot upset it, nor its {@code :reset} us.
   */
  static Report replay(Session session, Span argument) {
    String name = FileCommands.name(argument, "replay FILE.md");
    Path path = session.loader.resolve(name);
    Interpreter interpreter = session.interpreter();
    Replay replay =
        Replay.of(
            name,
            path,
            TextFile.read(path, name).lines(),
            interpreter.settings().steps(),
            interpreter.watch(),
            session.replayDepth);
    Options before = session.options();
    Deque<String> definitions = new ArrayDeque<>(replay.definitions());
    if (!definitions.isEmpty()
        && (before.machine().totalComparisons()
            || definitions.contains(":set comparisons total"))) {
      definitions.addFirst(":set comparisons partial");
      definitions.addLast(
          ":set comparisons " + (before.machine().totalComparisons() ? "total" : "partial"));
    }
    Failure failure =
        session
            .loader
            .runAll(
                () -> Optional.ofNullable(definitions.poll()).map(Source::of),
                "The definitions of " + name + " are not kept.")
            .failure();
    return failure == null ? replay : Failures.report(failure);
  }

  static Report play(Session session, Span argument) {
    if (argument.isEmpty()) {
      Map<String, String> lessons = new LinkedHashMap<>();
      Course.lessons().forEach(lesson -> lessons.put(lesson, Course.title(lesson)));
      return page -> {
        Table.glossary(page, lessons);
        page.paragraph("Start with :play 1. A name or a transcript's file will do too.", Style.DIM);
      };
    }
    String name = FileCommands.name(argument, "play NAME");
    if (name.equals("stop")) {
      session.lecture = null;
      return Report.saying("No lesson is playing now.");
    }
    session.lecture = new Lecture(Replay.read(name, lines(session, name)));
    return page ->
        page.paragraph(
            "Each input comes ready on the prompt: edit it if you like, and press Enter. To try"
                + " something else first, clear it with Ctrl-U. An empty line skips it, and :play"
                + " stop ends the lesson.",
            Style.DIM);
  }

  private static List<String> lines(Session session, String name) {
    Optional<String> lesson = Course.find(name);
    if (lesson.isPresent() && !(name.contains(".") && Files.exists(session.loader.resolve(name)))) {
      return Course.lines(lesson.get());
    }
    Path path = session.loader.resolve(name);
    if (!name.contains(".") && !Files.isRegularFile(path)) {
      throw Failure.error(name + " is not the name of one lesson, nor of a file")
          .note(":play lists the lessons.");
    }
    return TextFile.read(path, name).lines();
  }
}
