package sdpl.repl.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.jline.utils.WCWidth;

/**
 * Single characters: how wide they are, whether they are safe to print, and their ASCII stand-ins.
 */
public final class Glyphs {
  private static final Map<Integer, String> ASCII =
      table(
          "⊢ |-", "⇒ =>", "⇝ ~>", "↦ =", "→ ->", "← <-", "↑ ^", "↓ v", "… ...", "│ |", "├ +", "└ `",
          "─ -", "┤ +", "┬ +", "⋮ :", "ρ rho", "φ phi", "Γ Gamma", "Φ Phi", "′ '", "✓ ok", "✗ X",
          "± +-", "· .", "█ #", "² ^2", "− -", "× x", "○ O");

  /** The first of the 256 patterns of dots. */
  public static final int BRAILLE = 0x2800;

  private Glyphs() {}

  private static Map<Integer, String> table(String... entries) {
    Map<Integer, String> table = new HashMap<>();
    for (String entry : entries) {
      table.put(entry.codePointAt(0), entry.substring(2));
    }
    for (int digit = 0; digit < 10; digit++) {
      table.put('₀' + digit, Integer.toString(digit));
    }
    return table;
  }

  public static String plainDigits(String text) {
    return replace(text, c -> Character.toString(c >= '₀' && c <= '₉' ? c - '₀' + '0' : c));
  }

  public static String subscript(int number) {
    return Integer.toString(number)
        .chars()
        .mapToObj(digit -> Character.toString(digit - '0' + '₀'))
        .collect(joining());
  }

  /** Spells our own symbols in ASCII. Letters in the user's names stay. */
  public static String ascii(String text) {
    return replace(
        text,
        c ->
            c >= BRAILLE && c <= BRAILLE + 0xff
                ? "*"
                : ASCII.getOrDefault(c, Character.toString(c)));
  }

  /** Takes away whatever a terminal would obey instead of showing. */
  public static String safe(String text) {
    return replace(
        text,
        c ->
            switch (Character.getType(c)) {
              case Character.CONTROL -> c == '\t' ? " " : "?";
              case Character.FORMAT,
                  Character.SURROGATE,
                  Character.LINE_SEPARATOR,
                  Character.PARAGRAPH_SEPARATOR ->
                  "?";
              default -> c == 0xfffe || c == 0xffff ? "?" : Character.toString(c);
            });
  }

  /** The same, for a text of several lines. */
  public static String safeLines(String text) {
    return Arrays.stream(text.split("\n", -1)).map(Glyphs::safe).collect(joining("\n"));
  }

  /** Makes text safe in HTML and in SVG. */
  public static String markup(String text) {
    return safeLines(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** The number of columns that a text takes. */
  public static int width(String text) {
    return isPlain(text) ? text.length() : text.codePoints().map(Glyphs::width).sum();
  }

  private static int width(int c) {
    return Math.max(0, WCWidth.wcwidth(c));
  }

  /** The longest start of a text that fits the columns. */
  public static String prefix(String text, int columns) {
    int end = 0;
    for (int used = 0;
        end < text.length() && used + width(text.codePointAt(end)) <= columns;
        end = text.offsetByCodePoints(end, 1)) {
      used += width(text.codePointAt(end));
    }
    return text.substring(0, end);
  }

  private static String replace(String text, IntFunction<String> spelling) {
    if (isPlain(text)) {
      return text;
    }
    StringBuilder replaced = new StringBuilder();
    text.codePoints().forEach(c -> replaced.append(spelling.apply(c)));
    return replaced.toString();
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
