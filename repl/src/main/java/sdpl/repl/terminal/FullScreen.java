package sdpl.repl.terminal;

import java.io.IOError;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jline.keymap.BindingReader;
import org.jline.keymap.KeyMap;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.utils.InfoCmp.Capability;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Source;
import sdpl.repl.session.Reply;
import sdpl.repl.session.Session;
import sdpl.repl.teaching.Stepper;
import sdpl.repl.text.Line;
import sdpl.repl.text.Page;
import sdpl.repl.text.Screen;
import sdpl.repl.text.Style;

/**
 * The stepper as a full-screen view: the tree above, and the current step below. Each key stands
 * for a line of the {@code step>} prompt, so a saved transcript has the walk in it.
 */
final class FullScreen {
  private static final String KEYS =
      "→ next  ← back  ↓ over  ↑ out  q quit  ? help  u until  g goto  e end  c clauses";
  private static final String SUSPEND = "suspend";
  private static final int FEWEST_TREE_ROWS = 3;

  private final Terminal terminal;
  private final Session session;
  private final Stepper stepper;
  private final Supplier<Screen> screen;
  private final BindingReader reader;
  private Attributes before;
  private Reply reply;
  private String bar = KEYS;
  private volatile boolean signalKeys;

  FullScreen(Terminal terminal, Session session, Stepper stepper, Supplier<Screen> screen) {
    this.terminal = terminal;
    this.session = session;
    this.stepper = stepper;
    this.screen = screen;
    this.before = terminal.getAttributes();
    this.reader = new BindingReader(terminal.reader());
    this.reply = session.reply(stepper.current());
  }

  /** Runs until the user quits, and returns the last reply. */
  Reply run() {
    before = terminal.enterRawMode();
    Terminal.SignalHandler resizing = terminal.handle(Terminal.Signal.WINCH, signal -> draw());
    Terminal.SignalHandler resuming = terminal.handle(Terminal.Signal.CONT, signal -> enter());
    // A signal that ends the JVM skips every finally block.
    Thread restore = new Thread(this::leave);
    Runtime.getRuntime().addShutdownHook(restore);
    try {
      enter();
      while (!stepper.isOver()) {
        draw();
        String command = readCommand();
        session.interpreter().watch().restart();
        if (SUSPEND.equals(command)) {
          suspend();
        } else if (command != null) {
          submit(command);
        }
      }
      return reply;
    } finally {
      leave();
      terminal.handle(Terminal.Signal.WINCH, resizing);
      terminal.handle(Terminal.Signal.CONT, resuming);
      Runtime.getRuntime().removeShutdownHook(restore);
    }
  }

  private void submit(String command) {
    if (!List.of("next", "back").contains(command)) {
      bar = "Running. Ctrl-C stops the machine.";
      draw();
    }
    synchronized (this) {
      reply = session.submit(Source.of(command));
      bar = KEYS;
    }
  }

  /**
   * While we wait for a key, Ctrl-C is a key. While the machine runs, it is a signal that stops it.
   */
  private @Nullable String readCommand() {
    setSignalKeys(false);
    try {
      String command = Objects.requireNonNullElse(reader.readBinding(keys()), "quit");
      return command.endsWith(" ") ? readArgument(command) : command;
    } catch (IOError closed) {
      return "quit";
    } finally {
      bar = KEYS;
      setSignalKeys(true);
    }
  }

  private @Nullable String readArgument(String command) {
    StringBuilder typed = new StringBuilder(command);
    while (true) {
      bar = stepper.prompt() + typed + "_";
      draw();
      int key = reader.readCharacter();
      if (key == '\r' || key == '\n') {
        return typed.toString();
      }
      if (key == '\b' || key == 127) {
        typed.setLength(Math.max(command.length(), typed.length() - 1));
      } else if (key < ' ') {
        return null;
      } else {
        typed.appendCodePoint(key);
      }
    }
  }

  private KeyMap<String> keys() {
    KeyMap<String> keys = new KeyMap<>();
    keys.setAmbiguousTimeout(100);
    keys.bind("", "\r", "\n");
    keys.bind("next", "n", " ", "\033[C", "\033OC");
    keys.bind("back", "b", "p", KeyMap.del(), "\033[D", "\033OD");
    keys.bind("over", "o", "\033[B", "\033OB");
    keys.bind("out", "O", "\033[A", "\033OA");
    keys.bind("until ", "u", "/");
    keys.bind("goto ", "g");
    keys.bind("goto 1", "\033[H", "\033OH", "\033[1~");
    keys.bind("end", "e", "G", "\033[F", "\033OF", "\033[4~");
    keys.bind("clauses", "c");
    keys.bind(SUSPEND, KeyMap.ctrl('Z'));
    keys.bind("help", "?", "h");
    keys.bind("quit", "q", KeyMap.ctrl('C'), KeyMap.ctrl('D'));
    return keys;
  }

  private synchronized void draw() {
    if (stepper.isOver()) {
      return;
    }
    Screen now = screen.get();
    int height = Math.max(FEWEST_TREE_ROWS, terminal.getHeight());
    Page details = reply.page(now);
    // The rule between the two halves keeps its place unless a step needs the room.
    int treeRows =
        Math.max(
            Math.min(FEWEST_TREE_ROWS, height / 5),
            height - 2 - Math.max(details.lines().size(), Math.min(15, height * 3 / 5)));
    Page page = details.blank(now.width());
    if (treeRows > 0) {
      stepper.current().writeTree(page, treeRows);
    }
    while (page.lines().size() < treeRows) {
      page.line();
    }
    page.line().add("─".repeat(now.width()), Style.DIM);
    // What does not fit is cut from the middle, since a failure is explained at the end.
    List<Line> lines = details.lines();
    int excess = lines.size() - Math.max(3, height - 1 - page.lines().size());
    for (int i = 0; i < lines.size(); i++) {
      if (excess <= 0 || i == 0 || i > excess + 1) {
        page.add(lines.get(i));
      } else if (i == 1) {
        page.line().add("  ⋮", Style.DIM);
      }
    }
    StringBuilder frame = new StringBuilder();
    for (int row = 0; row < height; row++) {
      Line content = row < page.lines().size() ? page.lines().get(row) : page.draft();
      Line line = row == height - 1 ? page.draft().add(bar, Style.CURRENT) : content;
      frame
          .append("\033[")
          .append(row + 1)
          .append(";1H\033[2K")
          .append(line.clipped(now.width()).text(now.colour()));
    }
    terminal.writer().print(frame);
    terminal.flush();
  }

  /** Ctrl-Z is always a key, so that the screen is put back before the shell gets it. */
  private void setSignalKeys(boolean on) {
    signalKeys = on;
    Attributes attributes = terminal.getAttributes();
    attributes.setLocalFlag(Attributes.LocalFlag.ISIG, on);
    attributes.setControlChar(Attributes.ControlChar.VSUSP, 0);
    terminal.setAttributes(attributes);
  }

  /** Java cannot send a signal, so a shell does. It stops with us, and ends once we go on. */
  private void suspend() {
    leave();
    Terminal.SignalHandler handler =
        terminal.handle(Terminal.Signal.TSTP, Terminal.SignalHandler.SIG_DFL);
    try {
      new ProcessBuilder("sh", "-c", "kill -TSTP 0").start().waitFor();
    } catch (IOException noShell) {
      // Then there is no job control either.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    terminal.handle(Terminal.Signal.TSTP, handler);
    enter();
  }

  /** Takes the screen, at the start, and again after a shell has had it. */
  private synchronized void enter() {
    var unused = terminal.enterRawMode();
    setSignalKeys(signalKeys);
    put(Capability.enter_ca_mode, Capability.keypad_xmit, Capability.cursor_invisible);
    draw();
  }

  private void leave() {
    if (terminal.getStringCapability(Capability.exit_ca_mode) == null) {
      put(Capability.clear_screen);
    }
    put(Capability.cursor_normal, Capability.keypad_local, Capability.exit_ca_mode);
    terminal.setAttributes(before);
  }

  private void put(Capability... capabilities) {
    for (Capability capability : capabilities) {
      terminal.puts(capability);
    }
    terminal.flush();
  }
}
