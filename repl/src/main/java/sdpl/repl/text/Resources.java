package sdpl.repl.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The texts that ship in the jar. */
public final class Resources {
  private Resources() {}

  public static String read(Class<?> owner, String name) {
    try (InputStream stream = requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
