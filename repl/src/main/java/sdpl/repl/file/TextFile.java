package sdpl.repl.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.base.failure.Span;
import sdpl.base.limit.Limits;

/**
 * The text of a file, and how to turn it into the same bytes again.
 *
 * @param text with its line ends as they were, and without its byte-order mark
 */
public record TextFile(String text, Charset charset, boolean hasMark) {
  private static final String MARK = "\ufeff";

  private static final Set<String> EAST_ASIAN =
      Set.of("SHIFT_JIS", "EUC-JP", "ISO-2022-JP", "EUC-KR", "GB18030", "BIG5");

  /** Western words seldom have three accented letters in a row, or such signs beside one. */
  private static final Pattern NOT_WESTERN =
      Pattern.compile(
          "[\u0080-\u00ff]{3}|[\u0080-\u0090\u0098-\u009f\u00a1-\u00bf][\u0080-\u009f\u00a1-\u00ff]|[\u00c0-\u00ff][\u0080-\u0090\u00a1-\u00ba]|[\u0081-\u0083\u0088-\u0090\u009d][@-~]|\u001b\\$[@B]");

  public static TextFile read(StoredFile file, String name) {
    byte[] bytes = file.read(name, Limits.INPUT_BYTES + 1);
    if (bytes.length > Limits.INPUT_BYTES) {
      throw Limits.inputTooLong().note(name + " is larger.");
    }
    return decode(bytes, name);
  }

  /**
   * Goes by the byte-order mark; else by the zeros of UTF-16; else UTF-8; else by the look of the
   * bytes.
   */
  public static TextFile decode(byte[] bytes, String name) {
    Charset charset = wideCharset(bytes).orElse(UTF_8);
    Optional<String> decoded = strictly(bytes, charset);
    if (decoded.isEmpty() && !charset.equals(UTF_8)) {
      throw Failure.error(name + " starts like " + charset + " text, but is damaged or binary");
    }
    Optional<Charset> eastern =
        decoded.isEmpty() || decoded.get().contains("\u001b$")
            ? eastAsian(bytes)
            : Optional.empty();
    if (eastern.isPresent()) {
      charset = eastern.get();
      decoded = strictly(bytes, charset);
    }
    if (decoded.isEmpty() && isUtf8ButForComments(bytes)) {
      return withDoubtfulComments(bytes, name);
    }
    if (decoded.isEmpty()) {
      refuseMixture(bytes, name);
      charset = Charset.forName("windows-1252");
      decoded = strictly(bytes, charset);
    }
    String text =
        decoded.orElseThrow(
            () ->
                Failure.error(name + " is not UTF-8, and its encoding cannot be told")
                    .note("Save it as UTF-8."));
    refuseBinary(text, name);
    return text.startsWith(MARK)
        ? new TextFile(text.substring(1), charset, true)
        : new TextFile(text, charset, false);
  }

  private static boolean isUtf8ButForComments(byte[] bytes) {
    return new String(bytes, UTF_8).replaceAll("#[^\r\n]*", "").indexOf(0xfffd) < 0;
  }

  /** A doubt about a comment stops nothing. Where it can, this keeps the bytes for an update. */
  private static TextFile withDoubtfulComments(byte[] bytes, String name) {
    String lenient = new String(bytes, UTF_8);
    refuseBinary(lenient, name);
    if (lenient.replaceAll("#[^\r\n]*", "").chars().anyMatch(c -> c > 127)) {
      return new TextFile(lenient.replaceFirst("^" + MARK, ""), UTF_8, lenient.startsWith(MARK));
    }
    Charset western = Charset.forName("windows-1252");
    return strictly(bytes, western)
        .map(text -> new TextFile(text, western, false))
        .orElseGet(
            () ->
                new TextFile(
                    new String(bytes, StandardCharsets.ISO_8859_1),
                    StandardCharsets.ISO_8859_1,
                    false));
  }

  /** What to add to a failure in this file, if its encoding was a guess. */
  public @Nullable String doubt() {
    return charset.name().startsWith("UTF-")
        ? null
        : "The file's encoding is not UTF-8, and was taken to be "
            + charset.name()
            + ". If its letters look wrong, save it as UTF-8.";
  }

  private static Optional<Charset> eastAsian(byte[] bytes) {
    // Damaged UTF-8 is mostly UTF-8 still, and is refused as a mixture.
    String lenient = new String(bytes, UTF_8);
    if (!NOT_WESTERN.matcher(new String(bytes, StandardCharsets.ISO_8859_1)).find()
        || lenient.chars().filter(c -> c > 127 && c != 0xfffd).count()
            > lenient.chars().filter(c -> c == 0xfffd).count()) {
      return Optional.empty();
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(bytes);
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset())
        .filter(EAST_ASIAN::contains)
        .map(name -> Charset.forName(name.equals("SHIFT_JIS") ? "windows-31j" : name))
        .filter(guess -> strictly(bytes, guess).isPresent());
  }

  /** UTF-16 or UTF-32, if the first bytes say so. */
  public static Optional<Charset> wideCharset(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(4, bytes.length), StandardCharsets.ISO_8859_1);
    if (start.equals("\u00ff\u00fe\0\0") || start.equals("\0\0\u00fe\u00ff")) {
      return Optional.of(Charset.forName(start.startsWith("\0") ? "UTF-32BE" : "UTF-32LE"));
    }
    if (start.startsWith("\u00ff\u00fe") || start.matches("(?s)[^\0]\0([^\0]\0)?")) {
      return Optional.of(StandardCharsets.UTF_16LE);
    }
    boolean isBigEndian =
        start.startsWith("\u00fe\u00ff") || start.matches("(?s)\0[^\0](\0[^\0])?");
    return isBigEndian ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
  }

  /** The bytes of a new text for this file. */
  public byte[] encode(String newText) {
    String marked = hasMark ? MARK + newText : newText;
    if (text.indexOf(0xfffd) >= 0) {
      throw Failure.error(
              "line "
                  + lineOf(text, text.indexOf(0xfffd))
                  + " is not UTF-8, and rewriting the file would lose its bytes")
          .note("Save it as UTF-8.");
    }
    if (!canHold(marked)) {
      throw Failure.error("the file is in " + charset + ", which cannot hold the new output")
          .note("Save it as UTF-8.");
    }
    return marked.getBytes(charset);
  }

  public boolean canHold(String other) {
    return charset.newEncoder().canEncode(other);
  }

  /** The text with plain line ends, and without the Ctrl-Z that DOS put last. */
  public List<String> lines() {
    return (text.endsWith("\032") ? text.substring(0, text.length() - 1) : text).lines().toList();
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      // A decoder for UTF-32 drops the mark, and we need to know of it.
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return Optional.of(charset.name().startsWith("UTF-32") ? MARK + text : text);
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** A file with both UTF-8 and other bytes has no one reading, so we do not guess. */
  private static void refuseMixture(byte[] bytes, String name) {
    String lenient = new String(bytes, UTF_8);
    refuseBinary(lenient, name);
    if (lenient.chars().anyMatch(c -> c > 127 && c != 0xfffd)) {
      throw Failure.error(
              name
                  + " is partly UTF-8, but line "
                  + lineOf(lenient, lenient.indexOf(0xfffd))
                  + " is not, so its encoding is ambiguous")
          .note("Save it as UTF-8.");
    }
  }

  private static void refuseBinary(String text, String name) {
    if (text.indexOf(0) >= 0) {
      throw Failure.error(
          name
              + " is a binary file, not text: line "
              + lineOf(text, text.indexOf(0))
              + " has a zero byte");
    }
  }

  private static int lineOf(String text, int offset) {
    return new Span(Source.of(text), offset, offset).line();
  }
}
