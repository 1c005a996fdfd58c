package sdpl.homework.written;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sdpl.language.parse.Lexer;

/** Takes off what a writer, or a writer's editor, puts around steps. */
final class Markup {
  private static final int TAB_STOP = 8;

  /** In {@code x**2} the stars touch an operand on the outside, and are a power. */
  private static final Pattern BOLD =
      Pattern.compile("(?<![\\w)*])(\\*\\*|__)(?=\\S)(.+?)(?<=\\S)\\1(?![\\w(])");

  private static final Pattern ITALIC_RULE =
      Pattern.compile("(?<![\\w*])([*_])([EBSTR]-\\p{L}+:?)\\1");

  /** {@code 1.2.1}, and then the rest of the line. */
  private static final Pattern OUTLINED =
      Pattern.compile("\\h*\\(?([0-9]+(?:\\.[0-9]+)*)[.)]?\\h(\\h*[^-+*/^<>\\h].*)");

  /** {@code 3.}, {@code (a)}, {@code [2]}, {@code iv)}, {@code Step 2:} or a bullet. */
  private static final String MARKER =
      "(?:(?:Exercise|Question|Ex\\.?|Q|Step|Line)\\h*)?(?:[(\\[]?[0-9]{1,3}[a-z]?[)\\]]|[0-9]{1,3}[a-z]?[.:]|\\(?(?:[a-z]|[ivx]{2,4})\\)|[-*•+])"
          + "|(?i:answer|premise|conclusion|goal|left|right|q)\\h*[0-9]*:";

  private static final Pattern MARKED =
      Pattern.compile("(\\h*)(?:(?:" + MARKER + ")\\h){1,2}(?=.*(?:\\|-|⊢))");

  private Markup() {}

  /**
   * The lines without comments, with plain spaces, and with an outline's numbers as indentation.
   */
  static List<String> plain(List<String> written) {
    List<String> lines = new ArrayList<>();
    for (String line : written) {
      lines.add(
          line.split("#", -1)[0]
              .replaceAll("[\u00a0\u2000-\u200a\u202f\u3000]", " ")
              .stripTrailing());
    }
    int start = 0;
    for (int end = 0; end <= lines.size(); end++) {
      if (end == lines.size() || lines.get(end).isEmpty()) {
        indentOutline(lines.subList(start, end));
        start = end;
      }
    }
    return lines;
  }

  static String withoutMarkdown(String line) {
    String bare = BOLD.matcher(line.replace("`", "").replaceFirst("^(> ?)+", "")).replaceAll("$2");
    return ITALIC_RULE.matcher(bare).replaceAll("$2").stripTrailing();
  }

  /** A step without the number or the label before it. */
  static String withoutMarker(String line) {
    Matcher marked = MARKED.matcher(line);
    return marked.lookingAt() ? marked.group(1) + line.substring(marked.end()) : line;
  }

  static int indentation(String line) {
    int column = 0;
    for (int i = 0; i < line.length() && Lexer.isSpace(line.charAt(i)); i++) {
      column = line.charAt(i) == '\t' ? (column / TAB_STOP + 1) * TAB_STOP : column + 1;
    }
    return column;
  }

  private static void indentOutline(List<String> block) {
    Map<Integer, MatchResult> numbered = new HashMap<>();
    for (int i = 0; i < block.size(); i++) {
      Matcher outlined = OUTLINED.matcher(block.get(i));
      if (outlined.matches() && Symbols.TURNSTILE.matcher(block.get(i)).find()) {
        numbered.put(i, outlined.toMatchResult());
      }
    }
    Set<Integer> depths = numbered.values().stream().map(Markup::depth).collect(Collectors.toSet());
    if (depths.stream().allMatch(depth -> depth == 0)) {
      return;
    }
    // Numbers that are all as long, such as 3.1 and 3.2, leave the shape to the indentation.
    numbered.forEach(
        (index, line) ->
            block.set(
                index,
                depths.size() == 1
                    ? line.group(2)
                    : "  ".repeat(depth(line)) + line.group(2).strip()));
  }

  private static int depth(MatchResult outlined) {
    return (int) outlined.group(1).chars().filter(c -> c == '.').count();
  }
}
