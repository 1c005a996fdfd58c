package sdpl.repl.web.teavm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import sdpl.base.failure.Failure;

/** An encoding that TeaVM lacks, read by the browser. It decodes only a whole text at once. */
final class BrowserCharset extends Charset {
  BrowserCharset(String name) {
    super(name, new String[0]);
  }

  @Override
  public boolean contains(Charset other) {
    return other == this;
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new CharsetDecoder(this, 1, 1) {
      @Override
      protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        String text = name().startsWith("UTF-32") ? wide(in) : narrow(in);
        if (text == null) {
          return CoderResult.malformedForLength(1);
        }
        out.put(text);
        return CoderResult.UNDERFLOW;
      }
    };
  }

  /** Only an update writes a file in its own encoding, and that needs the command line. */
  @Override
  public CharsetEncoder newEncoder() {
    throw Failure.error("a browser cannot write " + name());
  }

  private @Nullable String narrow(ByteBuffer in) {
    byte[] bytes = new byte[in.remaining()];
    in.get(bytes);
    return decode(name(), new String(bytes, StandardCharsets.ISO_8859_1));
  }

  /** As on a JVM, the byte-order mark is dropped. */
  private @Nullable String wide(ByteBuffer in) {
    in.order(name().endsWith("LE") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    StringBuilder text = new StringBuilder();
    while (in.remaining() >= Integer.BYTES) {
      int c = in.getInt();
      if (!Character.isValidCodePoint(c)) {
        return null;
      }
      text.append(c == 0xfeff && text.isEmpty() ? "" : TeaVmPatches.toString(c));
    }
    return text.toString();
  }

  @JSBody(
      params = {"name", "bytes"},
      script =
          "try { return new TextDecoder(name, {fatal: true}).decode(Uint8Array.from(bytes,"
              + " function(c) { return c.charCodeAt(0); })); } catch (e) { return null; }")
  private static native @Nullable String decode(String name, String bytes);
}
