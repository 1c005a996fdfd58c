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
import sdpl.repl.transcript.Transcript;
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
      Course.lessons()
          .forEach(
              lesson ->
                  lessons.put(lesson.replaceFirst("^0*([0-9]+).*", "$1"), Course.title(lesson)));
      return page -> {
        Table.glossary(page, lessons);
        page.paragraph(
            "Start with :play 1. A word such as traces, or a transcript's file, will do too.",
            Style.DIM);
      };
    }
    String name = FileCommands.name(argument, "play NAME");
    if (name.equals("stop")) {
      leaveLecture(session);
      return Report.saying("No lesson is playing now.");
    }
    Transcript transcript = Replay.read(name, lines(session, name));
    leaveLecture(session);
    session.lecture = new Lecture(transcript, session.options());
    return page ->
        page.paragraph(
            "Each input comes ready on the prompt: edit it if you like, and press Enter. To try"
                + " something else first, clear it with Ctrl-U. An empty line skips it, and :play"
                + " stop ends the lesson. Its definitions replace yours of the same names.",
            Style.DIM);
  }

  /** A lesson that is left halfway has not put back the settings that it changed. */
  private static void leaveLecture(Session session) {
    session
        .lecture()
        .ifPresent(
            lecture ->
                Setting.ALL.forEach(
                    setting -> {
                      String before = setting.show().apply(lecture.before);
                      if (!before.equals(setting.show().apply(session.options()))) {
                        session.submit(Source.of(":set " + setting.name() + " " + before));
                      }
                    }));
    session.lecture = null;
  }

  private static List<String> lines(Session session, String name) {
    List<String> lessons = Course.matching(name);
    if (lessons.size() == 1
        && !(name.contains(".") && Files.exists(session.loader.resolve(name)))) {
      return Course.lines(lessons.get(0));
    }
    Path path = session.loader.resolve(name);
    if (!name.contains(".") && !Files.isRegularFile(path)) {
      throw Failure.error(
              lessons.isEmpty()
                  ? "there is no lesson " + name
                  : name + " could be " + String.join(" or ", lessons))
          .note(":play lists the lessons.");
    }
    return TextFile.read(path, name).lines();
  }
}
