package sdpl.repl.derivations;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sdpl.repl.text.Glyphs;

/**
 * A variable's name, in the parts that are typeset, for HTML and LaTeX alike. {@code t1} is t₁,
 * {@code y_2} is y with the index (2), and {@code t1_bar_2} has a bar, and (2) above.
 *
 * @param index what stands below the stem, if anything
 * @param pass what stands above it, for an adjoint of an inner derivative
 */
record TypesetName(String stem, String index, boolean hasBar, String pass, String primes) {
  /** {@code t1_bar_2'}, or {@code y_2}. */
  private static final Pattern PARTS =
      Pattern.compile("(.*?[^0-9_])([0-9]*)(?:_([0-9]+))?(?:(_bar)(?:_([0-9]+))?)?('*)");

  static TypesetName of(String written) {
    String name = Glyphs.plainDigits(written);
    Matcher parts = PARTS.matcher(name);
    if (!parts.matches()) {
      return new TypesetName(name, "", false, "", "");
    }
    return new TypesetName(
        parts.group(1),
        parts.group(2) + bracketed(parts.group(3)),
        parts.group(4) != null,
        bracketed(parts.group(5)),
        parts.group(6));
  }

  /** The name of an operation without its {@code _r}s, and those as letters: sin and rr. */
  static TypesetName ofFunction(String name) {
    String stem = name.replaceAll("(_r)+$", "");
    return new TypesetName(stem, "r".repeat((name.length() - stem.length()) / 2), false, "", "");
  }

  /** The brackets keep x_1 apart from x1. */
  private static String bracketed(@Nullable String digits) {
    return digits == null ? "" : "(" + digits + ")";
  }
}
