package sdpl.homework.written;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.base.failure.Failure;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexer;

/**
 * What stands before a ⊢: some bindings, as text. The φ or Φ before them is implied, and is passed
 * over.
 *
 * @param inherits whether it names ρ or Γ, and so has the bindings of the step that it is a premise
 *     of
 */
record WrittenEnvironment(Map<String, String> bindings, boolean inherits) {
  private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}0-9_]*['′’]*";
  private static final Pattern BINDING =
      Pattern.compile("(" + NAME + ")\\h*(?:↦|⟼|→|->|:=|=|:)\\h*(.+)");
  private static final Pattern UPDATE = Pattern.compile("(.+)/\\h*(" + NAME + ")");
  private static final Pattern WHOLE =
      Pattern.compile("(?:[ρϱΓ]|rho|Gamma|env)[0-9₀-₉_'′’]*|…|\\.\\.\\.");

  static WrittenEnvironment of(String written) {
    List<String> halves = Symbols.split(written.replace("|->", "↦").replaceAll("[│∣;]", "|"), '|');
    Map<String, String> bindings = new LinkedHashMap<>();
    boolean inherits = read(halves.get(halves.size() - 1), bindings);
    return new WrittenEnvironment(bindings, inherits);
  }

  private static boolean read(String text, Map<String, String> bindings) {
    boolean inherits = false;
    for (String each : Symbols.split(Symbols.withRoundBrackets(text.replace("->", "↦")), ',')) {
      String item = each.strip();
      Matcher binding = BINDING.matcher(item);
      Matcher update = UPDATE.matcher(item);
      int opening = item.endsWith("]") || item.endsWith("}") ? openingOfLast(item) : -1;
      if (opening >= 0 && !binding.matches()) {
        inherits |= read(item.substring(0, opening), bindings);
        inherits |= read(item.substring(opening + 1, item.length() - 1), bindings);
      } else if (binding.matches() || update.matches()) {
        String name = binding.matches() ? binding.group(1) : update.group(2);
        bindings.put(
            Lexer.scan(Source.of(name).whole()).get(0).text(),
            binding.matches() ? binding.group(2) : update.group(1));
      } else if (WHOLE.matcher(item).matches()) {
        inherits = true;
      } else if (!item.matches("[∅Øø⌀·.]?|empty|([φϕΦ]|phi|Phi)[0-9₀-₉'′’]*")) {
        throw Failure.error("cannot read " + item + " as a binding")
            .note("Write x = 3, x ↦ 3 or ρ[3/x].");
      }
    }
    return inherits;
  }

  private static int openingOfLast(String text) {
    int depth = 0;
    for (int at = text.length() - 1; at >= 0; at--) {
      depth += Symbols.nesting(text.charAt(at));
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }
}
