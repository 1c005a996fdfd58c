package sdpl.repl.text;

import java.util.List;
import sdpl.language.parse.Lexeme;

/** The roles that text can have, each with its colour in a terminal. */
public enum Style {
  PLAIN(""),
  DIM("90"),
  BOLD("1"),
  ITALIC("3"),
  ORDINARY("34;1"),
  SYMBOLIC("35;1"),
  REDEX("4;33"),
  RESULT("32"),
  ERROR("31;1"),
  WARNING("33;1"),
  KEYWORD("36"),
  CURRENT("7"),
  BLUE("34"),
  RED("31"),
  GREEN("32"),
  MAGENTA("35");

  private final String code;

  Style(String code) {
    this.code = code;
  }

  /** How a word of source text is coloured. */
  public static Style of(Lexeme word) {
    return switch (word.kind()) {
      case KEYWORD -> KEYWORD;
      case NAME -> List.of("grad", "rd", "fd").contains(word.text()) ? MAGENTA : PLAIN;
      case NUMBER -> GREEN;
      case COMMENT -> DIM;
      case UNKNOWN -> RED;
      case SYMBOL, END -> PLAIN;
    };
  }

  String paint(String text) {
    return this == PLAIN ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
