package sdpl.homework.written;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sdpl.base.failure.Source;
import sdpl.language.parse.Lexeme;
import sdpl.language.parse.Lexer;

/** Turns the paper's notation, and what students make of it on a keyboard, into the language's. */
final class Symbols {
  static final Pattern TURNSTILE = Pattern.compile("\\|-(?!>)|⊢");
  static final Pattern ARROW = Pattern.compile("==?>|[⇒⟹]|(~~?>|[⇝↝⤳⟿])");

  /** What may be the name of a rule, known or misspelt. */
  static final String LABEL = "(?:[EBSTRebstr][-_‐‑– ]?)\\p{L}{2,8}";

  private static final String SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₋ₓₐ";
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern POWER_OF_A_TYPE =
      Pattern.compile("((?:real|ℝ)\\)*)([" + SUPERSCRIPTS + "]+)");
  private static final String PLAIN = "0123456789-xa";

  private static final Pattern SUBSCRIPTED =
      Pattern.compile(
          "(\\.\\h*(?:rd|fd|R)|\\bgrad|\\bletrec)(?:_\\{([^{}]*)}|_([(⟨<][^()⟨⟩<>]*[)⟩>])(?=\\h*\\()|_(-?[\\p{L}0-9.]+)|(["
              + SUBSCRIPTS
              + "]["
              + SUBSCRIPTS
              + ".,]*))");

  private Symbols() {}

  static boolean isCut(String text) {
    return text.contains("…") || text.contains("...");
  }

  /** Spells {@code Real x ℝ²} as {@code real * ℝ^2}. */
  static String withPlainTypes(String text) {
    String plain =
        text.replaceAll("(?<=[:(*×\\h])Real\\b", "real")
            .replaceAll("(?<=[:(*×\\h])Unit\\b", "unit")
            .replaceAll("(?<=real|unit|ℝ|[)0-9²³⁴-⁹])\\h+[xX]\\h+(?=\\(*(?:real|unit|ℝ))", " * ");
    return POWER_OF_A_TYPE
        .matcher(plain)
        .replaceAll(
            power ->
                power.group(1)
                    + "^"
                    + power
                        .group(2)
                        .chars()
                        .mapToObj(c -> Integer.toString(SUPERSCRIPTS.indexOf(c)))
                        .collect(joining()));
  }

  static String term(String written) {
    String text = written.replace("ℛ", "R").replace("𝓡", "R").replace("\u0307", "").strip();
    text =
        SUBSCRIPTED
            .matcher(text)
            .replaceAll(
                found -> {
                  String point =
                      IntStream.rangeClosed(2, 5)
                          .mapToObj(found::group)
                          .filter(Objects::nonNull)
                          .findFirst()
                          .orElseThrow();
                  return Matcher.quoteReplacement(
                      found.group(1)
                          + "["
                          + point
                              .chars()
                              .mapToObj(
                                  c ->
                                      Character.toString(
                                          SUBSCRIPTS.indexOf(c) < 0
                                              ? c
                                              : PLAIN.charAt(SUBSCRIPTS.indexOf(c))))
                              .collect(joining())
                          + "]");
                });
    return text.equals("*") ? "()" : withRoundBrackets(text);
  }

  /**
   * A {@code <} where a term is due opens a tuple, and then a {@code >} closes it, unless it is in
   * a guard.
   */
  static String withRoundBrackets(String text) {
    if (!text.contains("<")) {
      return text;
    }
    StringBuilder result = new StringBuilder(text);
    Deque<String> open = new ArrayDeque<>();
    boolean afterOperand = false;
    for (Lexeme word : Lexer.scan(Source.of(text).whole())) {
      boolean closes = word.is(">") && "<".equals(open.peek());
      if (closes || (word.is("<") && !afterOperand)) {
        result.setCharAt(word.span().start(), closes ? ')' : '(');
      }
      if (closes || word.nesting() < 0 || word.is("then")) {
        open.poll();
      } else if (word.nesting() > 0 || word.is("if") || (word.is("<") && !afterOperand)) {
        open.push(word.text());
      }
      afterOperand = closes || word.endsOperand();
    }
    return result.toString();
  }

  /** Divides a text at each separator that is outside all brackets. */
  static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += nesting(text.charAt(at));
      if (depth == 0 && text.charAt(at) == separator) {
        parts.add(text.substring(start, at));
        start = at + 1;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  static int nesting(char c) {
    if ("([{⟨".indexOf(c) >= 0) {
      return 1;
    }
    return ")]}⟩".indexOf(c) >= 0 ? -1 : 0;
  }
}
