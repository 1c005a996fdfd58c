package sdpl.repl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sdpl.base.failure.Failure;
import sdpl.base.jvm.Jvm;
import sdpl.base.limit.Limits;
import sdpl.repl.disk.Disk;
import sdpl.repl.file.TextFile;

/**
 * The lines of piped input, each as soon as it has arrived, in whatever encoding a file might have.
 */
public final class StreamLines implements Supplier<Optional<String>> {
  private static final String NAME = "the input";

  private static final long BYTES_HELD = Limits.bytesHeld(Jvm.HOST);

  private final InputStream stream;
  private final Consumer<String> doubts;
  private @Nullable Iterator<String> wholeText;
  private boolean started;

  /** {@code doubts} hears of each line whose encoding was a guess. */
  public StreamLines(InputStream stream, Consumer<String> doubts) {
    this.doubts = doubts;
    this.stream = new BufferedInputStream(stream);
  }

  /** The next line. One that is over the limit on size is cut just past it, to be refused later. */
  @Override
  public Optional<String> get() {
    try {
      if (!started && isWide()) {
        wholeText =
            TextFile.decode(stream.readNBytes(2 * Limits.INPUT_BYTES + 4), NAME).lines().iterator();
      }
      started = true;
      if (wholeText != null) {
        return wholeText.hasNext() ? Optional.of(wholeText.next()) : Optional.empty();
      }
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      int next = stream.read();
      for (; next >= 0 && next != '\n' && next != '\r'; next = stream.read()) {
        if (line.size() <= BYTES_HELD) {
          line.write(next);
        }
      }
      if (next == '\r') {
        skipLineFeed();
      }
      return next < 0 && line.size() == 0 ? Optional.empty() : Optional.of(decode(line));
    } catch (IOException e) {
      throw Failure.error("cannot read " + NAME + ": " + Disk.reason(e));
    }
  }

  private String decode(ByteArrayOutputStream line) {
    if (line.size() > BYTES_HELD) {
      return line.toString(StandardCharsets.ISO_8859_1);
    }
    try {
      TextFile decoded = TextFile.decode(line.toByteArray(), NAME);
      Optional.ofNullable(decoded.doubt()).ifPresent(doubts);
      return decoded.text();
    } catch (Failure notText) {
      // The parser will point at the character, and the lines after this one still run.
      return line.toString(UTF_8);
    }
  }

  /** Two bytes tell UTF-16, and waiting for more could stall a program that drives us. */
  private boolean isWide() throws IOException {
    stream.mark(2);
    byte[] start = stream.readNBytes(2);
    stream.reset();
    return TextFile.wideCharset(start).isPresent();
  }

  private void skipLineFeed() throws IOException {
    stream.mark(1);
    if (stream.read() != '\n') {
      stream.reset();
    }
  }
}
