package sdpl.repl.derivations;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import sdpl.language.parse.Accents;
import sdpl.language.print.Elision;
import sdpl.language.print.Notation;
import sdpl.repl.text.Glyphs;

/** The paper's notation, in LaTeX's mathematics. Whatever is in a user's name stays text. */
final class PaperNotation implements Notation {
  static final PaperNotation LATEX = new PaperNotation();

  /** The words of a rule's figure, and of a sentence. */
  private static final Pattern WORD =
      Pattern.compile("[\\p{L}\\p{M}][\\p{L}\\p{M}0-9_₀-₉]*'*|.", Pattern.DOTALL);

  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi mathit{o} pi"
                  + " rho varsigma sigma tau upsilon varphi chi psi omega")
              .split(" "));

  /** The capitals that look like no Latin letter have commands. The rest are those letters. */
  private static final List<String> CAPITALS =
      List.of(
          "A B \\Gamma \\Delta E Z H \\Theta I K \\Lambda M N \\Xi O \\Pi P ? \\Sigma T \\Upsilon \\Phi X \\Psi \\Omega"
              .split(" "));

  private static final Map<Integer, String> VARIANTS =
      Map.of(
          (int) 'ϕ',
          "phi",
          (int) 'ϑ',
          "vartheta",
          (int) 'ϵ',
          "epsilon",
          (int) 'ϖ',
          "varpi",
          (int) 'ϱ',
          "varrho",
          (int) 'ϰ',
          "varkappa",
          (int) 'µ',
          "mu",
          (int) 'ℓ',
          "ell");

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
      case KEYWORD -> keyword(text);
      case VARIABLE -> variable(text);
      case FUNCTION -> function(text);
      case NUMBER ->
          text.replaceAll("e(.*)", "{\\\\times}10^{$1}").replaceAll("^(.*\\^.*)$", "{$1}");
      case TYPE ->
          text.replaceAll("(real|unit)", "\\\\mathtt{$1}")
              .replace("*", "\\times")
              .replaceAll("\\^([0-9]+)", "^{$1}");
      case TUPLE ->
          text.replace("()", "{\\ast}").replace("(", "\\langle ").replace(")", "\\rangle ");
      case SUBSCRIPT -> text.equals("[") ? "_{" : "}";
      case EXPONENT -> text.isEmpty() ? "}" : "{}^{";
      case SYMBOL -> symbol(text);
    };
  }

  static boolean isKeyword(String word) {
    return word.matches("let|letrec|in|if|then|else|true|false|fst|snd|rd|real|unit");
  }

  private static String keyword(String text) {
    return switch (text.strip()) {
      case "R" -> "\\mathcal{R}";
      case "in", "then", "else" -> "\\;\\mathtt{" + text.strip() + "}\\:";
      default -> "\\mathtt{" + letters(text.strip()) + "}" + (text.endsWith(" ") ? "\\ " : "");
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
      case "⟦" -> "_{";
      case "⟧" -> "}";
      case "→" -> "\\to ";
      case "│" -> "\\mid ";
      case "′" -> "'";
      default -> text;
    };
  }

  private static String variable(String written) {
    TypesetName name = TypesetName.of(written);
    String stem = "\\mathit{" + letters(name.stem()) + "}";
    String scripted =
        (name.hasBar() ? "\\overline{" + stem + "}" : stem)
            + script('_', name.index())
            + script('^', name.pass());
    // A prime is a superscript too, and LaTeX allows one.
    return "{" + (name.pass().isEmpty() ? scripted : "{" + scripted + "}") + name.primes() + "}";
  }

  private static String function(String written) {
    TypesetName name = TypesetName.ofFunction(written);
    return "\\mathrm{" + letters(name.stem()) + "}" + script('_', name.index());
  }

  private static String script(char place, String text) {
    return text.isEmpty() ? "" : place + "{" + text + "}";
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
              if (VARIANTS.containsKey(c)) {
                return "{\\" + VARIANTS.get(c) + "}";
              }
              if (c >= 'α' && c <= 'ω') {
                return "{\\" + GREEK.get(c - 'α') + "}";
              }
              if (c >= 'Α' && c <= 'Ω') {
                return "\\mathrm{" + CAPITALS.get(c - 'Α') + "}";
              }
              return parts.length() == 2 && ACCENTS.containsKey(parts.charAt(1))
                  ? "\\" + ACCENTS.get(parts.charAt(1)) + "{" + letters(parts.substring(0, 1)) + "}"
                  : String.format(Locale.ROOT, "\\mbox{\\tiny[U+%04X]}", c);
            })
        .collect(joining());
  }

  /** A line of a rule's figure, as mathematics. */
  static String schema(String text) {
    // What a closure is of goes underneath, so it is marked before the words are divided.
    String marked = text.replace("()", "∗").replaceAll("clo_([^(/]*)", "clo⟦$1⟧");
    return replaceWords(marked, PaperNotation::wordOfSchema)
        // In .R[V], rd[V] and letrec[n], so does what is in the brackets.
        .replaceAll("\\.\\{\\\\mathit\\{R}}\\[([^\\]]*)]", ".\\\\mathcal{R}_{$1}")
        .replaceAll("(\\\\mathtt\\{(?:rd|letrec)})\\[([^\\]]*)]", "$1_{$2}")
        // A keyword between two terms, as in "M in N", gets wider spaces.
        .replaceAll("\\\\,(\\\\mathtt\\{\\w+})\\\\,", "\\\\;$1\\\\;");
  }

  private static String wordOfSchema(String word) {
    if (isKeyword(word)) {
      return "\\mathtt{" + word + "}";
    }
    if (word.equals("clo") || word.matches("\\p{L}.*_r")) {
      return function(word);
    }
    if (word.equals("∗")) {
      return "{\\ast}";
    }
    return word.matches("\\p{L}.*") ? variable(word) : symbol(word);
  }

  /**
   * A sentence as LaTeX's text. Whatever is no plain letter is set as mathematics, or as text
   * alone.
   */
  static String words(String sentence) {
    return replaceWords(Glyphs.safe(sentence), PaperNotation::wordOfSentence);
  }

  private static String wordOfSentence(String word) {
    if (word.matches("[A-Za-z][A-Za-z0-9]*|[-0-9 .,:;()=+/!?\\[\\]]|[A-Za-z]+'s?")) {
      return word.endsWith("'") && word.length() < 3 ? "$" + word + "$" : word;
    }
    if (word.matches("\\p{L}.*")) {
      return "$" + variable(word) + "$";
    }
    if (word.matches("[*<>⊢⇒⇝↦→│′]")) {
      return "$" + symbol(word) + "$";
    }
    if (word.charAt(0) < 128) {
      return "\\texttt{\\symbol{" + (int) word.charAt(0) + "}}";
    }
    return word.equals("…") ? "\\ldots{}" : "$" + letters(word) + "$";
  }

  private static String replaceWords(String text, UnaryOperator<String> spelling) {
    return WORD.matcher(text)
        .results()
        .map(word -> spelling.apply(word.group()))
        .collect(joining());
  }
}
