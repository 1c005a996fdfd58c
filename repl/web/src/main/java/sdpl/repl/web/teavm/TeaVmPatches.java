package sdpl.repl.web.teavm;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collector;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;

/**
 * Stand-ins for methods of the JDK. {@link Redirection} sends every call here but those in this
 * class. For an instance method, the first parameter is the instance.
 */
public final class TeaVmPatches {
  private static final String HORIZONTAL_SPACE =
      " \t\u00a0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000";

  private TeaVmPatches() {}

  public static Stream<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\r' || c == '\n') {
        if (c == '\r' || at == 0 || text.charAt(at - 1) != '\r') {
          lines.add(text.substring(start, at));
        }
        start = at + 1;
      }
    }
    if (start < text.length()) {
      lines.add(text.substring(start));
    }
    return lines.stream();
  }

  /** TeaVM's own knows no tab. */
  public static boolean isBlank(String text) {
    for (int at = 0; at < text.length(); at++) {
      if (!Character.isWhitespace(text.charAt(at))) {
        return false;
      }
    }
    return true;
  }

  /** TeaVM's own throws at a negative offset. */
  public static boolean startsWith(String text, String prefix, int offset) {
    return offset >= 0 && text.startsWith(prefix, offset);
  }

  public static String toString(int codePoint) {
    return new String(Character.toChars(codePoint));
  }

  public static <T> Stream<T> distinct(Stream<T> stream) {
    return new LinkedHashSet<>(stream.toList()).stream();
  }

  public static <T> Stream<T> ofNullable(@Nullable T element) {
    return element == null ? Stream.empty() : Stream.of(element);
  }

  /** TeaVM leaves out the delimiter while all that it has joined is empty. */
  public static Collector<CharSequence, ?, String> joining(
      CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
    return Collectors.collectingAndThen(
        Collectors.<CharSequence>toList(),
        parts -> prefix + String.join(delimiter, parts) + suffix);
  }

  public static Collector<CharSequence, ?, String> joining(CharSequence delimiter) {
    return joining(delimiter, "", "");
  }

  public static IntStream distinct(IntStream stream) {
    return distinct(stream.boxed()).mapToInt(Integer::intValue);
  }

  /** TeaVM misreads {@code \h}, and has DOTALL only as an inline flag. */
  public static Pattern compile(String regex, int flags) {
    StringBuilder mended = new StringBuilder((flags & Pattern.DOTALL) == 0 ? "" : "(?s)");
    int depth = 0;
    for (int at = 0; at < regex.length(); at++) {
      String piece =
          regex.charAt(at) == '\\' ? regex.substring(at, ++at + 1) : regex.substring(at, at + 1);
      switch (piece) {
        case "[" -> depth++;
        case "]" -> depth = Math.max(0, depth - 1);
        default -> {}
      }
      String spaces = depth > 0 ? HORIZONTAL_SPACE : "[" + HORIZONTAL_SPACE + "]";
      mended.append(piece.equals("\\h") ? spaces : piece);
    }
    return Pattern.compile(mended.toString(), flags & ~Pattern.DOTALL);
  }

  public static Stream<MatchResult> results(Matcher matcher) {
    List<MatchResult> results = new ArrayList<>();
    while (matcher.find()) {
      results.add(matcher.toMatchResult());
    }
    return results.stream();
  }

  @SuppressWarnings("JdkObsolete") // TeaVM's Matcher takes no StringBuilder.
  public static String replaceAll(Matcher matcher, Function<MatchResult, String> replacement) {
    StringBuffer text = new StringBuffer();
    while (matcher.find()) {
      matcher.appendReplacement(text, replacement.apply(matcher));
    }
    return matcher.appendTail(text).toString();
  }

  /** TeaVM's own count of digits comes from a logarithm, and can be one off. */
  public static int precision(BigDecimal number) {
    BigInteger digits = number.unscaledValue().abs();
    int atLeast = (int) (Math.max(0, digits.bitLength() - 1) * 0.3010299956) + 1;
    return digits.compareTo(BigInteger.TEN.pow(atLeast)) < 0 ? atLeast : atLeast + 1;
  }

  public static int aproxPrecision(BigDecimal number) {
    return precision(number);
  }

  public static Charset forName(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return new BrowserCharset(name);
    }
  }

  public static String composed(String text) {
    return normalize(text, "NFC");
  }

  public static String decomposed(String text) {
    return normalize(text, "NFD");
  }

  @JSBody(
      params = {"text", "form"},
      script = "return text.normalize(form);")
  private static native String normalize(String text, String form);
}
