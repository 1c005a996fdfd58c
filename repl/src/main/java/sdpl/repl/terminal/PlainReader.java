package sdpl.repl.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOError;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Optional;
import org.jline.reader.EndOfFileException;
import org.jline.terminal.Terminal;
import org.jline.utils.Signals;
import sdpl.repl.session.Prompts;
import sdpl.repl.session.Session;

/**
 * Reads inputs from a terminal that edits its own lines, as Emacs does. There Ctrl-C is a signal,
 * which must not interrupt the reading: the keys after it may have arrived already.
 */
final class PlainReader {
  private final Terminal terminal;
  private final Session session;
  private final BufferedReader lines;
  private volatile boolean isWaiting;
  private volatile boolean wasDropped;

  PlainReader(Terminal terminal, Session session) {
    this.terminal = terminal;
    this.session = session;
    this.lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    // JLine leaves the signals of a dumb terminal to the JVM, which would end at Ctrl-C.
    Signals.register("INT", this::interrupt);
  }

  /** One input, which starts with the text that is offered. */
  String read(String offered) {
    StringBuilder input = new StringBuilder(offered);
    print(session.prompt() + offered);
    while (true) {
      String line = nextLine();
      if (wasDropped) {
        wasDropped = false;
        input.setLength(0);
        session.leaveDialogue();
      }
      if (new Editing(session).isReady(input.append(line).toString())) {
        return input.toString();
      }
      input.append('\n');
      print(Prompts.CONTINUATION);
    }
  }

  private String nextLine() {
    isWaiting = true;
    try {
      return Optional.ofNullable(lines.readLine()).orElseThrow(EndOfFileException::new);
    } catch (IOException e) {
      throw new IOError(e);
    } finally {
      isWaiting = false;
    }
  }

  private void interrupt() {
    if (isWaiting) {
      wasDropped = true;
      print("\n" + Prompts.MAIN);
    } else {
      session.interpreter().watch().stop();
    }
  }

  private void print(String text) {
    terminal.writer().print(text);
    terminal.flush();
  }
}
