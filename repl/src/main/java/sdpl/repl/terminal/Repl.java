package sdpl.repl.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jline.keymap.KeyMap;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.InfoCmp;
import org.jline.utils.InfoCmp.Capability;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.repl.disk.Disk;
import sdpl.repl.report.Report;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.StepReport;
import sdpl.repl.teaching.Stepper;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.text.Style;
import sdpl.repl.transcripts.Exchange;
import sdpl.repl.transcripts.Lecture;
import sdpl.repl.transcripts.Transcript;

/** The interactive loop. */
public final class Repl {
  /** Held so that its level is not forgotten: JLine's warnings come with stack traces. */
  private static final Logger JLINE_LOG = Logger.getLogger("org.jline");

  /** A shorter answer is taken in at a glance. */
  private static final int TALL = 4;

  private final Terminal terminal;
  private final Session session;
  private final Screen wanted;
  private final boolean isDumb;
  private final Highlighting highlighting;
  private final LineReader reader;
  private final @Nullable PlainReader plain;
  private final HistoryFile history = HistoryFile.standard();
  private boolean historyFailed;

  /**
   * Whether a lesson is waiting, after Ctrl-C or a tall answer, so that the next prompt starts
   * empty.
   */
  private boolean isAside;

  private Repl(Terminal terminal, Session session, Screen wanted) {
    this.terminal = terminal;
    this.session = session;
    this.wanted = wanted;
    this.isDumb = terminal.getType().startsWith(Terminal.TYPE_DUMB);
    this.plain = isDumb ? new PlainReader(terminal, session) : null;
    this.highlighting = new Highlighting(screen().colour());
    this.reader =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("sdpl")
            .parser(new Editing(session))
            .completer(new Editing(session))
            .highlighter(highlighting)
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, Prompts.CONTINUATION)
            .variable(LineReader.HISTORY_SIZE, 5_000)
            .variable(LineReader.BLINK_MATCHING_PAREN, 0)
            .variable(LineReader.FEATURES_MAX_BUFFER_SIZE, Integer.MAX_VALUE)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_IGNORE_SPACE, false)
            .build();
    if (!screen().colour()) {
      Stream.of(
              LineReader.COMPLETION_STYLE_STARTING,
              LineReader.COMPLETION_STYLE_DESCRIPTION,
              LineReader.COMPLETION_STYLE_GROUP,
              LineReader.COMPLETION_STYLE_BACKGROUND,
              LineReader.COMPLETION_STYLE_LIST_STARTING,
              LineReader.COMPLETION_STYLE_LIST_DESCRIPTION,
              LineReader.COMPLETION_STYLE_LIST_GROUP,
              LineReader.COMPLETION_STYLE_LIST_BACKGROUND)
          .forEach(style -> reader.setVariable(style, "fg:default"));
    }
    // As a signal, Ctrl-C would race with the keys after it. As a key, it keeps its place among
    // them.
    reader
        .getWidgets()
        .put(
            "drop-line",
            () -> {
              throw new UserInterruptException("");
            });
    reader
        .getKeyMaps()
        .values()
        .forEach(keys -> keys.bind(new Reference("drop-line"), KeyMap.ctrl('C')));
    reader.getHistory().attach(reader);
    history.entries().forEach(reader.getHistory()::add);
  }

  public static void run(Session session, Screen screen, String version) {
    JLINE_LOG.setLevel(Level.OFF);
    try (Terminal terminal =
        TerminalBuilder.builder()
            .type(knownType())
            .system(true)
            .dumb(true)
            .encoding(UTF_8)
            .build()) {
      Repl repl = new Repl(terminal, session, screen);
      terminal.handle(Terminal.Signal.INT, signal -> session.interpreter().watch().stop());

      repl.show(
          Report.saying(
              "sdpl "
                  + version
                  + ". Type a term, :help for things to try, or :play 1 for a lesson."));
      repl.loop();
    } catch (IOException | IOError e) {
      throw Failure.error("cannot use the terminal: " + e.getMessage());
    }
  }

  /**
   * A terminal that the system has never heard of, as often over ssh, is nearly always like an
   * xterm.
   */
  private static @Nullable String knownType() {
    String type = System.getenv("TERM");
    try {
      return type == null || type.isEmpty() || !InfoCmp.getInfoCmp(type).isBlank() ? null : "xterm";
    } catch (IOException unknown) {
      return "xterm";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private String readLine(String offered) {
    if (plain != null) {
      return plain.read(offered);
    }
    Attributes before = terminal.getAttributes();
    Attributes keyed = new Attributes(before);
    keyed.setControlChar(Attributes.ControlChar.VINTR, 0);
    terminal.setAttributes(keyed);
    try {
      return reader.readLine(session.prompt(), null, offered);
    } finally {
      terminal.setAttributes(before);
      // A Ctrl-C that came with the line's end must not stop the writing of the history.
      var unused = Thread.interrupted();
    }
  }

  private void loop() {
    while (!session.hasQuit()) {
      try {
        if (session.dialogue().orElse(null) instanceof Stepper stepper && hasFullScreen()) {
          show(new FullScreen(terminal, session, stepper, this::screen).run());
        } else {
          readAndRun();
        }
      } catch (UserInterruptException dropped) {
        isAside = session.dialogue().isEmpty();
        session.leaveDialogue();
      } catch (EndOfFileException end) {
        if (session.dialogue().isEmpty()) {
          return;
        }
        submit(Source.of("quit"));
      }
    }
  }

  private void readAndRun() {
    boolean inDialogue = session.dialogue().isPresent();
    Optional<Lecture> lecture = inDialogue || isAside ? Optional.empty() : Lecture.playing(session);
    String offered = lecture.map(this::nextInput).orElse("");
    isAside = false;
    highlighting.takeWasEmptied();
    String buffer = readLine(offered);
    // An edited input counts as the lesson's own. One typed on a cleared line does not.
    if (!offered.isEmpty()
        && (buffer.isBlank() || buffer.equals(offered) || !highlighting.takeWasEmptied())) {
      lecture.orElseThrow().advance();
    }
    if (!inDialogue && !buffer.isBlank()) {
      remember(buffer.stripTrailing());
    }
    session.interpreter().watch().restart();
    Deque<Source> inputs =
        new ArrayDeque<>(
            inDialogue
                ? List.of(Source.of(Prompts.without(buffer)))
                : Transcript.inputsIn(buffer, session));
    while (!inputs.isEmpty() && !session.hasQuit()) {
      Failure failure = submit(inputs.pop()).failure();
      if (failure != null && failure.kind() == Failure.Kind.STOPPED && !inputs.isEmpty()) {
        show(Report.saying("The rest of what you pasted was not run. It is in the history."));
        return;
      }
    }
  }

  /** Shows the prose up to the next input. The presenter does the stepping and the quizzes. */
  private String nextInput(Lecture lecture) {
    while (true) {
      lecture.takeProse().ifPresent(this::show);
      Optional<Exchange> next = lecture.next();
      if (next.isEmpty()
          || (next.get().prompt().equals(Prompts.MAIN) && !next.get().input().isBlank())) {
        return next.map(Exchange::input).orElse("");
      }
      lecture.advance();
    }
  }

  private Reply submit(Source input) {
    Reply reply;
    Page page;
    Progress progress =
        new Progress(
            isDumb ? new PrintWriter(Writer.nullWriter()) : terminal.writer(),
            session.interpreter().watch(),
            screen().width());
    try (progress) {
      reply = session.submit(input);
      page = reply.livePage(screen());
    }
    if (!(reply.report() instanceof StepReport && hasFullScreen())) {
      print(page);
      pauseIfTall(page);
    }
    return reply;
  }

  /** A lesson's next prose must not push an answer off the screen before it has been read. */
  private void pauseIfTall(Page answer) {
    int prose =
        Lecture.playing(session)
            .flatMap(Lecture::comingProse)
            .map(next -> session.reply(next).page(screen()).lines().size())
            .orElse(0);
    int height = answer.lines().size();
    if (hasFullScreen()
        && session.dialogue().isEmpty()
        && prose > 0
        && height > TALL
        && height + prose + 2 > terminal.getHeight()) {
      show(page -> page.paragraph("Press Enter to go on.", Style.DIM));
      isAside = true;
    }
  }

  private void remember(String entry) {
    try {
      history.append(entry);
    } catch (IOException e) {
      if (!historyFailed) {
        show(
            page ->
                page.paragraph("The history cannot be saved: " + Disk.reason(e) + ".", Style.DIM));
      }
      historyFailed = true;
    }
  }

  private boolean hasFullScreen() {
    return !isDumb && terminal.getStringCapability(Capability.cursor_address) != null;
  }

  private Screen screen() {
    return new Screen(
        terminal.getWidth() > 0 ? terminal.getWidth() : wanted.width(),
        wanted.ascii(),
        wanted.colour() && !isDumb);
  }

  private void show(Report report) {
    show(session.reply(report));
  }

  private void show(Reply reply) {
    print(reply.page(screen()));
  }

  private void print(Page page) {
    terminal.writer().print(page.text(screen().colour()));
    terminal.flush();
  }
}
