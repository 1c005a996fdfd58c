package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.parse.Accents;
import sdpl.print.Elision;
import sdpl.print.Notation;

/** The paper's notation, in LaTeX's mathematics. Whatever is in a user's name stays text. */
final class PaperNotation implements Notation {
  private static final Pattern NAME = Pattern.compile("(.*?[^0-9_])_?([0-9]*)(_bar)?('*)");
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi"
                  + " rho varsigma sigma tau upsilon varphi chi psi omega")
              .split(" "));
  private static final Map<Character, String> ACCENTS =
      Map.of(
          '\u0300', "grave", '\u0301', "acute", '\u0302', "hat", '\u0303', "tilde", '\u0308',
          "ddot");

  @Override
  public String spell(Piece piece, String text) {
    if (text.equals(Elision.ELLIPSIS)) {
      return "\\ldots ";
    }
    return switch (piece) {
      case KEYWORD ->
          List.of("in", "then", "else").contains(text.strip())
              ? "\\;\\mathtt{" + text.strip() + "}\\:"
              : "\\mathtt{" + text.strip() + "}" + (text.endsWith(" ") ? "\\ " : "");
      case VARIABLE -> variable(text);
      case FUNCTION -> function(text);
      case NUMBER ->
          text.replaceAll("e(.*)", "{\\\\times}10^{$1}").replaceAll("^(.*\\^.*)$", "{$1}");
      case TYPE ->
          text.replaceAll("(real|unit)", "\\\\mathtt{$1}")
              .replace("*", "\\times")
              .replaceAll("\\^([0-9]+)", "^{$1}");
      case TUPLE -> text.equals("()") ? "{\\ast}" : text.equals("(") ? "\\langle " : "\\rangle ";
      case SUBSCRIPT -> text.equals("[") ? "_{" : "}";
      case EXPONENT -> text.isEmpty() ? "}" : "{}^{";
      case SYMBOL -> symbol(text);
    };
  }

  private static String symbol(String text) {
    return switch (text.strip()) {
      case "" -> "\\,";
      case "*" -> "\\times ";
      case "<" -> "\\mathrel{\\dot{<}}";
      case ">" -> "\\mathrel{\\dot{>}}";
      case "<=" -> "\\le ";
      case ">=" -> "\\ge ";
      case "==" -> "=";
      case "!=" -> "\\ne ";
      case "⊢" -> "\\vdash ";
      case "⇒" -> "\\Rightarrow ";
      case "⇝" -> "\\leadsto ";
      case "↦" -> "\\mapsto ";
      default -> text;
    };
  }

  /** t1 is t₁, and x_bar has its bar. */
  private static String variable(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return "\\mathit{" + letters(name) + "}";
    }
    String stem = "\\mathit{" + letters(parts.group(1)) + "}";
    String index =
        parts.group(2).isEmpty()
            ? ""
            : "_{"
                + (name.startsWith(parts.group(1) + "_")
                    ? "(" + parts.group(2) + ")"
                    : parts.group(2))
                + "}";
    return "{"
        + (parts.group(3) == null ? stem : "\\overline{" + stem + "}")
        + index
        + parts.group(4)
        + "}";
  }

  private static String function(String name) {
    String stem = name.replaceAll("(_r)+$", "");
    int reversals = (name.length() - stem.length()) / 2;
    return "\\mathrm{"
        + letters(stem)
        + "}"
        + (reversals == 0 ? "" : "_{" + "r".repeat(reversals) + "}");
  }

  /** pdfLaTeX has no glyph for most letters of Unicode, so those are given by number. */
  private static String letters(String name) {
    return name.codePoints()
        .mapToObj(
            c -> {
              String parts = Accents.decomposed(Character.toString(c));
              if (c < 128) {
                return c == '_' ? "\\_" : parts;
              }
              if (c >= 'α' && c <= 'ω') {
                return "{\\" + GREEK.get(c - 'α') + "}";
              }
              return parts.length() == 2
                      && parts.charAt(0) < 128
                      && ACCENTS.containsKey(parts.charAt(1))
                  ? "\\" + ACCENTS.get(parts.charAt(1)) + "{" + parts.charAt(0) + "}"
                  : String.format(Locale.ROOT, "\\mbox{\\tiny[U+%04X]}", c);
            })
        .collect(joining());
  }
}
