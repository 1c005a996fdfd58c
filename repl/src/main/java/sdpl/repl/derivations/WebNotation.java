package sdpl.repl.derivations;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sdpl.language.print.Elision;
import sdpl.language.print.Notation;
import sdpl.repl.text.Glyphs;

/**
 * The paper's notation, in HTML. The printer gets marks in place of tags, so that all of its text
 * can be escaped at the end.
 */
public final class WebNotation implements Notation {
  public static final WebNotation PAPER = new WebNotation();

  /**
   * Tag n is opened by the private character MARKS + 2n, and closed by the next. No name has those.
   */
  private static final List<String> TAGS = List.of("i", "code", "sub", "sup", "u", "mark");

  private static final int MARKS = 0xe000;

  private static final Pattern WORD = Pattern.compile("[A-Za-zρφ][A-Za-z0-9_]*|\\(\\)");

  @Override
  public String spell(Piece piece, String text) {
    if (text.equals(Elision.ELLIPSIS)) {
      return text;
    }
    return switch (piece) {
      case KEYWORD -> text.equals("R") ? "ℛ" : text.replace(text.strip(), in("code", text.strip()));
      case VARIABLE -> variable(text);
      case FUNCTION -> function(text);
      case NUMBER -> text.replace('-', '−');
      case TYPE -> in("code", text.replace('*', '×').replaceAll("\\^([0-9]+)", in("sup", "$1")));
      case TUPLE -> text.replace("()", "∗").replace('(', '⟨').replace(')', '⟩');
      case SUBSCRIPT -> mark("sub", text.equals("["));
      case EXPONENT -> mark("sup", !text.isEmpty());
      case SYMBOL ->
          text.replace('*', '×')
              .replace('-', '−')
              .replace("<=", "≤")
              .replace(">=", "≥")
              .replace("!=", "≠")
              .replace("==", "=");
    };
  }

  /** The HTML of a text that was printed in this notation. */
  public static String html(String printed) {
    StringBuilder markup = new StringBuilder();
    for (char c : Glyphs.markup(printed).toCharArray()) {
      int mark = c - MARKS;
      if (mark >= 0 && mark < 2 * TAGS.size()) {
        markup.append(mark % 2 == 0 ? "<" : "</").append(TAGS.get(mark / 2)).append('>');
      } else {
        markup.append(c);
      }
    }
    return markup.toString();
  }

  /** A judgment up to its result, with its redex marked. */
  static String leftSide(JudgmentText.Parts parts) {
    String term = parts.term().text();
    return html(
        parts.front()
            + parts
                .redex()
                .map(
                    redex ->
                        term.substring(0, redex.start())
                            + in("mark", term.substring(redex.start(), redex.end()))
                            + term.substring(redex.end()))
                .orElse(term)
            + parts.arrow());
  }

  /** A line of a rule's figure. */
  static String schema(String text) {
    String scripted =
        text.replaceAll("(rd|letrec|\\.R)\\[([^\\]]*)]", "$1" + in("sub", "$2"))
            .replaceAll("clo_([^(/]*)", "clo" + in("sub", "$1"))
            .replace(".R", ".ℛ")
            .replace(" * ", " × ");
    return html(
        WORD.matcher(scripted)
            .replaceAll(
                word ->
                    Matcher.quoteReplacement(
                        word.group().matches("if|in") && text.contains(" is ")
                            ? word.group()
                            : word(word.group()))));
  }

  private static String word(String word) {
    if (PaperNotation.isKeyword(word)) {
      return in("code", word);
    }
    if (word.equals("()")) {
      return "∗";
    }
    return word.matches(".[0-9]?(_bar)?") && !word.equals("a") ? variable(word) : function(word);
  }

  private static String variable(String written) {
    TypesetName name = TypesetName.of(written);
    return in(name.hasBar() ? "u" : "i", name.stem())
        + script("sub", name.index())
        + script("sup", name.pass())
        + name.primes().replace('\'', '′');
  }

  private static String function(String written) {
    TypesetName name = TypesetName.ofFunction(written);
    return name.stem() + script("sub", name.index());
  }

  private static String script(String tag, String text) {
    return text.isEmpty() ? "" : in(tag, text);
  }

  private static String in(String tag, String text) {
    return mark(tag, true) + text + mark(tag, false);
  }

  private static String mark(String tag, boolean opens) {
    return String.valueOf((char) (MARKS + 2 * TAGS.indexOf(tag) + (opens ? 0 : 1)));
  }
}
