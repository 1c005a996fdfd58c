package sdpl.repl.transcripts;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.repl.file.StoredFile;
import sdpl.repl.file.TextFile;
import sdpl.repl.report.Report;
import sdpl.repl.session.Command;
import sdpl.repl.session.Command.Argument;
import sdpl.repl.session.Commands;
import sdpl.repl.session.FileName;
import sdpl.repl.session.Memo;
import sdpl.repl.session.Options;
import sdpl.repl.session.Session;
import sdpl.repl.session.Setting;
import sdpl.repl.text.Style;

/** A transcript that is being presented: its prose and its inputs, one at a time. */
public final class Lecture implements Memo {
  public static final Command PLAY =
      Command.plain(
          "play",
          "[NAME]",
          Argument.LESSON,
          "present a lesson or a transcript, or list the lessons",
          "Each input is put on the prompt, to run or to edit. :play stop ends it.",
          Lecture::play);

  private final Deque<Exchange> remaining;
  private final Prose epilogue;
  private boolean proseShown;
  private boolean over;

  /** The options as they were before it began. */
  private final Options before;

  /** The name that it was asked for by, and its text, for a front end that shows it whole. */
  public final String name;

  public final List<String> lines;

  private Lecture(String name, List<String> lines, Transcript transcript, Options before) {
    this.name = name;
    this.lines = lines;
    this.before = before;
    this.remaining = new ArrayDeque<>(transcript.exchanges());
    this.epilogue = transcript.epilogue();
  }

  /** The lesson that is being presented, while it has more to show. */
  public static Optional<Lecture> playing(Session session) {
    return session.recall(Lecture.class).filter(lecture -> !lecture.over);
  }

  @Override
  public boolean isLasting() {
    return true;
  }

  /** The prose before the next input, or at the end. It is given once. */
  public Optional<Prose> takeProse() {
    Optional<Prose> prose = comingProse();
    over = remaining.isEmpty();
    proseShown = true;
    return prose;
  }

  /** The same, without taking it. */
  public Optional<Prose> comingProse() {
    return remaining.isEmpty()
        ? Optional.of(epilogue.followedBy(Course.farewell(lines)))
        : Optional.of(remaining.getFirst().prose())
            .filter(next -> !proseShown && !next.blocks().isEmpty());
  }

  public Optional<Exchange> next() {
    return Optional.ofNullable(remaining.peekFirst());
  }

  /**
   * Whether an input may run without the presenter looking at it first. One that touches files may
   * not: the transcript could be a stranger's.
   */
  public static boolean isHarmless(String input, Commands commands) {
    try {
      Commands.Call call =
          Commands.isCommand(input) ? commands.parse(Source.of(input).whole()) : null;
      return call == null
          || input.strip().equals(":data " + Course.TABLE)
          || (call.command().argument() == Command.Argument.INPUT
              ? isHarmless(call.argument().text(), commands)
              : call.command().argument().isPortable()
                  && !call.command().name().equals("quit")
                  && !call.argument().text().startsWith("steps"));
    } catch (Failure willFailAnyway) {
      return true;
    }
  }

  public void advance() {
    remaining.pollFirst();
    proseShown = false;
  }

  private static Report play(Session session, Span argument) {
    if (argument.isEmpty()) {
      return page -> {
        Course.parts()
            .forEach(
                (part, names) -> {
                  page.paragraph(part, Style.KEYWORD);
                  names.forEach(
                      lesson ->
                          page.wrap(
                              page.draft().add("%4d  ".formatted(Course.number(lesson))),
                              Course.title(lesson),
                              Style.PLAIN,
                              6));
                });
        page.paragraph(
            "Start with :play 1. A word such as traces, or a transcript's file, will do too.",
            Style.DIM);
      };
    }
    String name = FileName.of(argument, "play NAME");
    if (name.equals("stop")) {
      leave(session);
      return Report.saying("No lesson is playing now.");
    }
    List<String> lines = lines(session, name);
    Transcript transcript = Replay.read(name, lines);
    leave(session);
    session.keep(new Lecture(name, lines, transcript, session.options()));
    return page ->
        page.paragraph(
            "Each input comes ready on the prompt: edit it if you like, and press Enter. To try"
                + " something else first, clear it with Ctrl-U. An empty line skips it, and :play"
                + " stop ends the lesson. Its definitions replace yours of the same names.",
            Style.DIM);
  }

  /** A lesson that is left halfway has not put back the settings that it changed. */
  private static void leave(Session session) {
    Options wanted = playing(session).map(lecture -> lecture.before).orElse(session.options());
    for (Setting setting : Setting.ALL) {
      String value = setting.show().apply(wanted);
      if (!value.equals(setting.show().apply(session.options()))) {
        session.submit(Source.of(":set " + setting.name() + " " + value));
      }
    }
    session.forget(Lecture.class);
  }

  private static List<String> lines(Session session, String name) {
    List<String> lessons = Course.matching(name);
    if (lessons.size() == 1 && !(name.contains(".") && session.fileToRead(name).exists())) {
      return Course.lines(lessons.get(0));
    }
    StoredFile file = session.fileToRead(name);
    if (!name.contains(".") && !file.isPlainFile()) {
      throw Failure.error(
              lessons.isEmpty()
                  ? "there is no lesson " + name
                  : name + " could be " + String.join(" or ", lessons))
          .note(":play lists the lessons.");
    }
    return TextFile.read(file, name).lines();
  }
}
